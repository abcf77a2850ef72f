package multiscale

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// breathing returns lopsided cycles with a little noise.
func breathing(length int, rng *rand.Rand) []float64 {
	x, period := make([]float64, length), float64(length)/(3+3*rng.Float64())
	for i := range x {
		a := 2 * math.Pi * float64(i) / period
		x[i] = math.Cos(a) + 0.4*math.Cos(2*a) + 0.02*rng.NormFloat64()
	}
	return x
}

func describe(window []float32, channels int) (values []float64, level float64) {
	t := NewTrace(window, channels)
	level, t.Level = t.Level, 0
	for _, v := range NewBank(len(window) / channels).Describe(t) {
		values = append(values, float64(v))
	}
	return values, level
}

func TestOffsetSignAndSizeChangeOnlyTheLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		x, gain := breathing(50+rng.IntN(700), rng), -math.Exp(6*rng.NormFloat64())
		var plain, changed []float32
		for _, v := range x {
			plain, changed = append(plain, float32(v)), append(changed, float32(gain*(v+3)))
		}
		want, level := describe(plain, 1)
		got, changedLevel := describe(changed, 1)
		if d := floats.Distance(got, want, math.Inf(1)); !(d < 0.01) || math.Abs(changedLevel-level-math.Log(-gain)) > 1e-4 {
			t.Errorf("%d samples times %g: values differ by %g, and the level by %g", len(x), gain, d, changedLevel-level)
		}
	}
}

func TestARadarsPhaseAndClutterChangeNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, radians := range []float64{0.05, 0.5, 1.5, 4} {
		x := breathing(270, rng)
		echo := func(turn float64, clutter complex128) (iq []float32) {
			noise := rand.New(rand.NewPCG(5, 6))
			for _, v := range x {
				z := (cmplx.Rect(1, radians*v)+complex(noise.NormFloat64(), noise.NormFloat64())/100)*cmplx.Rect(1, turn) + clutter
				iq = append(iq, float32(real(z)), float32(imag(z)))
			}
			return iq
		}
		want, _ := describe(echo(0, 0), 2)
		got, _ := describe(echo(6*rng.Float64(), 2-1i), 2)
		if d := floats.Distance(got, want, math.Inf(1)); !(d < 0.01) {
			t.Errorf("an arc of %g radians: values differ by %g", radians, d)
		}
	}
}

// A sine of mean square 1 has the amplitude √2.
func TestAToneIsLoudestInItsBand(t *testing.T) {
	for band := 2; band < 12; band++ {
		x := make([]float32, 300)
		for i := range x {
			x[i] = float32(math.Sin(2 * math.Pi * frequency(float64(band)) * float64(i)))
		}
		values, _ := describe(x, 1)
		loud := make([]float64, bands)
		for b := range loud {
			loud[b] = math.Exp(values[b*scaleChannels])
		}
		if floats.MaxIdx(loud) != band || math.Abs(loud[band]-math.Sqrt2) > 0.1 {
			t.Errorf("a tone in band %d has the amplitudes %.2f", band, loud)
		}
	}
}

func TestEveryWindowHasFiniteValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	shapes := map[string]func(i int) float64{
		"flat":  func(int) float64 { return 5 },
		"ramp":  func(i int) float64 { return float64(i) },
		"step":  func(i int) float64 { return float64(min(i, 1)) },
		"saw":   func(i int) float64 { return float64(i % 2) },
		"huge":  func(int) float64 { return 1e30 * rng.NormFloat64() },
		"faint": func(int) float64 { return 1e-30 * rng.NormFloat64() },
	}
	for _, length := range []int{Shortest, 5, 63, 320, 321, 1000} {
		bank := NewBank(length)
		for name, shape := range shapes {
			for channels := 1; channels <= 2; channels++ {
				x := make([]float32, length*channels)
				for i := range x {
					x[i] = float32(shape(i / channels))
				}
				values, sum := bank.Describe(NewTrace(x, channels)), 0.0
				for _, v := range values {
					sum += math.Abs(float64(v))
				}
				if len(values) != Size || !(sum < 1e6) {
					t.Errorf("%s, {%d, %d}: %d values whose sizes sum to %g", name, length, channels, len(values), sum)
				}
			}
		}
	}
}
