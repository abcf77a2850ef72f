package waveform

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// A Transform is a paper's processing of one window. Its value is its settings,
// which are saved with a model as JSON.
type Transform interface {
	// Rate is the sample rate that it takes, in hertz.
	Rate() float64

	// Plan returns the processing of channels of the given length.
	Plan(length int) (func(channels [][]float64) ([]float64, error), error)
}

// An Adapted model is a classifier behind a transform, so that it can be given any task's waveform.
type Adapted struct {
	Model     models.Model
	Transform Transform // nil leaves the waveform as it is
	Seconds   float64   // of a window

	// PerClass, if positive, trains on equally many windows of each class, drawn at
	// random, and at most so many. It is for a model that cannot weight the classes.
	PerClass int

	Shape []int // of a waveform; Fit sets it
}

// Adapt returns an [Adapted] model, which has a history and a backend if m has both.
func Adapt(m models.Model, t Transform, seconds float64, perClass int) models.Model {
	a := Adapted{Model: m, Transform: t, Seconds: seconds, PerClass: perClass}
	if _, ok := m.(network); ok {
		return &adaptedNetwork{a}
	}
	return &a
}

// Unwrap returns the [Adapted] model that m is, or nil if it is none.
func Unwrap(m models.Model) *Adapted {
	switch a := m.(type) {
	case *Adapted:
		return a
	case *adaptedNetwork:
		return &a.Adapted
	}
	return nil
}

type network interface {
	models.Historian
	models.Accelerated
}

type adaptedNetwork struct{ Adapted }

func (a *adaptedNetwork) History() models.History { return a.Model.(network).History() }

func (a *adaptedNetwork) Backend() (string, error) { return a.Model.(network).Backend() }

// Fit implements [models.Model].
func (a *Adapted) Fit(ctx context.Context, t models.Training) error {
	if err := checkWaveforms(t); err != nil {
		return err
	}
	a.Shape = t.Shape
	if a.PerClass > 0 {
		t.Train = balanced(t, a.PerClass)
	}
	if a.Transform != nil {
		var errs [2]error
		t.Train.X, errs[0] = a.process(t.Train.X)
		t.Validation.X, errs[1] = a.process(t.Validation.X)
		if err := errors.Join(errs[:]...); err != nil {
			return err
		}
		t.Shape = []int{len(t.Train.X[0])}
	}
	return a.Model.Fit(ctx, t)
}

// Predict implements [models.Model].
func (a *Adapted) Predict(x [][]float32) ([][]float64, error) {
	err := checkInputs(x, a.Shape)
	if err == nil && a.Transform != nil {
		x, err = a.process(x)
	}
	if err != nil {
		return nil, err
	}
	return a.Model.Predict(x)
}

// Parameters implements [models.Sized].
func (a *Adapted) Parameters() int {
	switch m := a.Model.(type) {
	case models.Sized:
		return m.Parameters()
	case models.Historian:
		return m.History().Parameters
	}
	return 0
}

// EstimateSeconds implements [models.Estimator]. It is 0 if the classifier gives no estimate.
func (a *Adapted) EstimateSeconds(shape []int, classes, n int) float64 {
	e, ok := a.Model.(models.Estimator)
	if !ok || len(shape) != 2 {
		return 0
	}
	if a.PerClass > 0 {
		n = min(n, classes*a.PerClass)
	}
	if a.Transform != nil {
		trial := Adapted{Transform: a.Transform, Seconds: a.Seconds, Shape: shape}
		x, err := trial.process([][]float32{make([]float32, shape[0]*shape[1])})
		if err != nil {
			return 0 // Fit reports it
		}
		shape = []int{len(x[0])}
	}
	return e.EstimateSeconds(shape, classes, n)
}

func (a *Adapted) process(x [][]float32) ([][]float32, error) {
	var plan func([][]float64) ([]float64, error)
	from, to := float64(a.Shape[0])/a.Seconds, a.Transform.Rate()
	inputs := make([][]float32, len(x))
	for i := range x {
		var err error
		channels := separate(x[i], a.Shape[1])
		for c := range channels {
			switch {
			case math.Abs(from-to) < 1e-6:
			case from < to:
				channels[c], err = dsp.Spline(channels[c], from, to)
			default:
				channels[c], err = dsp.Resample(channels[c], from, to)
			}
			if err != nil {
				return nil, err
			}
		}
		if plan == nil {
			if plan, err = a.Transform.Plan(len(channels[0])); err != nil {
				return nil, err
			}
		}
		values, err := plan(channels)
		if err != nil {
			return nil, fmt.Errorf("input %d: %w", i, err)
		}
		inputs[i] = datasets.Float32s(values)
	}
	return inputs, nil
}

func balanced(t models.Training, limit int) models.Samples {
	w := datasets.Windows{Classes: make([]string, t.Classes)}
	for i, class := range t.Train.Y {
		w.Items = append(w.Items, datasets.Window{Recording: i, Class: class})
	}
	w.Balance(limit, seed.Rand(t.Seed, "balance"))
	kept := make([]int, len(w.Items))
	for i, item := range w.Items {
		kept[i] = item.Recording
	}
	return t.Train.Subset(kept)
}
