package dsp

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/dsp/window"
)

func TestPeriodogramMatchesSciPy(t *testing.T) {
	_, power, err := Periodogram(stored(t, "x"), 10, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	matches(t, "periodogram", power)
}

func TestPeaksOfATone(t *testing.T) {
	const spacing = 1.0 / 30
	rng := seeded()
	for range 200 {
		want := 0.2 + rng.Float64()
		freqs, power, err := Periodogram(tone(300, want, 10), 10, window.Hann, 0)
		if err != nil {
			t.Fatal(err)
		}
		raw, fine := must(Peak(freqs, power, 0.1, 2)), must(InterpolatedPeak(freqs, power, 0.1, 2))
		if math.Abs(raw-want) > 0.501*spacing || math.Abs(math.Remainder(raw, spacing)) > 1e-12 || math.Abs(fine-want) > 0.02*spacing {
			t.Fatalf("a tone of %g Hz peaks at %g, or interpolated at %g", want, raw, fine)
		}
	}
}

func TestInterpolatedPeakCases(t *testing.T) {
	bell := func(f float64) float64 { return math.Exp(-(f - 2.3) * (f - 2.3)) }
	for name, c := range map[string]struct {
		freqs, power    []float64
		low, high, want float64
	}{
		"uneven and falling": {[]float64{4, 2, 1}, []float64{bell(4), bell(2), bell(1)}, 0, 9, 2.3},
		"top beyond band":    {[]float64{1, 2, 4}, []float64{bell(1), bell(2), bell(4)}, 0, 2.1, 2.1},
		"on a slope":         {[]float64{1, 2, 3}, []float64{9, 3, 2}, 1.5, 9, 2},
		"last bin":           {[]float64{1, 2, 3}, []float64{1, 2, 3}, 0, 9, 3},
		"zero neighbour":     {[]float64{1, 2, 3}, []float64{0, 2, 1}, 0, 9, 2},
		"silence":            {[]float64{1, 2, 3}, []float64{0, 0, 0}, 2, 9, 2},
	} {
		near(t, name, []float64{must(InterpolatedPeak(c.freqs, c.power, c.low, c.high))}, []float64{c.want}, 1e-12)
	}
}

func TestPeakRefusals(t *testing.T) {
	refusal(t, "1 frequencies for 0")(Peak([]float64{1}, nil, 0, 2))
	refusal(t, "no bin")(InterpolatedPeak([]float64{1}, []float64{1}, 2, 3))
	refusal(t, "NaN")(Peak([]float64{1}, []float64{math.NaN()}, 0, 2))
}
