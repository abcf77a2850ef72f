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
	if l.Kind != Convolution || l.In.Columns > 1 || l.Columns > 1 {
		return false
	}
	return l.Rows >= 8 && l.In.Channels >= 4 && l.In.Rows <= 1024 || l.narrow() && l.Rows >= 3 && l.In.Rows <= 64
}

// narrow reports whether a bin's matrix of channels × filters is too small to
// repay a call of the library's matrix product.
func (l Layer) narrow() bool { return l.In.Channels*l.Out.Channels <= 256 }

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

// convolveSpectra is convolve as a product of spectra.
func (p *pass) convolveSpectra(l Layer, x, w *Node, tables []*Node) (*Node, backward) {
	var s spectra = binsFirst{}
	if l.narrow() {
		s = binsLast{}
	}

	// The transposes are for images that have shrunk to one column.
	forth := func(table, v *Node, e Extent) *Node {
		return s.forth(table, TransposeAllAxes(v, p.row, p.column, p.sample, p.channel), p.batch, e.Channels)
	}
	back := func(table, v *Node, e Extent) *Node {
		return TransposeAllAxes(s.back(table, v, []int{e.Rows, 1, p.batch, e.Channels}), p.arrange(0, 1, 3, 2)...)
	}
	xs, ws := forth(tables[0], x, l.In), s.forth(tables[1], w, l.In.Channels, l.Out.Channels)
	return back(tables[2], s.multiply(xs, 1, ws, 0), l.Out), func(dy *Node) (*Node, []*Node) {
		ys := forth(tables[2], dy, l.Out)
		dw := s.back(tables[1], s.multiply(xs, 0, ys, 0), w.Shape().Dimensions)
		return back(tables[0], s.multiply(ys, 1, ws, 1), l.In), []*Node{dw}
	}
}

// spectra is a layout for one matrix in each bin.
type spectra interface {
	// forth transforms v [time, rows, columns], and back is its transpose.
	forth(table, v *Node, rows, columns int) *Node
	back(table, v *Node, dims []int) *Node

	// multiply is contract within each bin.
	multiply(a *Node, i int, b *Node, j int) *Node
}

// binsFirst is [bins, rows, columns], for a matrix product in each bin.
type binsFirst struct{}

func (binsFirst) forth(table, v *Node, rows, columns int) *Node {
	return Reshape(contract(table, 1, Reshape(v, -1, rows*columns), 0), -1, rows, columns)
}

func (binsFirst) back(table, v *Node, dims []int) *Node {
	return Reshape(contract(table, 0, Reshape(v, v.Shape().Dim(0), -1), 0), dims...)
}

func (binsFirst) multiply(a *Node, i int, b *Node, j int) *Node {
	return DotGeneral(a, []int{i + 1}, []int{0}, b, []int{j + 1}, []int{0})
}

// binsLast is [rows, columns, bins], so that the bins fill vector registers.
type binsLast struct{}

func (binsLast) forth(table, v *Node, rows, columns int) *Node {
	return Reshape(contract(Reshape(v, -1, rows*columns), 0, table, 1), rows, columns, -1)
}

func (binsLast) back(table, v *Node, dims []int) *Node {
	return Reshape(contract(table, 0, Reshape(v, -1, v.Shape().Dim(2)), 1), dims...)
}

func (binsLast) multiply(a *Node, i int, b *Node, j int) *Node {
	a, b = TransposeAllAxes(a, 1-i, i, 2), TransposeAllAxes(b, j, 1-j, 2)
	return ReduceSum(Mul(InsertAxes(a, 2), InsertAxes(b, 0)), 1)
}
