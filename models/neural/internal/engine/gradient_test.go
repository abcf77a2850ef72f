package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gomlx/gomlx/pkg/core/dtypes"
	"github.com/gomlx/gomlx/pkg/core/graph"
	"github.com/gomlx/gomlx/pkg/core/tensors"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models/neural/internal/plugin"
)

// A probe runs one layer in float64, with the inputs x, dy and the weights.
type probe struct {
	graph  *graph.Graph
	dims   [][]int
	inputs [][]float64
}

func newProbe(t *testing.T, l Layer, batch int, training bool) *probe {
	t.Helper()
	backend, err := plugin.Open()
	if err != nil {
		t.Fatal(err)
	}
	a := Architecture{l}
	p := &probe{graph: graph.NewGraph(backend.Backend, t.Name()), dims: [][]int{{batch, l.In.Size()}, {batch, l.Out.Size()}}}
	t.Cleanup(p.graph.Finalize)
	for _, w := range a.Weights() {
		p.dims = append(p.dims, w.Dims)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for i, dims := range p.dims {
		values := make([]float64, product(dims))
		for j := range values {
			if values[j] = rng.NormFloat64(); i == 5 { // a running variance
				values[j] = math.Abs(values[j])
			}
		}
		p.inputs = append(p.inputs, values)
	}
	for _, table := range a.tables() {
		p.dims, p.inputs = append(p.dims, []int{table.rows, table.columns}), append(p.inputs, tabulate[float64](table))
	}
	var nodes []*graph.Node
	for _, dims := range p.dims {
		nodes = append(nodes, input(p.graph, dtypes.Float64, dims...))
	}
	var rates, key *graph.Node
	if training {
		rates, key = graph.Const(p.graph, []float64{0.3}), graph.Const(p.graph, uint32(7))
	}
	n := 2 + len(a.Weights())
	y, back := a.run(nodes[0], nodes[2:n], nodes[n:], rates, key)
	dx, dw := back(nodes[1])
	p.graph.Compile(append([]*graph.Node{dx, y}, dw...)...)
	return p
}

// run returns dx, y and the weights' gradients.
func (p *probe) run() [][]float64 {
	var inputs []any
	for i, values := range p.inputs {
		inputs = append(inputs, tensors.FromFlatDataAndDimensions(values, p.dims[i]...))
	}
	var outputs [][]float64
	for _, t := range p.graph.Run(inputs...) {
		outputs = append(outputs, tensors.MustCopyFlatData[float64](t))
	}
	return outputs
}

func convolution(in Extent, rows, columns, filters int, same bool) Layer {
	out := Extent{in.Rows, in.Columns, filters}
	if !same {
		out.Rows, out.Columns = in.Rows-rows+1, in.Columns-columns+1
	}
	return Layer{Convolution, in, out, rows, columns}
}

func pooling(in Extent, rows, columns int) Layer {
	return Layer{Maximum, in, Extent{in.Rows / rows, in.Columns / columns, in.Channels}, rows, columns}
}

func testLayers() map[string]Layer {
	layers := map[string]Layer{
		"pool 3":                  pooling(Extent{11, 1, 3}, 3, 1),
		"pool 2x2":                pooling(Extent{6, 7, 2}, 2, 2),
		"pool 6x1":                pooling(Extent{13, 4, 2}, 6, 1),
		"kernel beyond its input": convolution(Extent{9, 1, 16}, 26, 1, 16, true),
	}
	for name, e := range map[string]Extent{"vector": {1, 1, 5}, "sequence": {7, 1, 3}, "image": {4, 5, 3}} {
		layers["product "+name] = Layer{Kind: Product, In: e, Out: Extent{1, 1, 4}}
		layers["average "+name] = Layer{Kind: Average, In: e, Out: Extent{1, 1, e.Channels}}
		layers["bias "+name] = Layer{Kind: Bias, In: e, Out: e}
		layers["normalisation "+name] = Layer{Kind: Normalisation, In: e, Out: e}
	}
	for name, kind := range map[string]Kind{"dropout": Dropout, "relu": Rectifier, "elu": Exponential, "tanh": Bipolar} {
		layers[name] = Layer{Kind: kind, In: Extent{7, 1, 3}, Out: Extent{7, 1, 3}}
	}
	for _, same := range []bool{false, true} {
		for _, odd := range []int{0, 1} {
			name := fmt.Sprintf(" same=%v odd=%d", same, odd)
			layers["short 1-D"+name] = convolution(Extent{21, 1, 3}, 4+odd, 1, 2, same)
			layers["long 1-D"+name] = convolution(Extent{61, 1, 16}, 24+odd, 1, 17, same)
			layers["2-D"+name] = convolution(Extent{11, 13, 2}, 4+odd, 2+odd, 3, same)
		}
	}
	return layers
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	for name, l := range testLayers() {
		t.Run(name, func(t *testing.T) {
			p := newProbe(t, l, 3, true)
			checkGradients(t, l, p)
			if want := reference(l, p.inputs); want != nil && !floats.EqualApprox(p.run()[1], want, 1e-9) {
				t.Errorf("output is %.4g, want %.4g", p.run()[1], want)
			}
			if l.Kind == Normalisation {
				checkGradients(t, l, newProbe(t, l, 3, false))
			}
		})
	}
}

// checkGradients compares slopes of Σ y·dy along random directions.
func checkGradients(t *testing.T, l Layer, p *probe) {
	t.Helper()
	const h = 1e-6
	rng := rand.New(rand.NewPCG(3, 4))
	for i, gradient := range p.run() {
		if i == 1 || i > 1 && (Architecture{l}).Weights()[i-2].Tracked {
			continue
		}
		start, direction := slices.Clone(p.inputs[i]), make([]float64, len(gradient))
		for j := range direction {
			direction[j] = rng.NormFloat64()
		}
		at := func(distance float64) float64 {
			floats.AddScaledTo(p.inputs[i], start, distance, direction)
			return floats.Dot(p.run()[1], p.inputs[1])
		}
		got, want := floats.Dot(gradient, direction), (at(h)-at(-h))/(2*h)
		if want == 0 || !(math.Abs(got-want) < 1e-6*(1+math.Abs(want))) {
			t.Errorf("input %d: slope %v, but finite differences give %v", i, got, want)
		}
		p.inputs[i] = start
	}
}

func TestBothConvolutionsAreTested(t *testing.T) {
	layers := testLayers()
	if !layers["long 1-D same=true odd=0"].spectral() || layers["short 1-D same=true odd=0"].spectral() {
		t.Error("the test layers no longer reach both ways of convolving")
	}
}

func TestPoolingBreaksTies(t *testing.T) {
	p := newProbe(t, pooling(Extent{2, 2, 1}, 2, 2), 1, true)
	p.inputs = [][]float64{{0, 5, 5, 5}, {3}}
	if got := p.run()[0]; !slices.Equal(got, []float64{0, 3, 0, 0}) {
		t.Errorf("gradient is %v, want all of it at the first maximum", got)
	}
}
