package dsp

import (
	"fmt"
	"math"
	"math/cmplx"
)

// maxOrder bounds a Butterworth design, far above any use.
const maxOrder = 32

// LowPass designs a Butterworth low-pass filter whose gain is 1/√2 at cutoff, for samples taken at rate.
// It is scipy.signal.butter(order, cutoff, "low", fs=rate), for orders from 1 to 32.
func LowPass(order int, cutoff, rate float64) (Filter, error) {
	return oneEdge(order, cutoff, rate, 1)
}

// HighPass designs a Butterworth high-pass filter whose gain is 1/√2 at cutoff, for samples taken at rate.
// It is scipy.signal.butter(order, cutoff, "high", fs=rate), for orders from 1 to 32.
func HighPass(order int, cutoff, rate float64) (Filter, error) {
	return oneEdge(order, cutoff, rate, -1)
}

// BandPass designs a Butterworth band-pass filter whose gain is 1/√2 at low and at high, for samples taken at rate.
// It is scipy.signal.butter(order, [low, high], "band", fs=rate): order counts the poles of each edge.
func BandPass(order int, low, high, rate float64) (Filter, error) {
	if err := checkDesign(order, rate, low, high); err != nil {
		return Filter{}, err
	}
	if low >= high {
		return Filter{}, fmt.Errorf("dsp: the band's low edge, %g Hz, is not below its high edge, %g Hz", low, high)
	}
	wl, wh := prewarp(low, rate), prewarp(high, rate)
	width := wh - wl
	var f Filter
	// add appends the bilinear transform of width·s / ((s-p)(s-q)).
	add := func(p, q complex128) {
		s := denominator(p, q)
		s.b0 = width / real((1-p)*(1-q))
		s.b2 = -s.b0
		f.sections = append(f.sections, s)
	}
	for k := range (order + 1) / 2 {
		mid := prototypePole(order, k) * complex(width/2, 0)
		root := cmplx.Sqrt(mid*mid - complex(wl*wh, 0))
		p, q := mid+root, mid-root
		if 2*k+1 == order {
			add(p, q)
			continue
		}
		add(p, cmplx.Conj(p))
		add(q, cmplx.Conj(q))
	}
	f.poles = 2 * order
	return f, nil
}

// oneEdge designs a filter with unit gain at z = pass, which is 1 or -1, and all its zeros at z = -pass.
func oneEdge(order int, cutoff, rate, pass float64) (Filter, error) {
	if err := checkDesign(order, rate, cutoff); err != nil {
		return Filter{}, err
	}
	w := prewarp(cutoff, rate)
	gain := 1.0 // of one pole
	if pass > 0 {
		gain = w
	}
	f := Filter{poles: order}
	for k := range order / 2 {
		p := prototypePole(order, k) * complex(w, 0)
		s := denominator(p, cmplx.Conj(p))
		s.b0 = gain * gain / squaredAbs(1-p)
		s.b1, s.b2 = 2*pass*s.b0, s.b0
		f.sections = append(f.sections, s)
	}
	if order%2 == 1 {
		b := gain / (1 + w)
		f.sections = append(f.sections, section{b0: b, b1: pass * b, a1: (w - 1) / (w + 1)})
	}
	return f, nil
}

func checkDesign(order int, rate float64, edges ...float64) error {
	if order < 1 || order > maxOrder {
		return fmt.Errorf("dsp: filter order must be from 1 to %d, not %d", maxOrder, order)
	}
	if err := checkPositive("sample rate", rate); err != nil {
		return err
	}
	for _, edge := range edges {
		if !(edge > 0 && edge < rate/2) {
			return fmt.Errorf("dsp: cutoff %g Hz is not between 0 and half the sample rate, %g Hz", edge, rate/2)
		}
	}
	return nil
}

// prewarp returns the analogue frequency that the bilinear transform s = (z-1)/(z+1) maps to freq.
func prewarp(freq, rate float64) float64 { return math.Tan(math.Pi * freq / rate) }

// prototypePole returns the kth pole of the analogue low-pass filter with unit cutoff.
func prototypePole(order, k int) complex128 {
	sin, cos := math.Sincos(math.Pi * float64(order-2*k-1) / float64(2*order))
	return complex(-cos, sin)
}

// denominator returns a section with the analogue poles p and q, both real or a conjugate pair, and no numerator.
func denominator(p, q complex128) section {
	zp, zq := (1+p)/(1-p), (1+q)/(1-q)
	return section{a1: -real(zp + zq), a2: real(zp * zq)}
}

func squaredAbs(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
