package classic

import (
	"cmp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestPresort(t *testing.T) {
	x := blobs(1, 700, 3, 2, 1).Train.X
	for j, column := range presort(x) {
		want := make([]entry, len(x))
		for i := range x {
			want[i] = entry{x[i][j], int32(i)}
		}
		slices.SortStableFunc(want, func(a, b entry) int { return cmp.Compare(a.value, b.value) })
		if !slices.Equal(column, want) {
			t.Errorf("feature %d is out of order", j)
		}
	}
}

func TestFullTreeFitsItsSamples(t *testing.T) {
	// No first cut of exclusive-or lowers the impurity.
	xor := task(2, [][]float32{{0, 0}, {0, 1}, {1, 0}, {1, 1}}, []int{0, 1, 1, 0})
	noise := blobs(1, 300, 3, 4, 0)
	for _, c := range []Criterion{Gini, Entropy} {
		a := accuracy(fitPredict(t, &Tree{Criterion: c}, xor, xor.Train.X), xor.Train.Y)
		b := accuracy(fitPredict(t, &Tree{Criterion: c}, noise, noise.Train.X), noise.Train.Y)
		if a != 1 || b != 1 {
			t.Errorf("%s: accuracy %v on exclusive-or, %v on noise", c, a, b)
		}
	}
}

func TestTreeLimits(t *testing.T) {
	for _, c := range []struct {
		tree         Tree
		fewest, most int // leaves
	}{{Tree{MaxDepth: 2}, 3, 4}, {Tree{MaxLeaves: 9}, 9, 9}, {Tree{MaxLeaves: 1}, 1, 1}, {Tree{MinLeaf: 20}, 8, 15}} {
		fitPredict(t, &c.tree, blobs(1, 300, 3, 4, 0), nil)
		if leaves := (len(c.tree.nodes) + 1) / 2; leaves < c.fewest || leaves > c.most {
			t.Errorf("%d leaves, want %d to %d", leaves, c.fewest, c.most)
		}
		for _, n := range c.tree.nodes {
			if floats.Sum(n.counts) < float64(c.tree.MinLeaf) {
				t.Errorf("a node holds %v, under MinLeaf %d", n.counts, c.tree.MinLeaf)
			}
		}
	}
}
