package neural

import (
	"cmp"
	"fmt"
	"math"

	"github.com/respbench/respbench/models/neural/internal/engine"
)

// An Optimiser is [Adam], [SGD] or [Adaptive].
type Optimiser interface {
	method() engine.Method
	check() error

	// controls steers a step, counted from 0, of total steps.
	controls(step, total int) engine.Controls
}

// Adam is Kingma and Ba's method, with β₁ = 0.9, β₂ = 0.999 and ε = 1e-8.
type Adam struct {
	Rate float64 // zero means 0.001
}

// SGD is stochastic gradient descent: v ← Momentum·v + g, then w ← w − rate·v.
type SGD struct {
	Rate     float64 // zero means 0.01
	Momentum float64

	// WeightDecay adds WeightDecay·w to the gradient of every kernel and
	// matrix, the output layer's too. It equals an L2 of half its size.
	WeightDecay float64

	// Drops cuts the planned steps into Drops+1 equal parts, and multiplies
	// the rate by DropFactor between them. A DropFactor of zero means 0.1.
	Drops      int
	DropFactor float64
}

// Adaptive is gradient descent on the whole training set at a rate that adapts.
// It tries the move d ← Momentum·d − (1−Momentum)·rate·g. If the loss falls, the
// rate grows by 1.05. If the loss rises by over 4%, the move is undone and
// forgotten, and the rate shrinks by 0.7. Losses must be comparable from step
// to step, so it refuses Dropout, BatchNorm, an Augmenter and SampleClasses.
type Adaptive struct {
	Rate     float64 // at the start; zero means 0.05
	Momentum float64
}

func (Adam) method() engine.Method     { return engine.Adam }
func (SGD) method() engine.Method      { return engine.Momentum }
func (Adaptive) method() engine.Method { return engine.Adaptive }

func (o Adam) check() error     { return checkRates(o.Rate, 0) }
func (o Adaptive) check() error { return checkRates(o.Rate, o.Momentum) }

func (o SGD) check() error {
	switch {
	case !nonNegative(o.WeightDecay):
		return fmt.Errorf("weight decay %v is negative or not finite", o.WeightDecay)
	case o.Drops < 0:
		return fmt.Errorf("the number of drops, %d, is negative", o.Drops)
	case !(o.DropFactor >= 0 && o.DropFactor <= 1):
		return fmt.Errorf("drop factor %v is not in [0, 1]", o.DropFactor)
	}
	return checkRates(o.Rate, o.Momentum)
}

func checkRates(rate, momentum float64) error {
	switch {
	case !nonNegative(rate):
		return fmt.Errorf("learning rate %v is negative or not finite", rate)
	case !(momentum >= 0 && momentum < 1):
		return fmt.Errorf("momentum %v is not in [0, 1)", momentum)
	}
	return nil
}

func (o Adam) controls(step, _ int) engine.Controls {
	const beta1, epsilon = 0.9, 1e-8
	t := float64(step + 1)
	root := math.Sqrt(1 - math.Pow(engine.AdamBeta2, t))
	return engine.Controls{
		engine.Rate:    float32(cmp.Or(o.Rate, 0.001) * root / (1 - math.Pow(beta1, t))),
		engine.Inertia: beta1,
		engine.Epsilon: float32(epsilon * root),
	}
}

func (o SGD) controls(step, total int) engine.Controls {
	drops := step * (o.Drops + 1) / total
	return engine.Controls{
		engine.Rate:    float32(cmp.Or(o.Rate, 0.01) * math.Pow(cmp.Or(o.DropFactor, 0.1), float64(drops))),
		engine.Inertia: float32(o.Momentum),
		engine.Decay:   float32(o.WeightDecay),
	}
}

func (o Adaptive) controls(_, _ int) engine.Controls {
	return engine.Controls{engine.Rate: float32(cmp.Or(o.Rate, 0.05)), engine.Inertia: float32(o.Momentum)}
}
