package patterns

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A trial is one training of an architecture. Each repeat has a seed of its own.
type trial struct {
	architecture
	repeat int
}

// An evaluator returns the accuracy of each trial.
type evaluator func([]trial) ([]float64, error)

func trialsOf(candidates []architecture, repeat int) []trial {
	trials := make([]trial, len(candidates))
	for i, a := range candidates {
		trials[i] = trial{a, repeat}
	}
	return trials
}

// bestDepth is the paper's Algorithm 1. candidates[n-1] holds the combinations
// of depth n. It returns the depth whose mean accuracy is highest, the least in
// a tie, and each depth's mean.
func bestDepth(candidates [][]architecture, evaluate evaluator) (depth int, means []float64, err error) {
	accuracies, err := evaluate(trialsOf(slices.Concat(candidates...), 0))
	if err != nil {
		return 0, nil, err
	}
	for _, c := range candidates {
		means = append(means, stat.Mean(accuracies[:len(c)], nil))
		accuracies = accuracies[len(c):]
	}
	return floats.MaxIdx(means) + 1, means, nil
}

// bestOfEachRepeat is steps 1 and 2 of the paper's Algorithm 2. In each repeat
// the most accurate candidate wins, the first in a tie.
func bestOfEachRepeat(candidates []architecture, repeats int, evaluate evaluator) ([]trial, error) {
	var trials []trial
	for repeat := range repeats {
		trials = append(trials, trialsOf(candidates, repeat)...)
	}
	accuracies, err := evaluate(trials)
	if err != nil {
		return nil, err
	}
	var winners []trial
	for first := 0; first < len(trials); first += len(candidates) {
		winners = append(winners, trials[first+floats.MaxIdx(accuracies[first:first+len(candidates)])])
	}
	return winners, nil
}

// An interval holds its ends.
type interval struct{ low, high int }

// ranges are the paper's KS, KC and DLNC.
type ranges struct{ kernels, filters, units interval }

// rangesOf is step 3 of Algorithm 2. A parameter's range runs from its least
// value in any layer of any trial to its greatest.
func rangesOf(trials []trial) ranges {
	var kernels, filters, units []int
	for _, t := range trials {
		units = append(units, t.dense[:]...)
		for _, c := range t.convolutions {
			kernels, filters = append(kernels, c.kernel), append(filters, c.filters)
		}
	}
	span := func(values []int) interval { return interval{slices.Min(values), slices.Max(values)} }
	return ranges{span(kernels), span(filters), span(units)}
}
