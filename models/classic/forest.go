package classic

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// Forest is Breiman's random forest. Each [Tree] grows on a bootstrap sample,
// and chooses each cut among a few features drawn afresh. The probabilities are
// the mean of the trees'.
type Forest struct {
	Trees       int // 100 if zero
	MaxFeatures int // tried at each cut, constant ones aside; the square root of their number if zero

	// As in [Tree]. A sample that was drawn twice counts twice toward MinLeaf.
	Criterion         Criterion
	MaxDepth, MinLeaf int

	dims  dims
	trees []Tree
}

func (m *Forest) count() int { return cmp.Or(m.Trees, 100) }

// Fit implements [models.Model].
func (m *Forest) Fit(ctx context.Context, t models.Training) error {
	rules, err := (&Tree{Criterion: m.Criterion, MaxDepth: m.MaxDepth, MinLeaf: m.MinLeaf}).rules()
	if min(m.Trees, m.MaxFeatures) < 0 {
		err = fmt.Errorf("forest: Trees %d and MaxFeatures %d must not be negative", m.Trees, m.MaxFeatures)
	}
	if err := cmp.Or(err, t.Check(), ctx.Err()); err != nil {
		return err
	}
	n, sorted, g := len(t.Train.Y), presort(t.Train.X), newGrower(t, rules)
	g.rng, g.maxFeatures = seed.Rand(t.Seed, "forest"), cmp.Or(m.MaxFeatures, int(math.Sqrt(float64(len(sorted)))))
	trees, columns, copies := make([]Tree, m.count()), matrix[entry](len(sorted), n), make([]int, n)
	for k := range trees {
		clear(copies)
		for range n {
			copies[g.rng.IntN(n)]++
		}
		for j, column := range sorted {
			columns[j] = columns[j][:0]
			for _, e := range column {
				for range copies[e.sample] {
					columns[j] = append(columns[j], e)
				}
			}
		}
		if trees[k].nodes, err = g.grow(ctx, columns); err != nil {
			return err
		}
	}
	m.dims, m.trees = dimsOf(t), trees
	return nil
}

// Predict implements [models.Model].
func (m *Forest) Predict(x [][]float32) ([][]float64, error) {
	p, err := m.dims.rows(x)
	for i, row := range p {
		for _, tree := range m.trees {
			counts := leaf(tree.nodes, x[i], 0)
			floats.AddScaled(row, 1/floats.Sum(counts), counts)
		}
		normalise(row)
	}
	return p, err
}

// EstimateSeconds implements [models.Estimator]. A tree of a forest costs less than
// one alone, since it scans few of its features.
func (m *Forest) EstimateSeconds(shape []int, classes, n int) float64 {
	return float64(m.count()) * new(Tree).EstimateSeconds(shape, classes, n) / 3
}
