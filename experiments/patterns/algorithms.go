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

// An interval holds its ends.
type interval struct{ low, high int }

func spanOf(values []int) interval { return interval{slices.Min(values), slices.Max(values)} }

// An optimum is what Algorithm 2 finds.
type optimum struct {
	winners                 []trial // of each repeat
	kernels, filters, units interval
}

// bestRanges is the paper's Algorithm 2. In each repeat the most accurate
// candidate wins, the first in a tie. A parameter's range runs from its least
// value in any layer of any winner to its greatest.
func bestRanges(candidates []architecture, repeats int, evaluate evaluator) (optimum, error) {
	var trials []trial
	for repeat := range repeats {
		trials = append(trials, trialsOf(candidates, repeat)...)
	}
	accuracies, err := evaluate(trials)
	if err != nil {
		return optimum{}, err
	}
	var winners []trial
	var kernels, filters, units []int
	for first := 0; first < len(trials); first += len(candidates) {
		winner := trials[first+floats.MaxIdx(accuracies[first:first+len(candidates)])]
		winners, units = append(winners, winner), append(units, winner.dense[:]...)
		for _, c := range winner.convolutions {
			kernels, filters = append(kernels, c.kernel), append(filters, c.filters)
		}
	}
	return optimum{winners, spanOf(kernels), spanOf(filters), spanOf(units)}, nil
}
