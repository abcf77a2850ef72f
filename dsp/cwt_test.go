package dsp

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestCWTMatchesPyWavelets(t *testing.T) {
	x := stored(t, "x")[:40]
	c := must(NewCWT(len(x), 10, []float64{0.1, 0.47, 0.8125, 2, 5}))
	matches(t, "cwt", slices.Concat(must(c.Transform(x))...))
	var want []float64
	for row := range slices.Chunk(stored(t, "cwt"), len(x)) {
		want = append(want, floats.Dot(row, row)/float64(len(x)))
	}
	near(t, "mean power", must(c.MeanPower(x)), want, 1e-9)
}

// Trailing zeros change the plan's lengths but no coefficient, unless the convolution wraps round.
func TestCWTDoesNotWrap(t *testing.T) {
	rng := seeded()
	for n := 1; n < 130; n++ {
		freqs := generate(1+rng.IntN(5), func(float64) float64 { return 0.2 + 4*rng.Float64() })
		x := noise(rng, n)
		long := must(must(NewCWT(n+500, 10, freqs)).Transform(append(x, make([]float64, 500)...)))
		for i, row := range must(must(NewCWT(n, 10, freqs)).Transform(x)) {
			near(t, fmt.Sprint("length ", n), row, long[i][:n], 1e-10)
		}
	}
}

func TestCWTPeaksAtATone(t *testing.T) {
	freqs := floats.LogSpan(make([]float64, 64), 0.1, 2)
	c := must(NewCWT(600, 10, freqs))
	for _, want := range []float64{0.2, 0.33, 0.7} {
		got := must(InterpolatedPeak(freqs, must(c.MeanPower(tone(600, want, 10))), 0.1, 2))
		near(t, "peak", []float64{got}, []float64{want}, 0.01)
	}
}

func TestCWTRefusals(t *testing.T) {
	refusal(t, "sample rate must")(NewCWT(8, 0, []float64{1}))
	refusal(t, "1 sample")(NewCWT(0, 10, []float64{1}))
	refusal(t, "1 frequency")(NewCWT(8, 10, nil))
	refusal(t, "frequency 0 Hz")(NewCWT(8, 10, []float64{0}))
	refusal(t, "frequency 6 Hz")(NewCWT(8, 10, []float64{6}))
	c := must(NewCWT(2, 10, []float64{1}))
	refusal(t, "planned for 2")(c.Transform([]float64{1}))
	refusal(t, "NaN")(c.MeanPower([]float64{1, math.NaN()}))
}

// Thirty seconds at 64 frequencies from 0.1 to 2 Hz.
func BenchmarkCWT(b *testing.B) {
	for _, rate := range []int{16, 256} {
		x := noise(seeded(), 30*rate)
		c := must(NewCWT(len(x), float64(rate), floats.LogSpan(make([]float64, 64), 0.1, 2)))
		b.Run(fmt.Sprintf("rate=%d/out=coefficients", rate), func(b *testing.B) {
			for b.Loop() {
				must(c.Transform(x))
			}
		})
		b.Run(fmt.Sprintf("rate=%d/out=power", rate), func(b *testing.B) {
			for b.Loop() {
				must(c.MeanPower(x))
			}
		})
	}
}
