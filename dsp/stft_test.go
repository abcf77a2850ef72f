package dsp

import (
	"math"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
)

func TestSTFTMatchesSciPy(t *testing.T) {
	for name, c := range map[string]STFTConfig{
		"stft/even":    {Length: 32},
		"stft/odd":     {Length: 31, Points: 45},
		"stft/band":    {Length: 41, Points: 1000, Low: 0.4, High: 0.55},
		"stft/complex": {Length: 34, Points: 68, Low: -1, High: 2},
	} {
		c.Rate, c.Hop, c.Window = 10, 25, window.Hann
		s := must(NewSTFT(c))
		matches(t, name+"/f", s.Frequencies())
		if c.Low < 0 {
			matches(t, name, slices.Concat(must(s.PowerComplex(storedComplex(t)))...))
		} else {
			matches(t, name, slices.Concat(must(s.Power(stored(t, "x")))...))
		}
	}
}

// The density integrates to the mean square, whatever the length and padding.
func TestSTFTKeepsPower(t *testing.T) {
	rng := seeded()
	for n := 2; n < 100; n++ {
		c := STFTConfig{Rate: 7, Length: n, Points: n + rng.IntN(2)*rng.IntN(200), KeepMean: true}
		x, z := noise(rng, n), complexNoise(rng, n)
		oneSided := must(must(NewSTFT(c)).Power(x))[0]
		c.Low = -c.Rate / 2
		twoSided := must(must(NewSTFT(c)).PowerComplex(z))[0]
		spacing := c.Rate / float64(c.Points)
		near(t, "power", []float64{floats.Sum(oneSided) * spacing, floats.Sum(twoSided) * spacing},
			[]float64{floats.Dot(x, x) / float64(n), floats.Dot(parts(z), parts(z)) / float64(n)}, 1e-11)
	}
}

func TestSTFTConfinesANaN(t *testing.T) {
	x := noise(seeded(), 48)
	x[20] = math.NaN()
	for i, power := range must(must(NewSTFT(STFTConfig{Rate: 1, Length: 16})).Power(x)) {
		if floats.HasNaN(power) != (i == 1) {
			t.Errorf("frame %d is %v", i, power)
		}
	}
}

func TestPlansCanBeShared(t *testing.T) {
	x := noise(seeded(), 2000)
	s, c := must(NewSTFT(STFTConfig{Rate: 10, Length: 202, Hop: 3})), must(NewCWT(len(x), 10, []float64{0.2, 1, 2}))
	var results [4][]float64
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i] = slices.Concat(append(must(s.Power(x)), must(c.Transform(x))...)...) })
	}
	group.Wait()
	for _, got := range results[1:] {
		near(t, "shared plan", got, results[0], 0)
	}
}

func TestSTFTRefusals(t *testing.T) {
	for cause, c := range map[string]STFTConfig{
		"sample rate must": {Length: 8},
		"at least 2":       {Rate: 8},
		"hop":              {Rate: 8, Length: 8, Hop: -1},
		"cannot pad":       {Rate: 8, Length: 8, Points: 4},
		"no band":          {Rate: 8, Length: 8, High: 5},
		"no bin":           {Rate: 8, Length: 8, Low: 1.2, High: 1.8},
		"window's energy":  {Rate: 8, Length: 2, Window: window.Hann},
	} {
		refusal(t, cause)(NewSTFT(c))
	}
	s := must(NewSTFT(STFTConfig{Rate: 8, Length: 8, Low: -1}))
	refusal(t, "starts at 0 Hz")(s.Power(make([]float64, 8)))
	refusal(t, "do not fill")(s.PowerComplex(make([]complex128, 7)))
}

// Five minutes of signal in each case.
func BenchmarkSTFT(b *testing.B) {
	presence := STFTConfig{Rate: 17, Length: 340, Hop: 17, Points: 3400, High: 0.745, Window: window.Hann}
	for _, c := range []struct {
		name string
		STFTConfig
	}{
		{"bins=all", STFTConfig{Rate: 256, Length: 1024, Hop: 256, Window: window.Hann}},
		{"bins=band", STFTConfig{Rate: 256, Length: 7680, Hop: 1920, Low: 0.1, High: 2, Window: window.Hann}},
		{"bins=padded", presence},
	} {
		b.Run("input=real/"+c.name, func(b *testing.B) {
			s, x := must(NewSTFT(c.STFTConfig)), noise(seeded(), int(300*c.Rate))
			for b.Loop() {
				must(s.Power(x))
			}
		})
	}
	b.Run("input=complex/bins=padded", func(b *testing.B) {
		s, z := must(NewSTFT(presence)), complexNoise(seeded(), 300*17)
		for b.Loop() {
			must(s.PowerComplex(z))
		}
	})
}
