package wrap

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// breaths returns 90 s of uneven breathing of about ±1.
func breaths(rng *rand.Rand, rate, noise float64) []float64 {
	x := make([]float64, int(90*rate))
	pace, start := 0.15+0.25*rng.Float64(), 7*rng.Float64()
	for i := range x {
		t := float64(i) / rate
		turn := 2*math.Pi*pace*t + start + 0.5*math.Sin(0.2*t)
		x[i] = (1+0.1*math.Sin(0.13*t))*(math.Sin(turn)+0.15*math.Sin(2*turn+1)) + noise*rng.NormFloat64()
	}
	return x
}

func mapped(x []float64, f func(i int, v float64) float64) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = f(i, v)
	}
	return y
}

// spread returns by how much the difference of two traces varies.
func spread(got, want []float64) float64 {
	d := slices.DeleteFunc(floats.SubTo(make([]float64, len(got)), got, want), math.IsNaN)
	return slices.Max(d) - slices.Min(d)
}

func TestWrappedTracesAreRestored(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name                    string
		low, length, digit      float64
		size, centre, noise, hz float64 // the first three in periods
		said                    string
	}{
		{"atan2", -math.Pi, 2 * math.Pi, 1e-4, 0.6, 0.1, 0.005, 20, "at 2π"},
		{"from zero", 0, 2 * math.Pi, 1e-2, 2, 0, 0.005, 50, "at 2π"},
		{"shallow, at the cut", -math.Pi, 2 * math.Pi, 1e-4, 0.02, 0.5, 0.002, 20, "at 2π"},
		{"noisy", -math.Pi, 2 * math.Pi, 1e-4, 0.6, 0, 0.04, 20, "at 2π"},
		{"near the limit", -math.Pi, 2 * math.Pi, 1e-4, 1.6, 0, 0.01, 10, "at 2π"},
		{"atan", -math.Pi / 2, math.Pi, 1e-4, 0.8, 0, 0.005, 20, "at π"},
		{"degrees", -180, 360, 0.1, 0.7, 0, 0.005, 20, "at 360"},
		{"whole degrees", 0, 360, 1, 0.7, 0, 0.002, 20, "at 360"},
		{"millimetres", 0, 1.947, 1e-5, 1.2, 0, 0.002, 20, "at about 1.9"},
		{"8 bits", 0, 1 << 8, 1, 0.3, 0, 0.004, 25, "at 2^8"},
		{"12 bits", 0, 1 << 12, 1, 0.2, 0.05, 0.002, 25, "at 2^12"},
		{"16 bits", 0, 1 << 16, 1, 0.01, 0, 0.0002, 100, "at 2^16"},
		{"16 bits, unsigned as signed", -1 << 15, 1 << 16, 1, 0.1, 0.5, 0.001, 25, "at 2^16"},
		{"24 bits", 0, 1 << 24, 1, 0.001, 0, 0, 25, "at 2^24"},
		{"32 bits", 0, 1 << 32, 1, 1e-7, 0, 1e-9, 25, "at 2^32"},
	} {
		for range 20 {
			want := mapped(breaths(rng, c.hz, c.noise/c.size), func(i int, v float64) float64 {
				if i == 300 {
					return math.NaN()
				}
				return c.digit * math.Round(c.length*(c.centre+c.size*v)/c.digit)
			})
			if c.size > 1 {
				want[300] = (want[299] + want[301]) / 2 // two fast steps can hide a turn
			}
			got := mapped(want, func(_ int, v float64) float64 { return v - c.length*math.Floor((v-c.low)/c.length) })
			if said := Undo(got); !strings.Contains(said, c.said) || !(spread(got, want) < 0.02*c.length*c.size) {
				t.Errorf("%s: %q, off by %g", c.name, said, spread(got, want))
				break
			}
		}
	}
}

func TestUnsignedCountsBecomeTheSignedOnes(t *testing.T) {
	want := mapped(breaths(rand.New(rand.NewPCG(3, 4)), 25, 0.01), func(_ int, v float64) float64 { return math.Round(900*v) - 100 })
	got := mapped(want, func(_ int, v float64) float64 { return float64(uint16(int16(v))) })
	if Undo(got); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got[:5], want[:5])
	}
}

