package patterns

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A grid holds the values that each layer's parameters may take.
type grid struct {
	depths                  int // from 1 to this
	kernels, filters, units []int
}

// table2 is the paper's grid.
var table2 = grid{
	depths:  3,
	kernels: []int{5, 9, 13, 17, 21, 25, 29, 33, 37, 41},
	filters: []int{32, 64, 128, 256, 512},
	units:   []int{256, 512, 1024, 2048},
}

// size returns the number of combinations at a depth: the paper's z.
func (g grid) size(depth int) int {
	z := len(g.units) * len(g.units)
	for range depth {
		z *= len(g.kernels) * len(g.filters)
	}
	return z
}

// at returns the combination with the paper's sequence number i, which counts
// from 0 with the last layer changing fastest.
func (g grid) at(depth, i int) architecture {
	next := func(values []int) int {
		v := values[i%len(values)]
		i /= len(values)
		return v
	}
	a := architecture{convolutions: make([]convolution, depth)}
	a.dense[1] = next(g.units)
	a.dense[0] = next(g.units)
	for layer := depth - 1; layer >= 0; layer-- {
		a.convolutions[layer].filters = next(g.filters)
		a.convolutions[layer].kernel = next(g.kernels)
	}
	return a
}

// draw returns n different combinations of a depth, evenly at random from those
// that fit, or all of those if there are fewer. It also counts the combinations
// that it drew and that did not fit. It is an error if none fits.
func (g grid) draw(depth, n int, fits func(architecture) bool, rng *rand.Rand) (drawn []architecture, refused int, err error) {
	// This is a Fisher-Yates shuffle that stores only the places that it has changed.
	moved := map[int]int{}
	number := func(place int) int {
		if i, ok := moved[place]; ok {
			return i
		}
		return place
	}
	for left := g.size(depth); left > 0 && len(drawn) < n; left-- {
		place := rng.IntN(left)
		a := g.at(depth, number(place))
		moved[place] = number(left - 1)
		if fits(a) {
			drawn = append(drawn, a)
		} else {
			refused++
		}
	}
	if len(drawn) == 0 {
		return nil, refused, fmt.Errorf("no network of depth %d fits the search's budget", depth)
	}
	return drawn, refused, nil
}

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
