package simulate

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
)

// loudnessAndRate returns the decibels of motion in the liveliest bin of an X4
// over 40 s, and the cycles a minute of its spectral peak.
func loudnessAndRate(scene []Scatterer, rng *rand.Rand) (decibels, perMinute float64) {
	r := XeThruX4()
	r.Near, r.Far = 0.8, 1.3
	frames := must(r.Baseband(scene, 680, rng))
	var best []complex128
	for b := range frames[0] {
		z, mean := make([]complex128, len(frames)), 0i
		for _, frame := range frames {
			mean += frame[b] / 680
		}
		for i, frame := range frames {
			z[i] = frame[b] - mean
		}
		if meanPower(z) > meanPower(best) {
			best = z
		}
	}
	decibels = 10 * math.Log10(meanPower(best))
	spectrum, peak := fourier.NewCmplxFFT(680).Coefficients(nil, window.HannComplex(best)), 0.0
	for k := 2; k <= 40; k++ {
		if p := math.Hypot(cmplx.Abs(spectrum[k]), cmplx.Abs(spectrum[680-k])); p > peak {
			peak, perMinute = p, 1.5*float64(k)
		}
	}
	return decibels, perMinute
}

// chanceAbove returns the area under the ROC curve that parts x from y.
func chanceAbove(x, y []float64) (area float64) {
	for _, a := range x {
		for _, b := range y {
			if a > b {
				area++
			} else if a == b {
				area += 0.5
			}
		}
	}
	return area / float64(len(x)*len(y))
}

func TestObjectsCoverTheRatesAndStrengthsOfBreathing(t *testing.T) {
	type group struct{ decibels, rates []float64 }
	var lying, anyStance, objects group
	add := func(g *group, scene []Scatterer, rng *rand.Rand) {
		decibels, rate := loudnessAndRate(scene, rng)
		g.decibels, g.rates = append(g.decibels, decibels), append(g.rates, rate)
	}
	for seed := range uint64(300) {
		rng := personRand(seed + 1000)
		adult := func(s Stance) []Scatterer {
			m := must(drawAdult(t, seed).Perform(Script{Stance: s, Episodes: []Episode{Breathe{Duration: 40}}}, 17, rng))
			return must(m.Scatterers(View{Distance: 1}))
		}
		add(&lying, adult(Lying), rng)
		add(&anyStance, adult(Stance(seed%3)), rng)
		for _, o := range drawObjects(rng) {
			add(&objects, must(o.Scatterers(1, 680, 17, rng)), rng)
		}
	}
	for _, c := range []struct {
		name            string
		people, objects []float64
		tolerance       float64
	}{
		{"loudness, lying", lying.decibels, objects.decibels, 0.1},
		{"loudness, any stance", anyStance.decibels, objects.decibels, 0.1},
		{"rate, lying", lying.rates, objects.rates, 0.1},
		// The peak of someone upright is often that of their sway, below any breathing.
		{"rate, any stance", anyStance.rates, objects.rates, 0.2},
	} {
		p, o := slices.Sorted(slices.Values(c.people)), slices.Sorted(slices.Values(c.objects))
		area := chanceAbove(p, o)
		t.Logf("%s at 5, 50, 95%%: people %.1f, %.1f, %.1f; objects %.1f, %.1f, %.1f; area %.2f", c.name, p[15], p[150], p[285], o[60], o[600], o[1140], area)
		wantBodyFigure(t, "area for "+c.name, area, 0.5, c.tolerance)
	}
	for low := 6.0; low < 30; low += 3 {
		in := slices.DeleteFunc(slices.Clone(objects.rates), func(rate float64) bool { return rate < low || rate >= low+3 })
		if len(in) < 48 {
			t.Errorf("%d of 1200 objects peak at %g to %g a minute, want at least 4%%", len(in), low, low+3)
		}
	}
}
