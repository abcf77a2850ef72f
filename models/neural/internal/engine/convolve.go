package engine

import (
	"math"

	"github.com/gomlx/gomlx/backends"
	"github.com/gomlx/gomlx/pkg/core/dtypes"
	. "github.com/gomlx/gomlx/pkg/core/graph"
	"github.com/gomlx/gomlx/pkg/core/shapes"
)

// convolve correlates x with w [rows, columns, channels, filters].
func (p *pass) convolve(l Layer, x, w *Node, tables []*Node) (*Node, backward) {
	if l.spectral() {
		return p.convolveSpectra(l, x, w, tables)
	}
	zeros := l.padding()
	y, kernelGradient := p.correlate(l, x, w, zeros)
	return y, func(dy *Node) (*Node, []*Node) {
		// The input's gradient is a correlation too, with the kernel reversed.
		mirror := l
		mirror.In, mirror.Out = l.Out, l.In
		dx, _ := p.correlate(mirror, dy, Transpose(Reverse(w, 0, 1), 2, 3), [][2]int{
			{l.Rows - 1 - zeros[0][0], l.Rows - 1 - zeros[0][1]},
			{l.Columns - 1 - zeros[1][0], l.Columns - 1 - zeros[1][1]},
		})
		return dx, []*Node{kernelGradient(dy)}
	}
}

// A tiling cuts a convolution's output into down × across tiles of rows ×
// columns. Each tile is computed from one patch of the input, of height × width.
type tiling struct{ rows, columns, down, across, height, width int }

// tile returns the cheapest tiling. Larger tiles copy less of the input, but
// multiply more of it by zero.
func (l Layer) tile() (best tiling) {
	largest, lowest := 4, math.Inf(1)
	if l.In.Columns == 1 && l.Out.Columns == 1 {
		largest = 1
	}
	for rows := 1; rows <= largest; rows++ {
		for columns := 1; columns <= largest; columns++ {
			t := tiling{rows, columns, (l.Out.Rows + rows - 1) / rows, (l.Out.Columns + columns - 1) / columns, l.Rows + rows - 1, l.Columns + columns - 1}
			if cost := t.seconds(l); cost < lowest {
				best, lowest = t, cost
			}
		}
	}
	return best
}

// correlate multiplies patches of x, padded with zeros, by the kernel. It also
// returns a function that gives the kernel's gradient.
func (p *pass) correlate(l Layer, x, w *Node, zeros [][2]int) (*Node, func(dy *Node) *Node) {
	t, filters := l.tile(), l.Out.Channels
	spare := [][2]int{{0, t.down*t.rows - l.Out.Rows}, {0, t.across*t.columns - l.Out.Columns}}
	patches := p.patches(t, p.pad(x, [][2]int{{zeros[0][0], zeros[0][1] + spare[0][1]}, {zeros[1][0], zeros[1][1] + spare[1][1]}}))
	if p.layout == sequenceLayout {
		return Reshape(contract(patches, 0, Reshape(w, -1, filters), 0), p.dims(l.Out)...), func(dy *Node) *Node {
			return ReshapeWithShape(contract(patches, 1, Reshape(dy, -1, filters), 0), w.Shape())
		}
	}

	// The band holds the kernel once for each place in a tile.
	var shifted []*Node
	for i := range t.rows * t.columns {
		row, column := i/t.columns, i%t.columns
		shifted = append(shifted, Pad(w, ScalarZero(w.Graph(), w.DType()),
			backends.PadAxis{Start: row, End: t.rows - 1 - row}, backends.PadAxis{Start: column, End: t.columns - 1 - column}))
	}
	band := Concatenate(shifted, 3)
	y := Reshape(contract(Reshape(band, -1, len(shifted)*filters), 0, patches, 0), t.rows, t.columns, filters, t.down, t.across, p.batch)
	y = Reshape(TransposeAllAxes(y, 2, 3, 0, 4, 1, 5), filters, t.down*t.rows, t.across*t.columns, p.batch)
	return p.crop(y, l.Out), func(dy *Node) *Node {
		dy = Reshape(p.pad(dy, spare), filters, t.down, t.rows, t.across, t.columns, p.batch)
		dy = Reshape(TransposeAllAxes(dy, 2, 4, 0, 1, 3, 5), len(shifted)*filters, -1)
		dBand := ReshapeWithShape(contract(patches, 1, dy, 1), band.Shape())
		dw := ZerosLike(w)
		for i := range shifted {
			row, column := i/t.columns, i%t.columns
			dw = Add(dw, Slice(dBand, AxisRange(row, row+l.Rows), AxisRange(column, column+l.Columns), AxisRange(), AxisRange(i*filters, (i+1)*filters)))
		}
		return dw
	}
}

// patches returns [height·width·channels, down·across·batch].
func (p *pass) patches(t tiling, x *Node) *Node {
	x = TransposeAllAxes(x, p.channel, p.row, p.column, p.sample)
	channels, rows, columns := x.Shape().Dim(0), x.Shape().Dim(1), x.Shape().Dim(2)
	grid := shapes.Make(dtypes.Int32, t.height, t.width, channels, t.down, t.across)
	index := Zeros(x.Graph(), grid)
	for axis, stride := range []int{columns, 1, rows * columns, t.rows * columns, t.columns} {
		index = Add(index, MulScalar(Iota(x.Graph(), grid, axis), stride))
	}
	return Reshape(Gather(Reshape(x, -1, p.batch), Reshape(index, -1, 1)), t.height*t.width*channels, -1)
}
