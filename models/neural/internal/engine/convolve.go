package engine

import (
	. "github.com/gomlx/gomlx/pkg/core/graph"
)

// convolve correlates x with w [rows, columns, channels, filters].
func (p *pass) convolve(l Layer, x, w *Node, tables []*Node) (*Node, backward) {
	if l.spectral() {
		return p.convolveSpectra(l, x, w, tables)
	}
	positions := []int{p.row, p.column}
	axes := ConvolveAxesConfig{
		InputBatch: p.sample, InputChannels: p.channel, InputSpatial: positions,
		KernelInputChannels: 2, KernelOutputChannels: 3, KernelSpatial: []int{0, 1},
		OutputBatch: p.sample, OutputChannels: p.channel, OutputSpatial: positions,
	}
	correlate := func(x, w *Node, axes ConvolveAxesConfig, zeros [][2]int) *Node {
		return ConvGeneral(x, w, axes, []int{1, 1}, zeros, nil, nil, 1, 1)
	}
	zeros := l.padding()
	return correlate(x, w, axes, zeros), func(dy *Node) (*Node, []*Node) {
		back := axes
		back.KernelInputChannels, back.KernelOutputChannels = 3, 2
		dx := correlate(dy, Reverse(w, 0, 1), back, [][2]int{
			{l.Rows - 1 - zeros[0][0], l.Rows - 1 - zeros[0][1]},
			{l.Columns - 1 - zeros[1][0], l.Columns - 1 - zeros[1][1]},
		})
		dw := correlate(x, dy, ConvolveAxesConfig{
			InputBatch: p.channel, InputChannels: p.sample, InputSpatial: positions,
			KernelInputChannels: p.sample, KernelOutputChannels: p.channel, KernelSpatial: positions,
			OutputBatch: 2, OutputChannels: 3, OutputSpatial: []int{0, 1},
		}, zeros)
		return dx, []*Node{dw}
	}
}
