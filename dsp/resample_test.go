package dsp

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestResampleMatchesSciPy(t *testing.T) {
	x := stored(t, "x")
	matches(t, "resample/10", must(Resample(slices.Repeat(x, 5), 250, 10)))
	matches(t, "resample/17", must(Resample(slices.Repeat(x, 5), 250, 17)))
	matches(t, "resample/256", must(Resample(x[:50], 250, 256)))
}

func TestResampleKeepsBreathingAndStopsAliases(t *testing.T) {
	for _, c := range [][2]float64{{250, 10}, {250, 256}, {250, 17}, {10, 256}, {25.04, 10}, {50.0 / 3, 25}, {100, 3 * math.Pi}, {10, 10}} {
		from, to := c[0], c[1]
		x := tone(int(30*from), 0.3, from)
		if from > 2*to {
			floats.Add(x, tone(len(x), 0.9*to, from))
		}
		got := must(Resample(x, from, to))
		lo, hi := int(5*to), int(25*to)
		near(t, fmt.Sprint(c), got[lo:hi], tone(hi, 0.3, to)[lo:], 3e-3)
	}
}

func TestRateRatio(t *testing.T) {
	rng := seeded()
	for range 5000 {
		p, q := 1+rng.IntN(maxFactor), 1+rng.IntN(maxFactor)
		if up, down, err := rateRatio(float64(q)/100, float64(p)/100); err != nil || up*q != down*p || up == 0 {
			t.Fatalf("%d/%d became %d/%d, %v", p, q, up, down, err)
		}
		ratio := math.Exp(19 * (rng.Float64() - 0.5))
		if up, down, err := rateRatio(1, ratio); err != nil || !(math.Abs(float64(up)/float64(down)/ratio-1) <= 1.0/maxFactor) {
			t.Fatalf("%g became %d/%d, %v", ratio, up, down, err)
		}
	}
}

func TestResampleRefusals(t *testing.T) {
	refusal(t, "sample rate")(Resample([]float64{1}, 0, 10))
	refusal(t, "factor")(Resample([]float64{1}, 1, 1e9))
	refusal(t, "sample 0 is NaN")(Resample([]float64{math.NaN()}, 2, 1))
}

// Five minutes of a belt at 250 Hz.
func BenchmarkResample(b *testing.B) {
	x := noise(seeded(), 75000)
	for _, to := range []float64{10, 256} {
		b.Run(fmt.Sprint("to=", to), func(b *testing.B) {
			for b.Loop() {
				must(Resample(x, 250, to))
			}
		})
	}
}
