package classic

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// handOver makes β feasible after admit: each excluded sample passes its
// weight to the nearest ones that have room for it.
func (p *pair) handOver() {
	for i := range p.beta {
		for p.low[i] == p.high[i] && p.beta[i] != 0 {
			weight, bound := p.beta[i], p.high
			if weight < 0 {
				bound = p.low
			}
			heir, nearest := -1, float32(math.Inf(1))
			for j, k := range p.kernel.row(i) {
				if d := p.diagonal[j] - 2*k; d < nearest && p.low[j] < p.high[j] && p.beta[j] != bound[j] {
					heir, nearest = j, d
				}
			}
			if heir < 0 { // zero is always feasible
				clear(p.beta)
				copy(p.gradient, p.labels)
				return
			}
			if room := bound[heir] - p.beta[heir]; math.Abs(room) < math.Abs(weight) {
				p.move(heir, bound[heir])
				p.move(i, weight-room)
			} else {
				p.move(heir, min(max(p.beta[heir]+weight, p.low[heir]), p.high[heir]))
				p.move(i, 0)
			}
		}
	}
}

// crossPredict starts each fold from the solution for all samples. The problem
// is convex, so that changes how soon the fold's optimum is reached, not where
// it lies.
func (m *SVM) crossPredict(ctx context.Context, v *validation) ([][]int, error) {
	if err := m.check(); err != nil {
		return nil, err
	}
	s := v.space(m.Standardise)
	k := m.kernelIn(s)
	n, classes := len(s.x), v.Classes
	tallies := matrix[tally](v.repeats*n, classes)
	err := m.solvePairs(ctx, v.Training, s, k, func(p *pair, _ float64) error {
		beta, gradient := slices.Clone(p.beta), slices.Clone(p.gradient)
		// The kernel between a support vector and every sample, of any class.
		wide := newRowCache(n, func(sample int) []float32 {
			row := slices.Clone(s.measures[k.measure].row(sample))
			k.apply(row)
			return row
		})
		values := make([]float64, n)
		for _, f := range v.folds {
			if !f.seen[p.first] || !f.seen[p.second] {
				continue
			}
			copy(p.beta, beta)
			copy(p.gradient, gradient)
			p.admit(f.trains)
			p.handOver()
			bias, err := p.solve(ctx)
			if err != nil {
				return err
			}
			clear(values)
			for i, b := range p.beta {
				if b != 0 {
					addScaled(values, b, wide.row(p.samples[i]))
				}
			}
			for _, i := range f.held {
				vote(tallies[f.repeat*n+i], p.first, p.second, values[i]+bias)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	predicted, scores := matrix[int](v.repeats, n), make([]float64, classes)
	for _, f := range v.folds {
		for _, i := range f.held {
			score(scores, tallies[f.repeat*n+i], f.seen)
			predicted[f.repeat][i] = floats.MaxIdx(scores)
		}
	}
	return predicted, nil
}
