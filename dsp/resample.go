package dsp

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// maxFactor bounds the terms of a resampling ratio, and with them the length of its filter.
const maxFactor = 20000

// Resample converts x from one sample rate to another through an anti-alias filter: a Kaiser-windowed sinc (β = 5,
// ten zero crossings a side) cut off at half the lower rate. Sample i of the result is at time i/to, with no delay.
//
// The ratio to/from is taken as a fraction up/down with terms up to 20,000: exactly if it is one, and otherwise to
// within one part in 20,000. The result has ⌈len(x)·up/down⌉ samples. With m the mean of x it equals
//
//	m + scipy.signal.resample_poly(x-m, up, down, padtype="edge")
//
// so an offset neither droops at the ends nor ripples. The samples must be finite: see FillGaps.
func Resample(x []float64, from, to float64) ([]float64, error) {
	up, down, err := rateRatio(from, to)
	if err != nil {
		return nil, err
	}
	if err := checkFinite(x); err != nil {
		return nil, err
	}
	if up == down || len(x) == 0 {
		return append([]float64{}, x...), nil
	}
	half := 10 * max(up, down)
	taps := kaiserSinc(half, 0.5/float64(max(up, down)), 5)

	// Output i lies at i·down = j·up + p on the fine grid. phases[p] weighs x[j-reach : j+reach+1].
	reach := half/up + 1
	phases := newRows[float64](up, 2*reach+1)
	for p, weights := range phases {
		for k := range weights {
			if t := half + p + (reach-k)*up; t >= 0 && t < len(taps) {
				weights[k] = float64(up) * taps[t]
			}
		}
	}
	level := mean(x)
	padded := make([]float64, len(x)+2*reach)
	for i := range padded {
		padded[i] = x[min(max(i-reach, 0), len(x)-1)] - level
	}
	y := make([]float64, (len(x)*up+down-1)/down)
	for i := range y {
		j, p := i*down/up, i*down%up
		y[i] = level + floats.Dot(phases[p], padded[j:j+2*reach+1])
	}
	return y, nil
}

// rateRatio returns the last convergent of to/from whose terms are within maxFactor.
func rateRatio(from, to float64) (up, down int, err error) {
	for _, rate := range []float64{from, to} {
		if err := checkPositive("sample rate", rate); err != nil {
			return 0, 0, err
		}
	}
	if to > maxFactor*from || from > maxFactor*to {
		return 0, 0, fmt.Errorf("dsp: sample rates %g and %g Hz differ by more than a factor of %d", from, to, maxFactor)
	}
	p, q, pBefore, qBefore := 1.0, 0.0, 0.0, 1.0
	for rest := to / from; ; {
		term := math.Floor(rest + 1e-9)
		pNext, qNext := term*p+pBefore, term*q+qBefore
		if !(pNext <= maxFactor && qNext <= maxFactor) {
			return int(p), int(q), nil
		}
		p, q, pBefore, qBefore = pNext, qNext, p, q
		rest = 1 / math.Abs(rest-term)
	}
}

// kaiserSinc returns the 2·half+1 taps of a low-pass filter with unit gain at zero frequency, as scipy.signal.firwin
// does with a Kaiser window. The cutoff is in cycles a sample.
func kaiserSinc(half int, cutoff, beta float64) []float64 {
	taps := make([]float64, 2*half+1)
	taps[half] = besselI0(beta)
	sum := taps[half]
	for k := 1; k <= half; k++ {
		angle, u := 2*math.Pi*cutoff*float64(k), float64(k)/float64(half)
		v := math.Sin(angle) / angle * besselI0(beta*math.Sqrt(1-u*u))
		taps[half-k], taps[half+k] = v, v
		sum += 2 * v
	}
	floats.Scale(1/sum, taps)
	return taps
}

// besselI0 sums the power series of the modified Bessel function I₀.
func besselI0(x float64) float64 {
	sum, term := 1.0, 1.0
	for k := 1.0; term > 1e-17*sum; k++ {
		term *= x * x / (4 * k * k)
		sum += term
	}
	return sum
}
