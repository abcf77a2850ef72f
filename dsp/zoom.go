package dsp

import "math/cmplx"

// zoom computes a run of bins of the discrete Fourier transform of a zero-padded signal. It takes one transform of
// the padded length where that is cheaper, and otherwise Bluestein's chirp-z convolution, which serves any length and
// whose cost does not grow with the padding.
type zoom struct {
	length, first, count int
	fft                  *fft
	// For the convolution only: the chirps before and after it, and the spectrum of its kernel.
	before, after, kernel []complex128
}

// newZoom plans count bins from first, which may be negative, of the transform of length samples padded to points.
func newZoom(length, points, first, count int) *zoom {
	z := &zoom{length: length, first: first, count: count}
	size := fastLength(length + count - 1)
	if isSmooth(points) && 2*points <= 5*size {
		z.fft = newFFT(points)
		return z
	}
	// jk = (j² + k² - (k-j)²)/2 turns the transform into a convolution over k-j.
	z.fft = newFFT(size)
	z.before, z.after = make([]complex128, length), make([]complex128, count)
	for j := range z.before {
		z.before[j] = unitRoot(j*(j+2*first), 2*points)
	}
	for k := range z.after {
		z.after[k] = scale(unitRoot(k*k, 2*points), 1/float64(size))
	}
	kernel := make([]complex128, size)
	for lag := 1 - length; lag < count; lag++ {
		kernel[modulo(lag, size)] = cmplx.Conj(unitRoot(lag*lag, 2*points))
	}
	z.kernel, _ = z.fft.transform(kernel, make([]complex128, size))
	return z
}

// space is the length of the work space that transform needs.
func (z *zoom) space() int { return 2*z.fft.n + z.count }

// transform reads the signal from the start of space, overwrites all of space, and returns the bins within it.
func (z *zoom) transform(space []complex128) []complex128 {
	n := z.fft.n
	x, work, bins := space[:n], space[n:2*n], space[2*n:][:z.count]
	clear(x[z.length:])
	if z.kernel == nil {
		x, _ = z.fft.transform(x, work)
		for done := copy(bins, x[modulo(z.first, n):]); done < len(bins); {
			done += copy(bins[done:], x)
		}
		return bins
	}
	multiply(x, x, z.before)
	x, work = z.fft.transform(x, work)
	multiply(x, x, z.kernel)
	x, _ = z.fft.transform(x, work) // the inverse transform, in reverse order
	bins[0] = x[0] * z.after[0]
	for k := 1; k < len(bins); k++ {
		bins[k] = x[n-k] * z.after[k]
	}
	return bins
}
