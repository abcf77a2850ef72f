package dsp

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

// The reference minimises Taubin's criterion with scipy.optimize.
func TestFitCircleMatchesSciPy(t *testing.T) {
	arc := stored(t, "arc")
	c := must(FitCircle(generate(len(arc)/2, func(i float64) complex128 { return complex(arc[2*int(i)], arc[2*int(i)+1]) })))
	near(t, "circle", []float64{real(c.Centre), imag(c.Centre), c.Radius}, stored(t, "circle"), 1e-7)
}

func TestFitCircleIsExactWithoutNoise(t *testing.T) {
	rng := seeded()
	for range 200 {
		radius, start, arc := math.Exp(5*rng.NormFloat64()), 7*rng.Float64(), 0.05+6*rng.Float64()
		centre, n := gaussian(rng, 30*radius), 3+rng.IntN(50)
		c := must(FitCircle(generate(n, func(i float64) complex128 { return centre + cmplx.Rect(radius, start+arc*i/float64(n)) })))
		if cmplx.Abs(c.Centre-centre)+math.Abs(c.Radius-radius)+c.Residual > 1e-7*radius {
			t.Fatalf("got %+v, want centre %g and radius %g", c, centre, radius)
		}
	}
}

// The errors on short arcs and in pure noise are those that FitCircle states.
func TestFitCircleInNoise(t *testing.T) {
	const n, sigma, trials = 400, 0.01, 200
	rng := seeded()
	for _, arc := range []float64{0.4, 0.8, 1.6} {
		var squares float64
		for range trials {
			c := must(FitCircle(generate(n, func(i float64) complex128 { return cmplx.Rect(1, arc*i/n) + gaussian(rng, sigma) })))
			squares += squaredAbs(c.Centre)
		}
		near(t, "error of the centre", []float64{math.Sqrt(squares / trials)}, []float64{27 * sigma / (arc * arc * math.Sqrt(n))}, 0.2)
	}
	c := must(FitCircle(complexNoise(rng, 5000)))
	near(t, "residual of noise", []float64{c.Residual / c.Radius}, []float64{0.5}, 0.1)
}

func TestFitCircleRefusals(t *testing.T) {
	refusal(t, "at least 3")(FitCircle([]complex128{0, 1}))
	refusal(t, "sample 2")(FitCircle([]complex128{0, 1, cmplx.NaN()}))
	refusal(t, "coincide")(FitCircle(make([]complex128, 5)))
	refusal(t, "coincide")(FitCircle(slices.Repeat([]complex128{0.1 + 0.7i}, 1000)))
	refusal(t, "line")(FitCircle(generate(50, func(i float64) complex128 { return 3 + scale(0.1+0.3i, i) })))
	refusal(t, "line")(FitCircle([]complex128{1, 2i, 1, 2i, 1}))
}
