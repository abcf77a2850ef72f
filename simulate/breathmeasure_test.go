package simulate_test

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// breathFigures names what measureBreaths returns.
var breathFigures = []string{
	"Rate, a minute",
	"Variation of length",
	"Variation of depth",
	"Lag-1 correlation of length",
	"Lag-1 correlation of depth",
	"Correlation of rate and depth",
	"Inspiration share",
	"Second harmonic, dB",
	"Third harmonic, dB",
	"Step between troughs, in depths",
	"Change of shape between breaths",
}

// measureBreaths describes the breaths of x between the marks, which are the
// samples at the ends of inspiration.
func measureBreaths(x []float64, sampleRate float64, marks []int) []float64 {
	var (
		lengths, depths, rates, shares, steps []float64
		troughs                               []int
		harmonics                             [3][]complex128
	)
	for i, mark := range marks[1:] {
		cycle := x[marks[i] : mark+1]
		lengths = append(lengths, float64(mark-marks[i])/sampleRate)
		troughs = append(troughs, marks[i]+floats.MinIdx(cycle))
		for k := range harmonics {
			harmonics[k] = append(harmonics[k], cycleHarmonic(cycle, k+1))
		}
	}
	for i, after := range troughs[1:] {
		before, mark := troughs[i], marks[i+1]
		depths = append(depths, x[mark]-(x[before]+x[after])/2)
		rates = append(rates, sampleRate/float64(after-before))
		shares = append(shares, float64(mark-before)/float64(after-before))
		steps = append(steps, math.Abs(x[after]-x[before]))
	}
	var second, third, changes []float64
	for i, first := range harmonics[0] {
		second = append(second, 20*math.Log10(cmplx.Abs(harmonics[1][i]/first)))
		third = append(third, 20*math.Log10(cmplx.Abs(harmonics[2][i]/first)))
		if i > 0 {
			changes = append(changes, cmplx.Abs(harmonics[1][i]/first-harmonics[1][i-1]/harmonics[0][i-1]))
		}
	}
	variation := func(v []float64) float64 { return stat.StdDev(v, nil) / stat.Mean(v, nil) }
	lag1 := func(v []float64) float64 { return stat.Correlation(v[1:], v[:len(v)-1], nil) }
	return []float64{
		60 / stat.Mean(lengths, nil), variation(lengths), variation(depths), lag1(lengths), lag1(depths),
		stat.Correlation(rates, depths, nil), breathQuantile(0.5, shares), breathQuantile(0.5, second), breathQuantile(0.5, third),
		breathQuantile(0.5, steps) / breathQuantile(0.5, depths), breathQuantile(0.5, changes),
	}
}

// cycleHarmonic returns the kth Fourier coefficient of one cycle, less the line
// that joins its ends.
func cycleHarmonic(cycle []float64, k int) (sum complex128) {
	n := len(cycle) - 1
	for i, v := range cycle[:n] {
		u := float64(i) / float64(n)
		sum += cmplx.Rect(v-cycle[0]-u*(cycle[n]-cycle[0]), -2*math.Pi*float64(k)*u)
	}
	return sum
}

func breathQuantile(p float64, x []float64) float64 {
	x = slices.Sorted(slices.Values(x))
	whole, part := math.Modf(p * float64(len(x)-1))
	i := int(whole)
	return x[i] + part*(x[min(i+1, len(x)-1)]-x[i])
}
