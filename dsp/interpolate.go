package dsp

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
)

// Spline samples, at the rate to, the natural cubic spline through x, which was sampled at the rate from. It is
// scipy.interpolate.CubicSpline with bc_type="natural". Sample i of the result is at time i/to, up to the time of the
// last sample of x: nothing is extrapolated. There is no anti-alias filter, so lower a rate with Resample instead.
func Spline(x []float64, from, to float64) ([]float64, error) {
	if _, _, err := rateRatio(from, to); err != nil {
		return nil, err
	}
	n := len(x)
	if n < 2 {
		return nil, fmt.Errorf("dsp: a spline needs at least 2 samples, not %d", n)
	}
	if err := checkFinite(x); err != nil {
		return nil, err
	}
	var spline interp.NaturalCubic
	if err := spline.Fit(floats.Span(make([]float64, n), 0, float64(n-1)), x); err != nil {
		return nil, fmt.Errorf("dsp: fitting a spline: %w", err)
	}
	y := make([]float64, int(math.Floor(float64(n-1)*to/from+1e-9))+1)
	for i := range y {
		y[i] = spline.Predict(float64(i) * from / to)
	}
	return y, nil
}

// FillGaps returns x with each run of NaNs and infinities replaced by the straight line between its finite
// neighbours, or at either end by the nearest finite sample, as numpy.interp would. It fails if no sample is finite.
func FillGaps(x []float64) ([]float64, error) {
	last := slices.IndexFunc(x, isFinite)
	if last < 0 {
		return nil, errors.New("dsp: no finite sample to fill the gaps from")
	}
	y := make([]float64, len(x))
	for i, v := range x {
		if !isFinite(v) {
			y[i] = x[last]
			continue
		}
		for j := last + 1; j < i; j++ {
			y[j] += (v - x[last]) * float64(j-last) / float64(i-last)
		}
		y[i], last = v, i
	}
	return y, nil
}

// Resize stretches or shrinks each row to width samples, as MATLAB's imresize does along one axis: Keys's cubic
// kernel (a = -0.5), widened against aliasing when shrinking, over mirrored ends. The rows must be of one length.
// The kernel has negative lobes, so the result may overshoot the range of the input.
func Resize(rows [][]float64, width int) ([][]float64, error) {
	n, err := checkRows(rows)
	if err != nil {
		return nil, err
	}
	if width < 1 {
		return nil, fmt.Errorf("dsp: cannot resize rows to %d samples", width)
	}
	step := float64(n) / float64(width)
	spread := max(step, 1)
	taps := int(math.Ceil(4 * spread))
	weights, sources := newRows[float64](width, taps), newRows[int](width, taps)
	for i := range width {
		centre := (float64(i)+0.5)*step - 0.5
		first := int(math.Floor(centre-2*spread)) + 1
		var sum float64
		for k := range taps {
			weights[i][k] = keys((float64(first+k) - centre) / spread)
			sum += weights[i][k]
			j := modulo(first+k, 2*n)
			sources[i][k] = min(j, 2*n-1-j)
		}
		for k := range taps {
			weights[i][k] /= sum
		}
	}
	out := newRows[float64](len(rows), width)
	for r, row := range rows {
		for i, w := range weights {
			var sum float64
			for k, j := range sources[i] {
				sum += w[k] * row[j]
			}
			out[r][i] = sum
		}
	}
	return out, nil
}

// keys is the cubic convolution kernel with a = -0.5.
func keys(t float64) float64 {
	switch t = math.Abs(t); {
	case t < 1:
		return (1.5*t-2.5)*t*t + 1
	case t < 2:
		return ((2.5-0.5*t)*t-4)*t + 2
	}
	return 0
}

// modulo returns i mod n in [0, n).
func modulo(i, n int) int { return (i%n + n) % n }
