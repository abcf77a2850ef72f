package simulate

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/stat"
)

func TestCWPhaseAndRangeLoss(t *testing.T) {
	target := movingBy(500, 0.3, func(i float64) float64 { return 0.5 + i/200 })
	for _, carrier := range []float64{1.6e9, 7.29e9, 24e9, 79e9} {
		r := CW{Carrier: carrier, SampleRate: 10}
		k := 4 * math.Pi / r.Wavelength()
		for i, z := range must(r.Observe([]Scatterer{target, stillAt(2, 1)}, 500, personRand(1))) {
			x := target.Range[i]
			wantEcho(t, "sample", z, cmplx.Rect(0.3/(x*x), k*x)+cmplx.Rect(0.25, k*2), 1e-10)
		}
	}
	fading := Scatterer{[]float64{2}, []float64{4, 8}}
	z := must(CW{Carrier: 1e9, SampleRate: 1}.Observe([]Scatterer{fading}, 2, personRand(1)))
	wantBodyFigure(t, "echo of a changing amplitude", cmplx.Abs(z[1]), 2, 1e-12)
}

// By the Jacobi-Anger expansion, harmonic n of a sine of amplitude a is Jn(4πa/λ).
func TestCWSineHasBesselHarmonics(t *testing.T) {
	const n, a, distance = 256, 0.002, 1000 // so far that range loss is constant
	target := movingBy(n, distance*distance, func(i float64) float64 { return distance + a*math.Sin(2*math.Pi*i/n) })
	for _, carrier := range []float64{1.6e9, 24e9, 79e9} {
		z := must(CW{Carrier: carrier, SampleRate: 64}.Observe([]Scatterer{target}, n, personRand(1)))
		for h, c := range fourier.NewCmplxFFT(n).Coefficients(nil, z)[:10] {
			wantBodyFigure(t, "harmonic", cmplx.Abs(c)/n, math.Abs(math.Jn(h, 4*math.Pi*a*carrier/SpeedOfLight)), 1e-5)
		}
	}
}

func TestCWOffsetAndImbalance(t *testing.T) {
	r := CW{Carrier: 24e9, SampleRate: 10, Offset: 3 - 2i, GainImbalance: 0.2, PhaseImbalance: 0.3}
	target := movingBy(50, 1, func(i float64) float64 { return 1 + i*2e-4 })
	for i, z := range must(r.Observe([]Scatterer{target}, 50, personRand(1))) {
		x := target.Range[i]
		phase := 4 * math.Pi * x / r.Wavelength()
		wantEcho(t, "sample", z, complex(3+math.Cos(phase)/(x*x), -2+1.2*math.Sin(phase+0.3)/(x*x)), 1e-10)
	}
}

func TestCWNoiseAndPhaseNoise(t *testing.T) {
	const n = 200000
	r := CW{Carrier: SpeedOfLight, SampleRate: 100, Noise: 0.5}
	wantBodyFigure(t, "noise power", meanPower(must(r.Observe(nil, n, personRand(1)))), 0.25, 0.003)

	r.Noise, r.PhaseNoise, r.PhaseNoiseTime = 0, 0.1, 0.05
	phases := make([]float64, n)
	for i, z := range must(r.Observe([]Scatterer{stillAt(1, 1)}, n, personRand(1))) {
		phases[i] = cmplx.Phase(z)
	}
	wantBodyFigure(t, "phase noise", stat.StdDev(phases, nil), 0.1, 0.002)
	wantBodyFigure(t, "its correlation after PhaseNoiseTime", stat.Correlation(phases[5:], phases[:n-5], nil), 1/math.E, 0.02)
}

func TestCWFollowsItsSeed(t *testing.T) {
	observe := func(seed uint64) []complex128 { return must(LBandCW().Observe(nil, 20, personRand(seed))) }
	if !slices.Equal(observe(1), observe(1)) || slices.Equal(observe(1), observe(2)) {
		t.Error("the samples must be the same for one seed and differ for two")
	}
}

func TestBadCW(t *testing.T) {
	wantFieldsChecked(t, LBandCW(), func(r CW) error { return errorOf(r.Observe(nil, 1, personRand(1))) })
}

func BenchmarkCWFiveMinutes(b *testing.B) {
	r, rng := LBandCW(), personRand(1)
	scene, n := adultInRoom(b, 300, r.SampleRate)
	for b.Loop() {
		must(r.Observe(scene, n, rng))
	}
}
