package neural

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/respbench/respbench/models/neural/internal/engine"
)

// A Layer is one of the layer types of this package. Convolutions and dense
// layers have biases and are linear: an activation is a layer of its own.
type Layer interface {
	extend(p *plan) error
}

// Conv1D correlates an input of shape {length, channels} with Filters kernels
// of length Kernel, at stride 1.
type Conv1D struct {
	Filters, Kernel int

	// Same pads the input with zeros so that the output is as long, with the
	// odd zero at the end. Otherwise the output is Kernel−1 shorter.
	Same bool

	// L2 adds L2·Σw² over the kernels to the loss.
	L2 float64
}

// Conv2D is Conv1D for an input of shape {rows, columns, channels}, with
// kernels of Rows × Columns.
type Conv2D struct {
	Filters, Rows, Columns int
	Same                   bool
	L2                     float64
}

// Dense flattens its input and connects all of it to each of Units outputs.
type Dense struct {
	Units int
	L2    float64 // adds L2·Σw² over the matrix to the loss
}

// MaxPool1D keeps the largest of each Size values in time. A remainder is dropped.
type MaxPool1D struct{ Size int }

// MaxPool2D keeps the largest of each block of Rows × Columns. A remainder is dropped.
type MaxPool2D struct{ Rows, Columns int }

// GlobalAveragePool keeps the mean of each channel.
type GlobalAveragePool struct{}

// Dropout zeroes each value in training with probability Rate, and divides
// the others by 1−Rate.
type Dropout struct{ Rate float64 }

// BatchNorm takes each channel to γ(x−mean)/√(variance+0.001)+β. Training uses
// the batch's statistics. Prediction uses their running means, in which step t
// has the weight max(1/t, 0.1).
type BatchNorm struct{}

// ReLU is max(x, 0).
type ReLU struct{}

// ELU is x where x > 0, and eˣ−1 elsewhere.
type ELU struct{}

// Tanh is the bipolar sigmoid 2/(1+e⁻²ˣ)−1.
type Tanh struct{}

func (l Conv1D) extend(p *plan) error {
	return cmp.Or(p.needRank(2), p.convolve(l.Filters, l.Kernel, 1, l.Same, l.L2))
}

func (l Conv2D) extend(p *plan) error {
	return cmp.Or(p.needRank(3), p.convolve(l.Filters, l.Rows, l.Columns, l.Same, l.L2))
}

func (l Dense) extend(p *plan) error {
	if l.Units < 1 {
		return errors.New("it needs at least one unit")
	}
	p.rank = 1
	return p.weighted(engine.Layer{Kind: engine.Product, Out: engine.Extent{Rows: 1, Columns: 1, Channels: l.Units}}, l.L2)
}

func (l MaxPool1D) extend(p *plan) error { return cmp.Or(p.needRank(2), p.pool(l.Size, 1)) }

func (l MaxPool2D) extend(p *plan) error {
	return cmp.Or(p.needRank(3), p.pool(l.Rows, l.Columns))
}

func (GlobalAveragePool) extend(p *plan) error {
	if p.rank == 1 {
		return errors.New("a vector has no positions to average over")
	}
	p.rank = 1
	p.add(engine.Layer{Kind: engine.Average, Out: engine.Extent{Rows: 1, Columns: 1, Channels: p.extent.Channels}}, 0)
	return nil
}

func (l Dropout) extend(p *plan) error {
	if !(l.Rate >= 0 && float32(l.Rate) < 1) {
		return fmt.Errorf("rate %v is not in [0, 1)", l.Rate)
	}
	return p.inPlace(engine.Dropout, l.Rate)
}

func (BatchNorm) extend(p *plan) error { return p.inPlace(engine.Normalisation, 0) }
func (ReLU) extend(p *plan) error      { return p.inPlace(engine.Rectifier, 0) }
func (ELU) extend(p *plan) error       { return p.inPlace(engine.Exponential, 0) }
func (Tanh) extend(p *plan) error      { return p.inPlace(engine.Bipolar, 0) }
