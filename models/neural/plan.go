package neural

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/models/neural/internal/engine"
)

// A plan is a network's layers with their sizes worked out.
type plan struct {
	layers engine.Architecture
	rates  []float32 // for each layer, its L2 factor or dropout rate

	// The output so far, and the length of its shape.
	extent engine.Extent
	rank   int
}

// Parameters returns the number of trained values for inputs of the given
// shape, or the reason why the layers do not fit it. It compiles nothing.
func (n *Network) Parameters(shape []int, classes int) (int, error) {
	p, err := n.plan(shape, classes)
	if err != nil {
		return 0, err
	}
	return p.parameters(), nil
}

func (n *Network) plan(shape []int, classes int) (*plan, error) {
	if len(shape) < 1 || len(shape) > 3 || slices.Min(shape) < 1 {
		return nil, fmt.Errorf("input shape %v is none of {features}, {length, channels} and {rows, columns, channels}", shape)
	}
	if classes < 2 {
		return nil, fmt.Errorf("%d classes: a classifier needs at least two", classes)
	}
	p := &plan{rank: len(shape), extent: engine.Extent{Rows: 1, Columns: 1, Channels: shape[len(shape)-1]}}
	if p.rank > 1 {
		p.extent.Rows = shape[0]
	}
	if p.rank > 2 {
		p.extent.Columns = shape[1]
	}
	if tooLarge(shape...) {
		return nil, fmt.Errorf("input shape %v holds over 2³¹ values", shape)
	}
	for i, l := range append(slices.Clone(n.Layers), Dense{Units: classes}) {
		if l == nil {
			return nil, fmt.Errorf("layer %d is nil", i+1)
		}
		input := shapeOf(p.extent, p.rank)
		if err := l.extend(p); err != nil {
			return nil, fmt.Errorf("layer %d, %T%+v, on an input of shape %v: %w", i+1, l, l, input, err)
		}
	}
	return p, nil
}

func shapeOf(e engine.Extent, rank int) []int {
	return append([]int{e.Rows, e.Columns}[:rank-1], e.Channels)
}

func (p *plan) needRank(rank int) error {
	if p.rank != rank {
		return fmt.Errorf("it needs the shape %s", map[int]string{2: "{length, channels}", 3: "{rows, columns, channels}"}[rank])
	}
	return nil
}

func (p *plan) add(l engine.Layer, rate float64) {
	l.In, p.extent = p.extent, l.Out
	p.layers, p.rates = append(p.layers, l), append(p.rates, float32(rate))
}

func (p *plan) inPlace(kind engine.Kind, rate float64) error {
	p.add(engine.Layer{Kind: kind, Out: p.extent}, rate)
	return nil
}

// weighted adds a convolution or a product, and its bias.
func (p *plan) weighted(l engine.Layer, l2 float64) error {
	if !nonNegative(l2) {
		return fmt.Errorf("L2 factor %v is negative or not finite", l2)
	}
	p.add(l, l2)
	if tooLarge(p.layers[len(p.layers)-1:].Weights()[0].Dims...) || tooLarge(l.Out.Rows, l.Out.Columns, l.Out.Channels) {
		return errors.New("its weights or its output hold over 2³¹ values")
	}
	return p.inPlace(engine.Bias, 0)
}

func (p *plan) convolve(filters, rows, columns int, same bool, l2 float64) error {
	if min(filters, rows, columns) < 1 {
		return errors.New("the number of filters and the size of the kernel must be positive")
	}
	out := engine.Extent{Rows: p.extent.Rows, Columns: p.extent.Columns, Channels: filters}
	if !same {
		out.Rows, out.Columns = out.Rows-rows+1, out.Columns-columns+1
	}
	if min(out.Rows, out.Columns) < 1 {
		return errors.New("the kernel is longer than its input")
	}
	return p.weighted(engine.Layer{Kind: engine.Convolution, Out: out, Rows: rows, Columns: columns}, l2)
}

// pool adds max pooling. It goes ahead of any biases and activations just
// before it: they are monotonic, so the result is the same for less work.
func (p *plan) pool(rows, columns int) error {
	if min(rows, columns) < 1 {
		return errors.New("the size of the window must be positive")
	}
	out := engine.Extent{Rows: p.extent.Rows / rows, Columns: p.extent.Columns / columns, Channels: p.extent.Channels}
	if out.Size() == 0 {
		return errors.New("the window is longer than its input")
	}
	if rows*columns == 1 {
		return nil
	}
	monotonic := []engine.Kind{engine.Bias, engine.Rectifier, engine.Exponential, engine.Bipolar}
	i := len(p.layers)
	for ; i > 0 && slices.Contains(monotonic, p.layers[i-1].Kind); i-- {
		p.layers[i-1].In, p.layers[i-1].Out = out, out
	}
	p.layers = slices.Insert(p.layers, i, engine.Layer{Kind: engine.Maximum, In: p.extent, Out: out, Rows: rows, Columns: columns})
	p.rates, p.extent = slices.Insert(p.rates, i, 0), out
	return nil
}

func (p *plan) parameters() int {
	count := 0
	for _, w := range p.layers.Weights() {
		if !w.Tracked {
			count += w.Size()
		}
	}
	return count
}

// initialise draws the first weights.
func (p *plan) initialise(rng *rand.Rand) [][]float32 {
	var all [][]float32
	for _, w := range p.layers.Weights() {
		values := slices.Repeat([]float32{w.Start}, w.Size())
		if w.FanIn > 0 {
			limit := float32(math.Sqrt(6 / float64(w.FanIn+w.FanOut)))
			for i := range values {
				values[i] = limit * (2*rng.Float32() - 1)
			}
		}
		all = append(all, values)
	}
	return all
}

func nonNegative(v float64) bool { return v >= 0 && v <= math.MaxFloat32 }

// tooLarge reports whether an array is beyond the reach of a 32-bit index.
func tooLarge(dims ...int) bool {
	size := 1.0
	for _, n := range dims {
		size *= float64(n)
	}
	return size > 1<<31
}
