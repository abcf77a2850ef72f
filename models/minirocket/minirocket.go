// Package minirocket classifies waveforms by MiniRocket's features and ridge
// regression.
//
// The method is that of A. Dempster, D. F. Schmidt and G. I. Webb, "MiniRocket: A
// Very Fast (Almost) Deterministic Transform for Time Series Classification",
// KDD 2021. A feature is the share of a waveform in which a fixed, dilated
// convolution exceeds a bias. The tests hold it to aeon's implementation.
package minirocket

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// DefaultFeatures is the paper's 10,000, rounded down to a multiple of its 84 kernels.
const DefaultFeatures = 9996

// A Model takes inputs of the shape {length} or {length, channels}, at least 9 long.
// It uses one core, and no validation set.
//
// Each feature is standardised, and each class is regressed on them as ±1, with
// the classes counted alike. The probabilities are the softmax of twice those
// scores: they order the classes, and are not calibrated.
//
// With n training inputs and m the lesser of n and Features, fitting takes time in
// proportion to n × Features × m, and 4 × n × Features + 16 × m² bytes.
type Model struct {
	Features int // rounded down to a multiple of 84; zero is DefaultFeatures

	// Strength is the ridge's penalty on the squared weights. Zero chooses among
	// 0.001, 0.01, … 10 times Features, by the squared error on a quarter of the
	// training side's groups that is held out for the purpose.
	Strength float64

	transform *transform
	ridge     *ridge
}

var errNotFitted = errors.New("minirocket has not been fitted")

func (m *Model) features() int { return cmp.Or(m.Features, DefaultFeatures) / kernels * kernels }

// Fit implements [models.Model].
func (m *Model) Fit(ctx context.Context, t models.Training) error {
	m.transform, m.ridge = nil, nil
	if err := cmp.Or(t.Check(), m.check(t.Shape)); err != nil {
		return err
	}
	tr := newTransform(t.Shape[0], t.Size()/t.Shape[0], m.features())
	tr.fit(t.Train.X, seed.Rand(t.Seed, "biases"))
	var err error
	if t.Train.X, err = tr.apply(ctx, t.Train.X); err != nil {
		return err
	}
	r, err := fitRidge(ctx, t.Train, t.Classes, m.Strength, seed.Rand(t.Seed, "held out"))
	if err == nil {
		m.transform, m.ridge = tr, r
	}
	return err
}

func (m *Model) check(shape []int) error {
	switch {
	case m.features() < kernels:
		return fmt.Errorf("minirocket: %d features are fewer than its %d kernels", m.Features, kernels)
	case !(m.Strength >= 0 && m.Strength < 1e300):
		return fmt.Errorf("minirocket: Strength is %v, and must be finite and not negative", m.Strength)
	case len(shape) == 0 || len(shape) > 2 || shape[0] < taps:
		return fmt.Errorf("minirocket takes waveforms of the shape {length, channels}, at least %d long, not %v", taps, shape)
	}
	return nil
}

// Predict implements [models.Model].
func (m *Model) Predict(x [][]float32) ([][]float64, error) {
	if m.ridge == nil {
		return nil, errNotFitted
	}
	if err := models.CheckInputs(x, m.transform.length*m.transform.channels); err != nil {
		return nil, err
	}
	const batch = 16 * lanes // so that a night's features are never held at once
	p := make([][]float64, 0, len(x))
	for first := 0; first < len(x); first += batch {
		features, err := m.transform.apply(context.Background(), x[first:min(first+batch, len(x))])
		if err != nil {
			return nil, err
		}
		p = append(p, m.ridge.probabilities(features)...)
	}
	return p, nil
}

// Parameters implements [models.Sized]: the biases, and each class's weights and intercept.
func (m *Model) Parameters() int {
	if m.ridge == nil {
		return 0
	}
	return m.transform.features + (m.transform.features+1)*len(m.ridge.weights)
}

// EstimateSeconds implements [models.Estimator].
func (m *Model) EstimateSeconds(shape []int, _, n int) float64 {
	values := float64(n) * float64(m.features())
	side := float64(min(n, m.features()))
	return values*(2e-8+1e-10*float64(models.Training{Shape: shape}.Size())+4e-11*side) + 6e-11*side*side*side
}
