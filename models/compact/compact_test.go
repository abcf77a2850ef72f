package compact_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/compact"
)

// waves has a slow wave, a fast one, and a slow one that is a tenth as deep. All are in the given unit.
func waves(n int, unit float64, seed uint64) (s models.Samples) {
	rng := rand.New(rand.NewPCG(seed, 0))
	for i := range n {
		class, x := i%3, make([]float32, 100)
		period, depth := []float64{40, 20, 40}[class]*(0.9+0.2*rng.Float64()), []float64{1, 1, 0.1}[class]*(0.7+0.6*rng.Float64())
		phase, offset := 7*rng.Float64(), rng.NormFloat64()
		for k := range x {
			x[k] = float32(unit * (offset + depth*(math.Sin(2*math.Pi*float64(k)/period+phase)+0.1*rng.NormFloat64())))
		}
		s.X, s.Y = append(s.X, x), append(s.Y, class)
	}
	return s
}

func training(unit float64) models.Training {
	return models.Training{Shape: []int{100, 1}, Classes: 3, Train: waves(150, unit, 1)}
}

func TestItLearnsRateAndDepthInAnyUnit(t *testing.T) {
	for _, unit := range []float64{1e-6, 1e4} {
		m, test := &compact.Model{Steps: 200}, waves(90, unit, 2)
		if err := m.Fit(t.Context(), training(unit)); err != nil {
			t.Fatal(err)
		}
		p, err := m.Predict(test.X)
		if err != nil {
			t.Fatal(err)
		}
		wrong := 0
		for i := range p {
			if floats.MaxIdx(p[i]) != test.Y[i] {
				wrong++
			}
		}
		if parameters := m.History().Parameters; wrong > 4 || parameters == 0 || parameters >= 200_000 {
			t.Errorf("unit %g: %d of %d are wrong, with %d parameters", unit, wrong, len(p), parameters)
		}
	}
}

func TestBadInputIsNamed(t *testing.T) {
	want := func(err error, text string) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want an error with %q", err, text)
		}
	}
	m, data := &compact.Model{Steps: 2}, training(1)
	_, err := m.Predict(data.Train.X)
	want(err, "not been fitted")
	for _, shape := range [][]int{{100}, {25, 4}, {2, 50}, {10, 10, 1}} {
		other := data
		other.Shape = shape
		want(m.Fit(t.Context(), other), "compact takes waveforms")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := m.Fit(ctx, data); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled Fit gave %v", err)
	}
	if err := m.Fit(t.Context(), data); err != nil {
		t.Fatal(err)
	}
	_, err = m.Predict([][]float32{data.Train.X[0][:99]})
	want(err, "input 0 has 99 values")
	_, err = m.Predict([][]float32{data.Train.X[0], slices.Repeat([]float32{float32(math.NaN())}, 100)})
	want(err, "value 0 of input 1 is NaN")
}
