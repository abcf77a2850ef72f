package dsp

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

// Circle is a circle fitted to I + iQ samples. Its centre is the static part of the echo: clutter and offset.
type Circle struct {
	Centre   complex128
	Radius   float64
	Residual float64 // root mean square distance of the samples from the circle
}

// FitCircle fits a circle to iq by Taubin's least squares, which unlike the plain algebraic fit does not shrink the
// circle on a short, noisy arc. It fails on fewer than 3 samples, on samples that are not finite, and on samples that
// coincide or lie on a line.
//
// The centre is only as good as the bend of the arc is visible. With n samples spread evenly over θ radians, and noise
// of σ radii on each axis, it is off by about 27σ/(θ²√n) radii, along the line from the arc to the centre; that
// scales the demodulated phase by as much. As this nears 1 the centre can fall on the wrong side and flip the phase.
// Noise with no arc gives a small circle inside the cloud, with a Residual of about half the Radius.
func FitCircle(iq []complex128) (Circle, error) {
	if len(iq) < 3 {
		return Circle{}, fmt.Errorf("dsp: a circle needs at least 3 samples, not %d", len(iq))
	}
	if err := checkFiniteComplex(iq); err != nil {
		return Circle{}, err
	}
	n, middle := float64(len(iq)), meanComplex(iq)
	var spread float64
	for _, z := range iq {
		spread += squaredAbs(z - middle)
	}
	spread = math.Sqrt(spread / n)
	if spread <= 1e-12*cmplx.Abs(middle) {
		return Circle{}, errors.New("dsp: cannot fit a circle to samples that coincide")
	}
	// With the samples centred and of unit spread, the circle is a·(x²+y²-1)/2 + b·x + c·y = 0, and Taubin's
	// constraint is a²+b²+c² = 1. The least squares are then met by the moments' least eigenvector.
	var ww, wx, wy, xx, xy, yy float64
	for _, z := range iq {
		z = scale(z-middle, 1/spread)
		w, x, y := (squaredAbs(z)-1)/2, real(z), imag(z)
		ww, wx, wy, xx, xy, yy = ww+w*w, wx+w*x, wy+w*y, xx+x*x, xy+x*y, yy+y*y
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(3, []float64{ww, wx, wy, wx, xx, xy, wy, xy, yy}), true) {
		return Circle{}, errors.New("dsp: the circle fit did not converge")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	a, b, c := vectors.At(0, 0), vectors.At(1, 0), vectors.At(2, 0)
	// Samples at only two places leave a second eigenvalue of zero: any circle through both would do.
	if !(math.Abs(a) > 1e-8) || eigen.Values(nil)[1] < 1e-14*n {
		return Circle{}, errors.New("dsp: cannot fit a circle to samples that lie on a line")
	}
	circle := Circle{Centre: middle - scale(complex(b, c), spread/a), Radius: spread / math.Abs(a)}
	for _, z := range iq {
		d := math.Sqrt(squaredAbs(z-circle.Centre)) - circle.Radius
		circle.Residual += d * d
	}
	circle.Residual = math.Sqrt(circle.Residual / n)
	return circle, nil
}
