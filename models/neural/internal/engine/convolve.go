package engine

import (
	. "github.com/gomlx/gomlx/pkg/core/graph"
)

// convolve correlates x with w [rows, columns, channels, filters].
func (p *pass) convolve(l Layer, x, w *Node, tables []*Node) (*Node, backward) {
	if !l.spectral() {
		y, kernelGradient := p.correlate(l, x, w, l.padding())
		return y, func(dy *Node) (*Node, []*Node) {
			return p.inputGradient(l, dy, w), []*Node{kernelGradient(dy)}
		}
	}
	y, back := p.convolveSpectra(l, x, w, tables)
	if p.batch == 1 && p.layout == sequenceLayout {
		// One sample does not repay the kernel's transform, so XLA's own convolution is faster.
		direct := Convolve(Reshape(x, 1, l.In.Rows, -1), Reshape(w, l.Rows, l.In.Channels, -1)).PaddingPerDim(l.padding()[:1])
		y = ReshapeWithShape(direct.Done(), y.Shape())
	}
	return y, back
}

// convolveAndPool is the convolution of images l, and the max pooling after it.
// Each pooling window is a tile, so the large output is never put in order.
func (p *pass) convolveAndPool(l, pool Layer, x, w *Node) (*Node, backward) {
	t := l.tiling(pool.Rows, pool.Columns, pool.Out.Rows, pool.Out.Columns)
	patches, kernel := p.patches(t, p.pad(x, l.padding()), w)
	tiles, kernelGradient := p.multiplyTiles(t, patches, kernel)
	candidates := make([]*Node, t.rows*t.columns)
	for i := range candidates {
		candidates[i] = Slice(tiles, AxisElem(i))
	}
	best, where := largest(candidates)
	return Reshape(best, p.dims(pool.Out)...), func(dy *Node) (*Node, []*Node) {
		dTiles := route(ReshapeWithShape(dy, best.Shape()), where, Iota(x.Graph(), tiles.Shape(), 0))
		dy = p.pad(p.untile(t, dTiles), [][2]int{{0, l.Out.Rows % t.rows}, {0, l.Out.Columns % t.columns}})
		return p.inputGradient(l, dy, w), []*Node{kernelGradient(dTiles)}
	}
}

// inputGradient is a correlation too, with the kernel reversed.
func (p *pass) inputGradient(l Layer, dy, w *Node) *Node {
	zeros, mirror := l.padding(), l
	mirror.In, mirror.Out = l.Out, l.In
	dx, _ := p.correlate(mirror, dy, Transpose(Reverse(w, 0, 1), 2, 3), [][2]int{
		{l.Rows - 1 - zeros[0][0], l.Rows - 1 - zeros[0][1]},
		{l.Columns - 1 - zeros[1][0], l.Columns - 1 - zeros[1][1]},
	})
	return dx
}

// correlate multiplies patches of x, padded with zeros, by the kernel. It also
// returns a function that gives the kernel's gradient.
func (p *pass) correlate(l Layer, x, w *Node, zeros [][2]int) (*Node, func(dy *Node) *Node) {
	t, filters := l.cheapestTiling(), l.Out.Channels
	spare := [][2]int{{0, t.down*t.rows - l.Out.Rows}, {0, t.across*t.columns - l.Out.Columns}}
	patches, w := p.patches(t, p.pad(x, [][2]int{{zeros[0][0], zeros[0][1] + spare[0][1]}, {zeros[1][0], zeros[1][1] + spare[1][1]}}), w)
	if p.layout == sequenceLayout {
		return Reshape(contract(patches, 0, Reshape(w, -1, filters), 0), p.dims(l.Out)...), func(dy *Node) *Node {
			return ReshapeWithShape(contract(patches, 1, Reshape(dy, -1, filters), 0), w.Shape())
		}
	}
	tiles, kernelGradient := p.multiplyTiles(t, patches, w)
	return p.crop(p.untile(t, tiles), l.Out), func(dy *Node) *Node {
		dy = Reshape(p.pad(dy, spare), filters, t.down, t.rows, t.across, t.columns, p.batch)
		return kernelGradient(TransposeAllAxes(dy, 2, 4, 0, 1, 3, 5))
	}
}
