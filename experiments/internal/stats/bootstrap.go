package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/respbench/respbench/internal/seed"
)

const draws = 2000

// bearing returns how many subjects bear on a figure.
func (e *Evidence) bearing(of Measure) (n float64) {
	alone := &Tally{classes: len(e.Classes), weights: make([]float64, len(e.counts))}
	for s := range e.counts {
		alone.counts, alone.weights[s] = e.counts[s], 1
		if _, count := of(alone); count > 0 {
			n++
		}
		alone.weights[s] = 0
	}
	return n
}

// resamples draws whole subjects with replacement. Rows with the same subjects get the same draws.
func (e *Evidence) resamples() []*Tally {
	rng := seed.Rand(0, "bootstrap")
	for len(e.resampled) < draws {
		weights := make([]float64, len(e.Subjects))
		for range weights {
			weights[rng.IntN(len(weights))]++
		}
		e.resampled = append(e.resampled, e.tally(weights))
	}
	return e.resampled
}

// Interval is the 95% expanded percentile interval. Plain percentiles are too
// narrow for few subjects, so it takes those that a normal distribution would
// need to match Student's t with the unbiased variance. It is unknown where
// fewer than two subjects bear on the figure.
func (e *Evidence) Interval(of Measure) (low, high float64) {
	values := make([]float64, 0, draws)
	for _, t := range e.resamples() {
		if value, _ := of(t); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	n := e.bearing(of)
	if n < 2 || len(values) == 0 {
		return math.NaN(), math.NaN()
	}
	slices.Sort(values)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
	tail := distuv.UnitNormal.CDF(-t * math.Sqrt(n/(n-1)))
	return stat.Quantile(tail, stat.Empirical, values, nil), stat.Quantile(1-tail, stat.Empirical, values, nil)
}
