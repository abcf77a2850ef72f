package dsp

import "math/cmplx"

// The functions named …Portable, here and in radix.go and filter.go, have vector forms in assembly, which do the same
// arithmetic in the same order. The build tag purego selects the portable ones everywhere.

// multiplyPortable sets dst[i] = a[i]·b[i] for each element of b.
func multiplyPortable(dst, a, b []complex128) {
	dst, a = dst[:len(b)], a[:len(b)]
	for i, v := range b {
		dst[i] = a[i] * v
	}
}

// packPortable writes (frame - level)·taper to dst, with even samples as the real parts and odd ones as the imaginary.
func packPortable(dst []complex128, frame, taper []float64, level float64) {
	for i := 1; i < len(frame); i += 2 {
		dst[i>>1] = complex((frame[i-1]-level)*taper[i-1], (frame[i]-level)*taper[i])
	}
	if i := len(frame) - 1; i%2 == 0 {
		dst[i/2] = complex((frame[i]-level)*taper[i], 0)
	}
}

// unpackPortable sets power to 2|X|² for a run of bins of a real signal. above holds the same bins of the packed
// signal, and below their mirror images, both in rising order. roots holds -i·exp(-2πi·k/points) for each bin k.
func unpackPortable(power []float64, above, below, roots []complex128) {
	for i, root := range roots {
		a, b := above[i], cmplx.Conj(below[len(roots)-1-i])
		power[i] = 0.5 * squaredAbs(a+b+root*(a-b))
	}
}
