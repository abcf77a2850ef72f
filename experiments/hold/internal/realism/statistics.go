package realism

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/dsp"
)

// bands are the edges of the spectrum's bands, in hertz.
var bands = []float64{0.1, 0.3, 0.6, 1, 2, 3.5, 5}

// Statistics names the statistics of a window, in the order of [Describe]. A name that ends in
// "mm" is of a size, which is given as its logarithm to base 10.
var Statistics = []string{
	"spread-mm", "drift-mm", "median-step-mm", "largest-step-mm",
	"0.1-0.3hz-mm", "0.3-0.6hz-mm", "0.6-1hz-mm", "1-2hz-mm", "2-3.5hz-mm", "3.5-5hz-mm",
	"peak-hz", "peak-share", "pulse-share", "skew", "step-skew", "step-memory", "burstiness", "repeats",
}

// Describe returns the statistics of a displacement in millimetres, sampled at rate hertz.
func Describe(x []float64, rate float64) ([]float64, error) {
	const floor = 1e-4 // millimetres, so that a frozen window has a logarithm
	size := func(v float64) float64 { return math.Log10(v + floor) }
	level := dsp.Detrend(x)
	freqs, power, err := dsp.Periodogram(level, rate, window.Hann, 256)
	if err != nil {
		return nil, err
	}
	n := len(x) - 1
	steps, sizes := floats.SubTo(make([]float64, n), x[1:], x[:n]), make([]float64, n)
	for i, s := range steps {
		sizes[i] = math.Abs(s)
	}
	slices.Sort(sizes)
	repeats, _ := slices.BinarySearch(sizes, math.SmallestNonzeroFloat64)
	drift := (x[n] - level[n]) - (x[0] - level[0])
	out := []float64{size(stat.PopStdDev(x, nil)), size(math.Abs(drift)), size(sizes[n/2]), size(sizes[n-1])}

	within := func(low, high float64) []float64 {
		first, _ := slices.BinarySearch(freqs, low)
		end, _ := slices.BinarySearch(freqs, high)
		return power[first:end]
	}
	for i, low := range bands[:len(bands)-1] {
		out = append(out, size(math.Sqrt(floats.Sum(within(low, bands[i+1]))*freqs[1])))
	}
	const peakWidth = 0.15 // hertz to each side
	peak := freqs[1+floats.MaxIdx(power[1:])]
	out = append(out, peak, floats.Sum(within(peak-peakWidth, peak+peakWidth))/floats.Sum(power),
		floats.Max(within(0.8, 2.5))/floats.Sum(within(0.8, 2.5))*peakWidth/freqs[1],
		stat.Skew(level, nil), stat.Skew(steps, nil), stat.Correlation(steps[1:], steps[:n-1], nil),
		size(sizes[n-1])-size(floats.Sum(sizes)/float64(n)), float64(repeats)/float64(n))
	for i, v := range out {
		if math.IsNaN(v) { // of a frozen window
			out[i] = 0
		}
	}
	return out, nil
}
