package dsp

import (
	"math"
	"math/cmplx"
	"testing"
)

func TestPhaseMatchesNumPy(t *testing.T) {
	x := stored(t, "x")
	matches(t, "unwrap", Unwrap(generate(40, func(i float64) float64 { return 7 * x[int(i)] })))
	matches(t, "arctangent", Arctangent(storedComplex(t)[:40], 2+2i))
}

func TestArctangentRecoversARandomWalk(t *testing.T) {
	rng, phase := seeded(), 0.0
	want := generate(5000, func(float64) float64 { phase += 6 * (rng.Float64() - 0.5); return phase })
	iq := generate(len(want), func(i float64) complex128 { return 5 - 3i + cmplx.Rect(0.2, want[int(i)]) })
	near(t, "phase", Arctangent(iq, 5-3i), want, 1e-13)
}

func TestUnwrapEdges(t *testing.T) {
	near(t, "steps of π", Unwrap([]float64{0, math.Pi, 0, -math.Pi}), []float64{0, math.Pi, 0, -math.Pi}, 0)
	if got := Unwrap([]float64{3, math.NaN(), -3}); !math.IsNaN(got[1]) || math.Abs(got[2]-(2*math.Pi-3)) > 1e-12 {
		t.Errorf("across a gap: %v", got)
	}
}
