// Package engine turns a list of layers into XLA programs and runs them.
//
// Each layer states its own gradient, so GoMLX's automatic one, which is slow
// for matrix products and wrong for kernels of even length, is never used.
// A program depends on shapes alone: weights, data, rates and seeds are inputs.
package engine

// A Kind is a type of layer.
type Kind int

// The kinds of layer. Convolution and Product have no bias of their own.
const (
	Convolution Kind = iota
	Product
	Bias
	Normalisation
	Maximum
	Average
	Dropout
	Rectifier
	Exponential
	Bipolar
)

// An Extent is the size of one sample's activations. A sequence has one
// column, and a vector one row and one column.
type Extent struct{ Rows, Columns, Channels int }

// Size returns the number of values.
func (e Extent) Size() int { return e.Rows * e.Columns * e.Channels }

// A Layer is one operation with its sizes worked out.
type Layer struct {
	Kind          Kind
	In, Out       Extent
	Rows, Columns int // of the kernel or the pooling window
}

// An Architecture is a network's layers. The last gives one score a class.
type Architecture []Layer

// A Weight describes one array of a network's state.
type Weight struct {
	Layer int // its index in the architecture
	Dims  []int

	// FanIn and FanOut are positive for a kernel or a matrix, which starts at
	// random and may decay. Any other array starts at Start.
	FanIn, FanOut int
	Start         float32

	// Tracked marks a running statistic, which has no gradient.
	Tracked bool
}

// Size returns the number of values.
func (w Weight) Size() int { return product(w.Dims) }

// Weights lists the arrays of all layers in order. A kernel is laid out as
// [rows, columns, channels, filters], and a matrix as [inputs, units].
func (a Architecture) Weights() []Weight {
	var all []Weight
	for i, l := range a {
		in, out := l.In.Channels, l.Out.Channels
		vector := Weight{Layer: i, Dims: []int{out}}
		switch l.Kind {
		case Convolution:
			taps := l.Rows * l.Columns
			all = append(all, Weight{Layer: i, Dims: []int{l.Rows, l.Columns, in, out}, FanIn: taps * in, FanOut: taps * out})
		case Product:
			all = append(all, Weight{Layer: i, Dims: []int{l.In.Size(), out}, FanIn: l.In.Size(), FanOut: out})
		case Bias:
			all = append(all, vector)
		case Normalisation:
			scale, mean, variance := vector, vector, vector
			scale.Start, variance.Start = 1, 1
			mean.Tracked, variance.Tracked = true, true
			all = append(all, scale, vector, mean, variance)
		}
	}
	return all
}

// Inputs returns the number of values in one sample.
func (a Architecture) Inputs() int { return a[0].In.Size() }

// Classes returns the number of scores.
func (a Architecture) Classes() int { return a[len(a)-1].Out.Channels }

// ChannelsFirst reports whether a Product takes its inputs channel by channel,
// as it does in a network of images, rather than position by position.
func (a Architecture) ChannelsFirst() bool { return a[0].In.Columns > 1 }

// padding returns the zeros that a convolution adds before and after its rows
// and its columns. An odd one out goes after.
func (l Layer) padding() [][2]int {
	rows, columns := l.Out.Rows+l.Rows-1-l.In.Rows, l.Out.Columns+l.Columns-1-l.In.Columns
	return [][2]int{{rows / 2, rows - rows/2}, {columns / 2, columns - columns/2}}
}

func product(dims []int) int {
	size := 1
	for _, n := range dims {
		size *= n
	}
	return size
}
