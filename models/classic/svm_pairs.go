package classic

import (
	"cmp"
	"context"
	"slices"

	"github.com/respbench/respbench/models"
)

// A pair is the dual problem of two classes.
type pair struct {
	dual
	first, second int
	samples       []int // indices into the training set
	labels        []float64
	cost          float64
}

// solvePairs solves the problem of each pair of classes that have samples, and
// hands it to use.
func (m *SVM) solvePairs(ctx context.Context, t models.Training, s *space, k kernel, use func(p *pair, bias float64) error) error {
	diagonal, err := k.diagonal(s.x)
	if err != nil {
		return err
	}
	members := byClass(t.Train.Y, t.Classes)
	for a := range members {
		for b := a + 1; b < len(members); b++ {
			if len(members[a]) == 0 || len(members[b]) == 0 {
				continue
			}
			p := &pair{first: a, second: b, samples: slices.Concat(members[a], members[b]), cost: cmp.Or(m.C, 1)}
			p.labels = slices.Concat(slices.Repeat([]float64{1}, len(members[a])), slices.Repeat([]float64{-1}, len(members[b])))
			n := len(p.samples)
			p.low, p.high, p.beta = make([]float64, n), make([]float64, n), make([]float64, n)
			p.gradient, p.diagonal = slices.Clone(p.labels), p.gather(diagonal)
			p.kernel = newRowCache(n, func(i int) []float32 {
				row := p.gather(s.measures[k.measure].row(p.samples[i]))
				k.apply(row)
				return row
			})
			p.admit(func(int) bool { return true })
			bias, err := p.solve(ctx)
			if err == nil {
				err = use(p, bias)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// gather picks the pair's values from those of the whole training set.
func (p *pair) gather(all []float32) []float32 {
	row := make([]float32, len(p.samples))
	for i, sample := range p.samples {
		row[i] = all[sample]
	}
	return row
}

// admit sets the bounds so that only the samples in training take part.
func (p *pair) admit(training func(sample int) bool) {
	for i, sample := range p.samples {
		p.low[i], p.high[i] = 0, 0
		switch {
		case !training(sample):
		case p.labels[i] > 0:
			p.high[i] = p.cost
		default:
			p.low[i] = -p.cost
		}
	}
}
