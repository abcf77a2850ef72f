package classic

import "iter"

// lanes is the number of points in a panel.
const lanes = 64

// points holds vectors in the order in which vector instructions compare them
// with a query: in panels of lanes points, and feature by feature in a panel.
type points struct {
	n, features int
	panels      []float32
}

func newPoints(x [][]float32, features int) points {
	p := points{n: len(x), features: features}
	p.panels = make([]float32, p.padded()*features)
	for i, row := range x {
		lane := p.panels[i/lanes*lanes*features+i%lanes:]
		for j, v := range row {
			lane[j*lanes] = v
		}
	}
	return p
}

// padded returns the number of points, rounded up to whole panels.
func (p points) padded() int { return (p.n + lanes - 1) / lanes * lanes }

// A measure is a way to compare two vectors.
type measure int

const (
	squaredDistance measure = iota
	dotProduct
)

// compare writes the measure between each query and each point to that query's
// row of dst, which must have room for p.padded() values.
func (p points) compare(dst, queries [][]float32, m measure) {
	for i := 0; i < p.n; i += lanes {
		panel := p.panels[i*p.features : (i+lanes)*p.features]
		for k, q := range queries {
			comparePanel((*[lanes]float32)(dst[k][i:]), panel, q[:p.features], m)
		}
	}
}

// rows scales each input and yields its measure with each point. A row is
// valid until the next is yielded.
func (p points) rows(x [][]float32, s scaler, m measure) iter.Seq2[int, []float32] {
	return func(yield func(int, []float32) bool) {
		batch := min(len(x), 32) // inputs that pass a panel while it is in the cache
		dst, queries := matrix[float32](batch, p.padded()), matrix[float32](batch, p.features)
		for start := 0; start < len(x); start += batch {
			n := min(batch, len(x)-start)
			for k := range n {
				s.apply(queries[k], x[start+k])
			}
			p.compare(dst, queries[:n], m)
			for k := range n {
				if !yield(start+k, dst[k][:p.n]) {
					return
				}
			}
		}
	}
}
