package classic

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
)

// A Criterion names the impurity of a node whose classes have shares p.
type Criterion string

// The criteria.
const (
	Gini    Criterion = "gini"    // 1 − Σ p²
	Entropy Criterion = "entropy" // −Σ p log p
)

// Tree is a CART decision tree. Each node cuts one feature, half-way between
// two training values, where that lowers the impurity most; the seed decides
// between features that do equally well. The probabilities are the classes'
// shares of a leaf. Without limits it grows until no leaf can be made purer.
type Tree struct {
	Criterion Criterion // Gini if empty
	MaxDepth  int       // most cuts from the root to a leaf; no limit if zero
	MinLeaf   int       // fewest training samples in a leaf; 1 if zero
	MaxLeaves int       // most leaves, the best cuts being made first; no limit if zero

	dims  dims
	nodes []node
}

// A node sends values up to its threshold to node left, and others to left+1.
type node struct {
	feature   int
	threshold float64
	left      int // zero in a leaf
	counts    []float64
}

// leaf returns the class counts of the node where x ends, at most maxDepth
// cuts down if that is not zero.
func leaf(nodes []node, x []float32, maxDepth int) []float64 {
	n := &nodes[0]
	for depth := cmp.Or(maxDepth, math.MaxInt); depth > 0 && n.left != 0; depth-- {
		if float64(x[n.feature]) <= n.threshold {
			n = &nodes[n.left]
		} else {
			n = &nodes[n.left+1]
		}
	}
	return n.counts
}

// treeRules are a Tree's settings with the defaults filled in.
type treeRules struct {
	criterion                    Criterion
	maxDepth, minLeaf, maxLeaves int
}

func (m *Tree) rules() (treeRules, error) {
	r := treeRules{cmp.Or(m.Criterion, Gini), cmp.Or(m.MaxDepth, math.MaxInt), cmp.Or(m.MinLeaf, 1), cmp.Or(m.MaxLeaves, math.MaxInt)}
	if r.criterion != Gini && r.criterion != Entropy {
		return r, fmt.Errorf("tree: unknown criterion %q: choose %s or %s", m.Criterion, Gini, Entropy)
	}
	if min(m.MaxDepth, m.MinLeaf, m.MaxLeaves) < 0 {
		return r, fmt.Errorf("tree: MaxDepth %d, MinLeaf %d and MaxLeaves %d must not be negative", m.MaxDepth, m.MinLeaf, m.MaxLeaves)
	}
	return r, nil
}

// Fit implements [models.Model].
func (m *Tree) Fit(ctx context.Context, t models.Training) error {
	rules, err := m.rules()
	if err := cmp.Or(err, t.Check(), ctx.Err()); err != nil {
		return err
	}
	nodes, err := newGrower(t, rules).grow(ctx, presort(t.Train.X))
	if err != nil {
		return err
	}
	m.dims, m.nodes = dimsOf(t), nodes
	return nil
}

// Predict implements [models.Model].
func (m *Tree) Predict(x [][]float32) ([][]float64, error) {
	p, err := m.dims.rows(x)
	for i, row := range p {
		copy(row, leaf(m.nodes, x[i], 0))
		normalise(row)
	}
	return p, err
}

// EstimateSeconds implements [models.Estimator].
func (m *Tree) EstimateSeconds(shape []int, _, n int) float64 {
	return 1e-8 * float64(n) * size(shape) * math.Log2(float64(n)+2)
}

// crossPredict grows one tree a fold for all the candidates that differ only
// in depth, since a shallow tree is the top of a deep one.
func (m *Tree) crossPredict(ctx context.Context, v *validation) ([][]int, error) {
	rules, err := m.rules()
	if err != nil {
		return nil, err
	}
	if m.MaxLeaves == 0 {
		rules.maxDepth = math.MaxInt
	}
	if v.sorted == nil {
		v.sorted = presort(v.Train.X)
	}
	if v.trees[rules] == nil {
		g := newGrower(v.Training, rules)
		columns := matrix[entry](len(v.sorted), len(v.Train.Y))
		for _, f := range v.folds {
			for j, column := range v.sorted {
				columns[j] = columns[j][:0]
				for _, e := range column {
					if f.trains(int(e.sample)) {
						columns[j] = append(columns[j], e)
					}
				}
			}
			nodes, err := g.grow(ctx, columns)
			if err != nil {
				return nil, err
			}
			v.trees[rules] = append(v.trees[rules], nodes)
		}
	}
	predicted := matrix[int](v.repeats, len(v.Train.Y))
	for k, f := range v.folds {
		for _, i := range f.held {
			predicted[f.repeat][i] = floats.MaxIdx(leaf(v.trees[rules][k], v.Train.X[i], m.MaxDepth))
		}
	}
	return predicted, nil
}
