package simulate_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// The figures of one stretch of breathing.
const (
	figureRate            = iota // breaths a minute
	figureDepth                  // median, in the signal's unit
	figureLengthVariation        // standard deviation over mean
	figureDepthVariation
	figureLengthMemory // lag-1 correlation
	figureDepthMemory
	figureLengthAndDepth // correlation
	figureInspiration    // median share of the time between troughs
	figureSecond         // median over the breaths, in dB from the fundamental
	figureThird
	figureTroughStep  // median, in depths
	figureShapeChange // median step of the complex second harmonic, in fundamentals
	figureWander      // standard deviation over mean of the rate in 30 s windows
	figureCount
)

// breathMeasureRate is the sample rate of every measured signal, in hertz.
const breathMeasureRate = 25

// measureBreaths describes x from start to end, given the times of the ends of
// inspiration, all in seconds. It first takes a running mean of 0.44 s, against
// the heart's spikes in an impedance trace, and removes a straight line.
func measureBreaths(x, breaths []float64, start, end float64) (f [figureCount]float64) {
	x = smoothAndLevel(x[int(start*breathMeasureRate):int(end*breathMeasureRate)])
	var (
		marks, troughs                        []int
		lengths, depths, spans, shares, steps []float64
		second, third, changes, rates         []float64
		last                                  complex128
	)
	for _, t := range breaths {
		if i := int(math.Round((t - start) * breathMeasureRate)); i >= 0 && i < len(x) {
			marks = append(marks, i)
		}
	}
	for i, mark := range marks[1:] {
		cycle := x[marks[i] : mark+1]
		lengths = append(lengths, float64(mark-marks[i])/breathMeasureRate)
		troughs = append(troughs, marks[i]+floats.MinIdx(cycle))
		first := cycleHarmonic(cycle, 1)
		shape := cycleHarmonic(cycle, 2) / first
		second = append(second, 20*math.Log10(cmplx.Abs(shape)))
		third = append(third, 20*math.Log10(cmplx.Abs(cycleHarmonic(cycle, 3)/first)))
		if i > 0 {
			changes = append(changes, cmplx.Abs(shape-last))
		}
		last = shape
	}
	for i, after := range troughs[1:] {
		before, mark := troughs[i], marks[i+1]
		depths = append(depths, x[mark]-(x[before]+x[after])/2)
		spans = append(spans, float64(after-before))
		shares = append(shares, float64(mark-before)/float64(max(1, after-before)))
		steps = append(steps, math.Abs(x[after]-x[before]))
	}
	for t := start; t+30 <= end; t += 10 {
		if rate, ok := rateBetween(breaths, t, t+30); ok {
			rates = append(rates, rate)
		}
	}
	lag1 := func(v []float64) float64 { return stat.Correlation(v[1:], v[:len(v)-1], nil) }
	f[figureRate], f[figureDepth] = 60/stat.Mean(lengths, nil), breathQuantile(0.5, depths)
	f[figureLengthVariation], f[figureDepthVariation] = breathVariation(lengths), breathVariation(depths)
	f[figureLengthMemory], f[figureDepthMemory] = lag1(lengths), lag1(depths)
	f[figureLengthAndDepth], f[figureInspiration] = stat.Correlation(spans, depths, nil), breathQuantile(0.5, shares)
	f[figureSecond], f[figureThird] = breathQuantile(0.5, second), breathQuantile(0.5, third)
	f[figureTroughStep], f[figureShapeChange] = breathQuantile(0.5, steps)/f[figureDepth], breathQuantile(0.5, changes)
	f[figureWander] = breathVariation(rates)
	return f
}

func breathVariation(x []float64) float64 { return stat.StdDev(x, nil) / stat.Mean(x, nil) }

// rateBetween returns the rate a minute of the breaths from start to end, if
// there are two or more.
func rateBetween(breaths []float64, start, end float64) (float64, bool) {
	i, _ := slices.BinarySearch(breaths, start)
	j, _ := slices.BinarySearch(breaths, end)
	if j-i < 2 {
		return 0, false
	}
	return 60 * float64(j-1-i) / (breaths[j-1] - breaths[i]), true
}

func smoothAndLevel(x []float64) []float64 {
	const half = 5
	y, index := make([]float64, len(x)), make([]float64, len(x))
	for i := range x {
		y[i], index[i] = stat.Mean(x[max(0, i-half):min(len(x), i+half+1)], nil), float64(i)
	}
	_, slope := stat.LinearRegression(index, y, nil, false)
	floats.AddScaled(y, -slope, index)
	return y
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

// Each cycle of cos φ + 0.1 cos 2φ + 0.01 cos 3φ has the same known figures.
func TestBreathMeasuresOfAKnownWave(t *testing.T) {
	const period = 6.0
	x, breaths := make([]float64, 180*breathMeasureRate), []float64{}
	for i := range x {
		phase := 2 * math.Pi * float64(i) / breathMeasureRate / period
		x[i] = math.Cos(phase) + 0.1*math.Cos(2*phase) + 0.01*math.Cos(3*phase) + phase/20
	}
	for at := 0.0; at < 180; at += period {
		breaths = append(breaths, at)
	}
	gain := func(k float64) float64 { // of the running mean
		w := math.Pi * k / period / breathMeasureRate
		return math.Sin(11*w) / (11 * math.Sin(w))
	}
	got := measureBreaths(x, breaths, 3, 177)
	for figure, want := range map[int]float64{
		figureRate: 10, figureDepth: 2*gain(1) + 0.02*gain(3), figureInspiration: 0.5,
		figureSecond: 20 * math.Log10(0.1*gain(2)/gain(1)), figureThird: 20 * math.Log10(0.01*gain(3)/gain(1)),
		figureLengthVariation: 0, figureDepthVariation: 0, figureTroughStep: 0, figureShapeChange: 0, figureWander: 0,
	} {
		if !(math.Abs(got[figure]-want) < 0.01) {
			t.Errorf("figure %d is %.4f, want %.4f", figure, got[figure], want)
		}
	}
}
