package engine

import (
	"math"

	. "github.com/gomlx/gomlx/pkg/core/graph"
)

// A table is a constant matrix. It enters a program as an input, because a
// large constant is slow to compile.
type table struct {
	rows, columns int
	at            func(row, column int) float64
}

func tabulate[T float32 | float64](t table) []T {
	values := make([]T, t.rows*t.columns)
	for i := range values {
		values[i] = T(t.at(i/t.columns, i%t.columns))
	}
	return values
}

// tables lists the tables of all layers in order.
func (a Architecture) tables() []table {
	var all []table
	for _, l := range a {
		all = append(all, l.tables()...)
	}
	return all
}

// spectral reports whether the layer is a convolution of sequences that is
// cheaper as a product of spectra.
func (l Layer) spectral() bool {
	return l.Kind == Convolution && l.In.Columns == 1 && l.Rows >= 8 && l.In.Channels >= 4 && l.In.Rows <= 1024
}

// tables returns the transforms of a spectral layer's input, kernel and output.
//
// The frequencies are 2π(f+½)/n, so that n real values have n/2 complex bins
// and none is special. A complex product takes three real ones (Gauss), and
// the sums around them are folded into the tables, three rows for each bin.
func (l Layer) tables() []table {
	if !l.spectral() {
		return nil
	}
	zeros := l.padding()[0]
	bins := (l.In.Rows + zeros[1] + 1) / 2
	transform := func(columns int, time func(int) int, scale float64, mix [3][2]float64) table {
		return table{3 * bins, columns, func(row, column int) float64 {
			sin, cos := math.Sincos(math.Pi * (float64(row/3) + 0.5) * float64(time(column)) / float64(bins))
			return scale * (mix[row%3][0]*cos + mix[row%3][1]*sin)
		}}
	}
	// With a+ib and c+id the two spectra, the products are (a+b)c, a(d−c) and
	// b(c+d). The real part is the first less the third, and the imaginary
	// part the first plus the second.
	same := func(t int) int { return t }
	return []table{
		transform(l.In.Rows, same, 1, [3][2]float64{{1, -1}, {1, 0}, {0, -1}}),
		transform(l.Rows, func(k int) int { return zeros[0] - k }, 1, [3][2]float64{{1, 0}, {-1, -1}, {1, -1}}),
		transform(l.Out.Rows, same, 1/float64(bins), [3][2]float64{{1, -1}, {0, -1}, {-1, 0}}),
	}
}

// convolveSpectra is convolve in nothing but matrix products.
func (p *pass) convolveSpectra(l Layer, x, w *Node, tables []*Node) (*Node, backward) {
	forth := func(table, v *Node, rows, columns int) *Node {
		return Reshape(contract(table, 1, Reshape(v, -1, rows*columns), 0), -1, rows, columns)
	}
	back := func(table, v *Node, dims []int) *Node {
		return Reshape(contract(table, 0, Reshape(v, v.Shape().Dim(0), -1), 0), dims...)
	}
	each := func(a *Node, i int, b *Node, j int) *Node {
		return DotGeneral(a, []int{i}, []int{0}, b, []int{j}, []int{0})
	}
	in, out := l.In.Channels, l.Out.Channels
	xs, ws := forth(tables[0], x, p.batch, in), forth(tables[1], w, in, out)
	return back(tables[2], each(xs, 2, ws, 1), p.dims(l.Out)), func(dy *Node) (*Node, []*Node) {
		ys := forth(tables[2], dy, p.batch, out)
		return back(tables[0], each(ys, 2, ws, 2), p.dims(l.In)), []*Node{back(tables[1], each(xs, 1, ys, 1), w.Shape().Dimensions)}
	}
}
