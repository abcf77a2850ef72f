package main

import (
	"encoding/json"
	"reflect"

	"github.com/respbench/respbench/models/neural"
)

// A paper is a paper's network at full size. Ours and the peers' are both built from it.
type paper struct {
	Name      string
	Shape     []int
	Classes   int
	Batch     int
	Layers    []neural.Layer
	Optimiser neural.Optimiser
}

func papers() []paper {
	var patterns, motion []neural.Layer
	for _, c := range [][2]int{{29, 64}, {25, 64}, {21, 128}} {
		patterns = append(patterns, neural.Conv1D{Kernel: c[0], Filters: c[1], Same: true}, neural.ReLU{}, neural.MaxPool1D{Size: 2})
	}
	patterns = append(patterns, neural.Dropout{Rate: 0.4}, neural.Dense{Units: 2048}, neural.ReLU{}, neural.Dense{Units: 1024}, neural.ReLU{})
	for _, c := range [][2]int{{50, 64}, {50, 64}, {25, 32}} {
		conv := neural.Conv1D{Kernel: c[0], Filters: c[1], Same: true, L2: 0.01}
		motion = append(motion, conv, neural.ELU{}, conv, neural.ELU{}, neural.BatchNorm{}, neural.MaxPool1D{Size: 2}, neural.Dropout{Rate: 0.5})
	}
	motion = append(motion, neural.Dense{Units: 40}, neural.ELU{}, neural.Dropout{Rate: 0.5})
	presence := []neural.Layer{
		neural.Conv2D{Filters: 15, Rows: 9, Columns: 9}, neural.ReLU{}, neural.MaxPool2D{Rows: 2, Columns: 2},
		neural.Dense{Units: 180}, neural.ReLU{}, neural.Dropout{Rate: 0.5},
	}
	return []paper{
		{"patterns", []int{250, 1}, 5, 10, patterns, neural.Adam{Rate: 1e-4}},
		{"motion", []int{250, 1}, 3, 32, motion, neural.Adam{Rate: 1e-4}},
		{"presence", []int{50, 50, 1}, 2, 128, presence, neural.SGD{Rate: 0.02, Momentum: 0.9, WeightDecay: 1e-4}},
	}
}

// network returns an unfitted network that trains for the given steps.
func (p paper) network(steps int) *neural.Network {
	return &neural.Network{Layers: p.Layers, Optimiser: p.Optimiser, Batch: p.Batch, Steps: steps, CheckEvery: trainingSteps}
}

func (p paper) inputs() int {
	size := 1
	for _, n := range p.Shape {
		size *= n
	}
	return size
}

// MarshalJSON gives each layer, and the optimiser, the name of its type.
func (p paper) MarshalJSON() ([]byte, error) {
	type tagged struct {
		Kind     string
		Settings any
	}
	tag := func(v any) tagged { return tagged{reflect.TypeOf(v).Name(), v} }
	var layers []tagged
	for _, l := range p.Layers {
		layers = append(layers, tag(l))
	}
	type plain paper
	return json.Marshal(struct {
		plain
		Layers    []tagged
		Optimiser tagged
	}{plain(p), layers, tag(p.Optimiser)})
}

// work returns the multiplications that take one input to its scores, with
// convolutions in their direct form; those of them in the first layer; and the
// number of values in the kernels and matrices.
func (p paper) work() (products, first, weights float64) {
	rows, columns, channels := p.Shape[0], p.inputs()/p.Shape[0]/p.Shape[len(p.Shape)-1], p.Shape[len(p.Shape)-1]
	convolve := func(high, wide, filters int, same bool) {
		if !same {
			rows, columns = rows-high+1, columns-wide+1
		}
		size := float64(high * wide * channels * filters)
		products, weights, channels = products+size*float64(rows*columns), weights+size, filters
		if first == 0 {
			first = products
		}
	}
	for _, l := range p.Layers {
		switch l := l.(type) {
		case neural.Conv1D:
			convolve(l.Kernel, 1, l.Filters, l.Same)
		case neural.Conv2D:
			convolve(l.Rows, l.Columns, l.Filters, l.Same)
		case neural.Dense:
			convolve(rows, columns, l.Units, false)
		case neural.MaxPool1D:
			rows /= l.Size
		case neural.MaxPool2D:
			rows, columns = rows/l.Rows, columns/l.Columns
		}
	}
	convolve(rows, columns, p.Classes, false)
	return products, first, weights
}
