package neural

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models/neural/internal/engine"
)

func TestParameters(t *testing.T) {
	for i, want := range []int{
		30*64 + (25*64+1)*64 + (21*64+1)*128 + (31*128+1)*2048 + 2049*1024 + 1025*5,
		51*64 + 3*(50*64+1)*64 + (25*64+1)*32 + (25*32+1)*32 + 2*(64+64+32) + (31*32+1)*40 + 41*3,
		82*15 + (21*21*15+1)*180 + 181*2,
	} {
		paper := paperNetworks()[i]
		if got, err := paper.network.Parameters(paper.shape, paper.classes); got != want || err != nil {
			t.Errorf("%s has %d parameters (%v), want %d", paper.name, got, err, want)
		}
	}
}

func TestBadLayers(t *testing.T) {
	vector, sequence, image := []int{4}, []int{10, 2}, []int{6, 6, 1}
	for _, c := range []struct {
		shape []int
		layer Layer
		want  string
	}{
		{nil, ReLU{}, "input shape [] is none of"},
		{[]int{2, 2, 2, 2}, ReLU{}, "is none of"},
		{[]int{-2, -2}, ReLU{}, "is none of"},
		{[]int{1 << 30, 1 << 30, 16}, ReLU{}, "over 2³¹ values"},
		{vector, nil, "layer 1 is nil"},
		{vector, Dense{}, "layer 1, neural.Dense{Units:0 L2:0}, on an input of shape [4]: it needs at least one unit"},
		{vector, Dense{Units: math.MaxInt}, "over 2³¹ values"},
		{vector, Dense{Units: 1, L2: math.NaN()}, "L2 factor NaN"},
		{vector, Dropout{1}, "rate 1 is not in [0, 1)"},
		{vector, Dropout{math.NaN()}, "rate NaN"},
		{vector, GlobalAveragePool{}, "no positions"},
		{vector, Conv1D{Filters: 1, Kernel: 1}, "needs the shape {length, channels}"},
		{sequence, Conv2D{Filters: 1, Rows: 1, Columns: 1}, "needs the shape {rows, columns, channels}"},
		{sequence, Conv1D{Filters: 1}, "must be positive"},
		{sequence, Conv1D{Filters: 1, Kernel: 11}, "kernel is longer than its input"},
		{sequence, MaxPool1D{}, "must be positive"},
		{image, MaxPool1D{2}, "needs the shape {length, channels}"},
		{image, MaxPool2D{2, 7}, "window is longer than its input"},
	} {
		_, err := (&Network{Layers: []Layer{c.layer}}).Parameters(c.shape, 2)
		wantError(t, err, c.want)
	}
	_, err := new(Network).Parameters(vector, 1)
	wantError(t, err, "at least two")
}

func TestPoolingPassesOnlyMonotonicLayers(t *testing.T) {
	n := Network{Layers: []Layer{Conv1D{Filters: 2, Kernel: 3, L2: 0.5}, ELU{}, MaxPool1D{2}, BatchNorm{}, ReLU{}, MaxPool1D{2}, Dropout{0.25}, MaxPool1D{2}}}
	p, err := n.plan([]int{30, 1}, 2)
	if err != nil {
		t.Fatal(err)
	}
	var kinds []engine.Kind
	for i, l := range p.layers {
		if kinds = append(kinds, l.Kind); i > 0 && l.In != p.layers[i-1].Out {
			t.Errorf("layer %d takes %v after %v", i, l.In, p.layers[i-1].Out)
		}
	}
	want := []engine.Kind{
		engine.Convolution, engine.Maximum, engine.Bias, engine.Exponential, engine.Normalisation,
		engine.Maximum, engine.Rectifier, engine.Dropout, engine.Maximum, engine.Product, engine.Bias,
	}
	if !slices.Equal(kinds, want) || !slices.Equal(p.rates, []float32{0: 0.5, 7: 0.25, 10: 0}) {
		t.Errorf("layers %v with rates %v, want %v", kinds, p.rates, want)
	}
}

func TestWeightsStartGlorotUniform(t *testing.T) {
	p, err := (&Network{Layers: []Layer{Conv1D{Filters: 40, Kernel: 10}}}).plan([]int{10, 20}, 2)
	if err != nil {
		t.Fatal(err)
	}
	weights := p.initialise(seed.Rand(1))
	kernel, limit := flatten(weights[:1]), math.Sqrt(6.0/(10*20+10*40))
	mean, deviation := stat.MeanStdDev(kernel, nil)
	if floats.Norm(kernel, math.Inf(1)) > limit*1.0001 || math.Abs(mean) > 0.03*limit || math.Abs(deviation*math.Sqrt(3)/limit-1) > 0.02 {
		t.Errorf("the kernel has mean %v and deviation %v, want it uniform within ±%v", mean, deviation, limit)
	}
	if !slices.Equal(weights[1], make([]float32, 40)) {
		t.Errorf("the biases start at %v", weights[1])
	}
}
