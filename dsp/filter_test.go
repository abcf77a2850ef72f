package dsp

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestFilterMatchesSciPy(t *testing.T) {
	x := stored(t, "x")[:50]
	for name, f := range map[string]Filter{
		"low5":  must(LowPass(5, 2, 25)),
		"high3": must(HighPass(3, 0.5, 10)),
		"band4": must(BandPass(4, 0.1, 2, 256)),
		"band5": must(BandPass(5, 0.1, 2, 10)),
	} {
		matches(t, "sosfilt/"+name, f.Causal(x))
		near(t, name, must(f.ZeroPhase(x)), stored(t, "sosfiltfilt/"+name), 1e-7)
	}
	near(t, "input afterwards", x, stored(t, "x")[:50], 0)
}

// Away from the ends a tone comes out undelayed, scaled by Butterworth's 1/(1+Ω²ⁿ).
func TestZeroPhaseGain(t *testing.T) {
	const rate = 20
	rng := seeded()
	for order := 1; order <= 12; order++ {
		low, high := 1+rng.Float64(), 3+3*rng.Float64()
		for _, freq := range []float64{low, high, 0.8 * low, 1.1 * high, 2.5} {
			w, wl, wh := math.Tan(math.Pi*freq/rate), math.Tan(math.Pi*low/rate), math.Tan(math.Pi*high/rate)
			for _, c := range []struct {
				filter Filter
				omega  float64
			}{
				{must(LowPass(order, high, rate)), w / wh},
				{must(HighPass(order, low, rate)), wl / w},
				{must(BandPass(order, low, high, rate)), (w*w - wl*wh) / (w * (wh - wl))},
			} {
				want := tone(4000, freq, rate)
				got := must(c.filter.ZeroPhase(want))
				for i := range want {
					want[i] /= 1 + math.Pow(c.omega, float64(2*order))
				}
				near(t, fmt.Sprint("order ", order, " at ", freq), got[1900:2100], want[1900:2100], 1e-7)
			}
		}
	}
}

func TestZeroPhaseKeepsAConstant(t *testing.T) {
	x := slices.Repeat([]float64{7}, 60)
	for order := 1; order <= 12; order++ {
		near(t, "constant", must(must(LowPass(order, 1, 50)).ZeroPhase(x)), x, 1e-11)
	}
}

func TestFilterRefusals(t *testing.T) {
	refusal(t, "order")(LowPass(0, 1, 10))
	refusal(t, "half the sample rate")(HighPass(2, 5, 10))
	refusal(t, "cutoff NaN")(LowPass(2, math.NaN(), 10))
	refusal(t, "sample rate must")(LowPass(2, 1, math.Inf(1)))
	refusal(t, "low edge")(BandPass(2, 2, 1, 10))
	refusal(t, "more than 15 samples")(must(BandPass(2, 1, 2, 10)).ZeroPhase(make([]float64, 15)))
}

// A minute at 256 Hz through the rate paper's band.
func BenchmarkFilter(b *testing.B) {
	x := noise(seeded(), 15360)
	for _, order := range []int{2, 4} {
		f := must(BandPass(order, 0.1, 2, 256))
		b.Run(fmt.Sprintf("order=%d/pass=causal", order), func(b *testing.B) {
			for b.Loop() {
				f.Causal(x)
			}
		})
		b.Run(fmt.Sprintf("order=%d/pass=zerophase", order), func(b *testing.B) {
			for b.Loop() {
				must(f.ZeroPhase(x))
			}
		})
	}
}