func TestHonestTracesAreLeftAlone(t *testing.T) {
	seed := rand.NewPCG(0, 0)
	rng := rand.New(seed)
	high := func(v float64) float64 { return (1 + math.Copysign(1, v)) / 2 }
	for name, f := range map[string]func(i int, v float64) float64{
		"breaths of ±π":     func(_ int, v float64) float64 { return max(-math.Pi, min(math.Pi, 3*v)) },
		"clipped":           func(_ int, v float64) float64 { return math.Round(max(0, min(4095, 2048+9000*v))) },
		"a button":          func(_ int, v float64) float64 { return 255 * high(v) },
		"a noisy trigger":   func(_ int, v float64) float64 { return 5*high(v) + 0.02*rng.NormFloat64() },
		"a 10-bit trigger":  func(_ int, v float64) float64 { return math.Round(20 + 980*high(v) + 3*rng.NormFloat64()) },
		"lost as zero":      func(i int, v float64) float64 { return math.Round(3800+200*v) * min(float64(i%200), 1) },
		"a step in posture": func(i int, v float64) float64 { return 0.1*v + 6*high(float64(i-70)) },
		"a counter":         func(i int, _ float64) float64 { return float64(i % 256) },
		"a short counter":   func(i int, _ float64) float64 { return float64(i % 16) },
		"white noise":       func(int, float64) float64 { return rng.NormFloat64() },
		"uniform noise":     func(int, float64) float64 { return float64(rng.IntN(256)) },
		"a few counts":      func(_ int, v float64) float64 { return math.Round(v + 0.5*rng.NormFloat64()) },
		"sensors in turn":   func(i int, v float64) float64 { return v + 30*float64(i%2) },
		"tidal volume":      func(i int, v float64) float64 { return (500 + 20*v) * min(float64(i%40)/15, 1) },
	} {
		seed.Seed(5, 6)
		for _, rate := range []float64{1, 2, 5, 25, 100} {
			for range 200 / int(rate) {
				want := mapped(breaths(rng, rate, 0.02), f)
				got := slices.Clone(want)
				if said := Undo(got); said != "" || !slices.Equal(got, want) {
					t.Errorf("%s at %g Hz: %q", name, rate, said)
					break
				}
			}
		}
	}
}

func TestWhatCannotBeUnwrappedIsSaid(t *testing.T) {
	rng, noise := rand.New(rand.NewPCG(7, 8)), rand.New(rand.NewPCG(8, 9))
	for said, f := range map[string]func(i int, v float64) float64{
		"too noisy": func(int, float64) float64 { return 2 * math.Pi * noise.Float64() },
		"one way":   func(i int, v float64) float64 { return math.Mod(0.08*float64(i)+0.1*v+1, 2*math.Pi) },
	} {
		want := mapped(breaths(rng, 20, 0), f)
		if got := slices.Clone(want); !strings.Contains(Undo(got), said) || !slices.Equal(got, want) {
			t.Errorf("no word of %q, or the trace is changed", said)
		}
	}
}

func TestAPhaseThatOutrunsItsSamples(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for _, fastest := range []float64{0, 0.1, 1, 2.7, 3.8, 4.4, 7} { // radians a frame
		var want []float64
		var frames [][]complex128
		for i := range 900 {
			want = append(want, fastest/0.157*math.Sin(0.157*float64(i)+1)+0.03*rng.NormFloat64())
			noise := 0.02 * complex(rng.NormFloat64(), rng.NormFloat64())
			frames = append(frames, []complex128{5 + noise/2, 2i + cmplx.Rect(1, want[i]) + noise})
		}
		if got := TooFast(frames); got != (fastest > math.Pi) {
			t.Errorf("%g rad a frame: too fast is %t", fastest, got)
		}
		got := mapped(want, func(_ int, v float64) float64 { return fold(v, 2*math.Pi) })
		if said := Undo(got); strings.Contains(said, "too fast") != (fastest > math.Pi) || fastest < 5 && spread(got, want) > 1e-9 {
			t.Errorf("%g rad a sample: %q, off by %g", fastest, said, spread(got, want))
		}
	}
}
