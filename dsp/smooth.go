package dsp

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// MovingAverage returns the centred mean of width samples: y[i] averages x[i-width/2 : i-width/2+width], cut to the
// samples that exist. It is MATLAB's movmean, and takes the same time for any width. The samples must be finite.
func MovingAverage(x []float64, width int) ([]float64, error) {
	if width < 1 {
		return nil, fmt.Errorf("dsp: a moving average needs a width of at least 1, not %d", width)
	}
	if err := checkFinite(x); err != nil {
		return nil, err
	}
	y := make([]float64, len(x))
	level := mean(x) // summing about it keeps a large offset from costing digits
	var sum float64  // of x[lo:hi]
	var lo, hi int
	for i := range y {
		for ; hi < len(x) && hi-i < width-width/2; hi++ {
			sum += x[hi] - level
		}
		if lo < i-width/2 {
			sum -= x[lo] - level
			lo++
		}
		y[i] = level + sum/float64(hi-lo)
	}
	return y, nil
}

// RemoveMean returns x less its mean.
func RemoveMean(x []float64) []float64 {
	y := slices.Clone(x)
	floats.AddConst(-mean(x), y)
	return y
}

// Detrend returns x less its least-squares straight line, as scipy.signal.detrend does.
func Detrend(x []float64) []float64 {
	y := RemoveMean(x)
	if len(y) < 2 {
		return y
	}
	n := float64(len(y))
	middle := (n - 1) / 2
	var slope float64
	for i, v := range y {
		slope += v * (float64(i) - middle)
	}
	slope /= n * (n*n - 1) / 12
	for i := range y {
		y[i] -= slope * (float64(i) - middle)
	}
	return y
}

// Kalman smooths x with the scalar Kalman filter for a random walk with step variance q, seen in noise of variance r.
// It starts from y[0] = x[0] with variance p = r, and then for each sample takes
//
//	p += q;  k = p/(p+r);  y[i] = y[i-1] + k·(x[i]-y[i-1]);  p *= 1-k.
//
// Only q/r matters. For q = 0.01 and r = 0.1 it soon becomes an exponential average with k = 0.27.
func Kalman(x []float64, q, r float64) ([]float64, error) {
	if err := checkPositive("Kalman process variance", q); err != nil {
		return nil, err
	}
	if err := checkPositive("Kalman measurement variance", r); err != nil {
		return nil, err
	}
	if err := checkFinite(x); err != nil {
		return nil, err
	}
	y := slices.Clone(x)
	p := r
	for i := 1; i < len(y); i++ {
		p += q
		k := p / (p + r)
		y[i] = y[i-1] + k*(x[i]-y[i-1])
		p = k * r
	}
	return y, nil
}

// mean returns the mean of x, or 0 if x is empty. Unlike floats.Sum, whose order of addition follows the slice's
// address, it gives the same bits for the same values.
func mean(x []float64) float64 {
	n := float64(max(len(x), 1))
	var a, b, c, d float64
	for ; len(x) >= 4; x = x[4:] {
		a, b, c, d = a+x[0], b+x[1], c+x[2], d+x[3]
	}
	for _, v := range x {
		a += v
	}
	return (a + b + c + d) / n
}

func meanComplex(x []complex128) complex128 {
	var sum complex128
	for _, v := range x {
		sum += v
	}
	return scale(sum, 1/float64(max(len(x), 1)))
}

// scale returns k·z in two multiplications.
func scale(z complex128, k float64) complex128 { return complex(k*real(z), k*imag(z)) }
