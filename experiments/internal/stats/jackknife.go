package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Statistic computes a figure with each subject counted by a weight.
type Statistic func(weights []float64) float64

// A spread is the variance of a Statistic, estimated twice. The subjects of a
// fold share one training, whose own variance only the second estimate sees.
type spread struct {
	bySubject, byFold float64
	subjects, folds   int // no folds leave byFold equal to bySubject
}

// newSpread estimates the variance of f over n subjects, whom each of the
// partitions deals into folds.
func newSpread(f Statistic, n int, partitions ...[][]int) spread {
	singles := make([][]int, n)
	for i := range singles {
		singles[i] = []int{i}
	}
	s := spread{bySubject: jackknife(f, n, singles), subjects: n}
	s.byFold = s.bySubject
	for _, folds := range partitions {
		if v := jackknife(f, n, folds); !math.IsNaN(v) {
			s.byFold, s.folds = s.byFold+v-s.bySubject, len(folds)
		}
	}
	return s
}

// jackknife estimates the variance of f by leaving out each group of the n
// subjects in turn. It is NaN for fewer than two groups.
func jackknife(f Statistic, n int, groups [][]int) float64 {
	if len(groups) < 2 {
		return math.NaN()
	}
	values := make([]float64, len(groups))
	for g, group := range groups {
		weights := slices.Repeat([]float64{1}, n)
		for _, s := range group {
			weights[s] = 0
		}
		values[g] = f(weights)
	}
	return float64(len(groups)-1) * stat.PopVariance(values, nil)
}
