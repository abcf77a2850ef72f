package dsp

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestHaarMatchesPyWavelets(t *testing.T) {
	x := stored(t, "x")
	matches(t, "haar/32", slices.Concat(must(Haar(x[:32], 3))...))
	matches(t, "haar/21", slices.Concat(must(Haar(x[:21], 3))...))
}

func TestHaarKeepsEnergy(t *testing.T) {
	x := noise(seeded(), 128)
	for levels := 1; levels <= 7; levels++ {
		bands := must(Haar(x, levels))
		if len(bands) != levels+1 || len(bands[1]) != 128>>levels {
			t.Errorf("%d levels gave %d bands, and %d details at the last", levels, len(bands), len(bands[1]))
		}
		near(t, "norm", []float64{floats.Norm(slices.Concat(bands...), 2)}, []float64{floats.Norm(x, 2)}, 1e-13)
	}
}

func TestHaarRefusals(t *testing.T) {
	refusal(t, "which have 7")(Haar(make([]float64, 128), 8))
	refusal(t, "0 Haar levels")(Haar(make([]float64, 128), 0))
	refusal(t, "0 samples")(Haar(nil, 1))
}
