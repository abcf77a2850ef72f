package neural

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/respbench/respbench/models/neural/internal/engine"
)

// Limits on one call of the backend, which cannot be interrupted.
const (
	callSteps   = 256
	callValues  = 1 << 21
	callSeconds = 1.5
)

// A schedule is the length and rhythm of one training.
type schedule struct {
	engine.Recipe
	optimiser    Optimiser
	total, check int // steps in all, and between checks
}

// schedule checks the settings and plans a training on the given number of samples.
func (n *Network) schedule(a engine.Architecture, samples int) (schedule, error) {
	s := schedule{optimiser: n.Optimiser}
	if s.optimiser == nil {
		s.optimiser = Adam{}
	}
	s.Recipe = engine.Recipe{Method: s.optimiser.method(), Squared: n.Loss == SquaredError, Batch: cmp.Or(n.Batch, 32), Steps: callSteps}
	if err := cmp.Or(n.check(), s.optimiser.check()); err != nil {
		return s, err
	}
	if s.Method == engine.Adaptive {
		if err := n.checkRepeatable(a); err != nil {
			return s, err
		}
		// Padding to a power of two lets sets of many sizes share a program.
		s.Batch = max(128, 1<<bits.Len(uint(samples-1)))
	} else {
		// Each call pages its scratch memory in anew, so slow steps repay a larger
		// feed: one that takes about a tenth of a step to copy.
		values := max(callValues, int(1e8*a.StepSeconds(s.Batch)))
		s.Steps = min(s.Steps, values/(s.Batch*a.Inputs()))
	}
	for _, l := range a {
		if tooLarge(s.Batch, max(l.In.Size(), l.Out.Size())) {
			return s, fmt.Errorf("a batch of %d samples holds over 2³¹ values in one layer", s.Batch)
		}
	}
	s.Steps = max(1, min(s.Steps, int(callSeconds/a.StepSeconds(s.Batch))))

	epoch := divideUp(samples, s.Batch)
	s.total = max(cmp.Or(n.Steps, n.Epochs*epoch), n.MinSteps)
	if n.MaxSteps > 0 {
		s.total = min(s.total, n.MaxSteps)
	}
	switch {
	case n.CheckEvery > 0:
		s.check = n.CheckEvery
	case n.Epochs > 0:
		s.check = max(epoch, divideUp(s.total, n.Epochs))
	default:
		s.check = divideUp(s.total, 20)
	}
	return s, nil
}

func (n *Network) check() error {
	for _, count := range []struct {
		name  string
		value int
	}{
		{"Batch", n.Batch}, {"Epochs", n.Epochs}, {"Steps", n.Steps}, {"MinSteps", n.MinSteps},
		{"MaxSteps", n.MaxSteps}, {"CheckEvery", n.CheckEvery}, {"Patience", n.Patience},
	} {
		if count.value < 0 || count.value > math.MaxInt32 {
			return fmt.Errorf("%s is %d: it must be from 0 to %d", count.name, count.value, math.MaxInt32)
		}
	}
	switch {
	case (n.Epochs > 0) == (n.Steps > 0):
		return fmt.Errorf("set one of Epochs and Steps, not %d and %d", n.Epochs, n.Steps)
	case !nonNegative(n.Goal):
		return fmt.Errorf("goal %v is negative or not finite", n.Goal)
	case n.Loss < CrossEntropy || n.Loss > SquaredError:
		return fmt.Errorf("unknown Loss %d", n.Loss)
	case n.Balance < Unbalanced || n.Balance > SampleClasses:
		return fmt.Errorf("unknown Balance %d", n.Balance)
	case n.Keep < KeepLast || n.Keep > KeepBestAccuracy:
		return fmt.Errorf("unknown Keep %d", n.Keep)
	}
	return nil
}

// checkRepeatable refuses whatever makes the loss more than a function of the weights.
func (n *Network) checkRepeatable(a engine.Architecture) error {
	for _, l := range a {
		if l.Kind == engine.Dropout || l.Kind == engine.Normalisation {
			return errors.New("the Adaptive optimiser cannot train Dropout or BatchNorm: use Adam or SGD")
		}
	}
	if n.Augmenter != nil || n.Balance == SampleClasses {
		return errors.New("the Adaptive optimiser takes the training set as it is, without an Augmenter or SampleClasses: use Adam or SGD")
	}
	return nil
}

// EstimateSeconds returns the rough processor time of a Fit on the given
// number of samples that no patience or goal cuts short. It leaves out
// validation, augmentation and compiling, which a process does not repeat for
// each Fit. It is zero for settings that Fit would refuse.
func (n *Network) EstimateSeconds(shape []int, classes, samples int) float64 {
	a, s, err := n.planTraining(shape, classes, samples)
	if err != nil {
		return 0
	}
	return float64(s.total) * a.ExpectedSeconds(s.Batch)
}

// Multiplications counts those of a Fit on the given number of samples that no
// patience or goal cuts short: steps × batch × the multiplications of one sample's
// forward and backward pass. The backward pass has twice those of the forward
// pass, or as many in the first layer with weights, whose input needs no gradient.
//
// Only convolutions and dense layers count, without their biases, and a convolution
// counts in its direct form. So the number depends neither on the machine nor on
// how the trainer computes. Settings that Fit would refuse are an error.
func (n *Network) Multiplications(shape []int, classes, samples int) (float64, error) {
	a, s, err := n.planTraining(shape, classes, samples)
	if err != nil {
		return 0, err
	}
	return float64(s.total) * a.StepMultiplications(s.Batch), nil
}

// planTraining returns the layers and the schedule that a Fit would have.
func (n *Network) planTraining(shape []int, classes, samples int) (engine.Architecture, schedule, error) {
	if samples < 1 {
		return nil, schedule{}, fmt.Errorf("%d samples are too few to train on", samples)
	}
	p, err := n.plan(shape, classes)
	if err != nil {
		return nil, schedule{}, err
	}
	s, err := n.schedule(p.layers, samples)
	return p.layers, s, err
}

func divideUp(a, b int) int { return (a + b - 1) / b }
