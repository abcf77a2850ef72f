//go:build !purego

package dsp

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2

func radix2(y, x, w []complex128, s int) {
	if !hasAVX2 || s%2 != 0 {
		radix2Portable(y, x, w, s)
		return
	}
	radix2AVX2(&y[0], &x[0], &w[0], len(w), s)
}

func radix4(y, x, w []complex128, s int) {
	switch m := len(w) / 3; {
	case hasAVX2 && s%2 == 0:
		radix4AVX2(&y[0], &x[0], &w[0], m, s)
	case hasAVX2 && s == 1 && m%2 == 0:
		firstRadix4AVX2(&y[0], &x[0], &w[0], m)
	default:
		radix4Portable(y, x, w, s)
	}
}

func multiply(dst, a, b []complex128) {
	if n := len(b) &^ 1; hasAVX2 && n > 0 {
		multiplyAVX2(&dst[:n][0], &a[:n][0], &b[0], n)
		dst, a, b = dst[n:], a[n:], b[n:]
	}
	multiplyPortable(dst, a, b)
}

func pack(dst []complex128, frame, taper []float64, level float64) {
	if n := len(frame) &^ 3; hasAVX2 && n > 0 {
		packAVX2(&dst[:n/2][0], &frame[0], &taper[:n][0], level, n)
		dst, frame, taper = dst[n/2:], frame[n:], taper[n:]
	}
	packPortable(dst, frame, taper, level)
}

func unpack(power []float64, above, below, roots []complex128) {
	if n := len(roots) &^ 3; hasAVX2 && n > 0 {
		unpackAVX2(&power[:n][0], &above[:n][0], &below[len(roots)-1], &roots[0], n)
		power, above, roots = power[n:], above[n:], roots[n:]
	}
	unpackPortable(power, above, below, roots)
}

// runFour gives each stage a lane of a vector. A stage works lag samples behind the one before, so that its input is
// long since ready. The samples by which the stages are staggered, at both ends, are filtered one stage at a time.
func runFour(x []float64, s *[4]stage) {
	const lag = 16
	if !hasAVX2 || len(x) <= 3*lag {
		runFourPortable(x, s)
		return
	}
	var lanes [7][4]float64
	for k := range s {
		t := &s[k]
		t.run(x[:(3-k)*lag])
		for i, v := range [...]float64{t.b0, t.b1, t.b2, t.a1, t.a2, t.u, t.v} {
			lanes[i][k] = v
		}
	}
	stagesAVX2(&x[0], &lanes, lag, len(x)-3*lag)
	for k := range s {
		s[k].u, s[k].v = lanes[5][k], lanes[6][k]
		s[k].run(x[len(x)-k*lag:])
	}
}

func (s *stage) run(x []float64) {
	for i, y := range x {
		x[i], s.u, s.v = s.step(y, s.u, s.v)
	}
}

// radix2AVX2 is a pass of m butterflies. It needs s to be even.
//
//go:noescape
func radix2AVX2(y, x, w *complex128, m, s int)

// radix4AVX2 is a pass of m butterflies. It needs s to be even.
//
//go:noescape
func radix4AVX2(y, x, w *complex128, m, s int)

// firstRadix4AVX2 is a pass with s = 1. It needs m to be even.
//
//go:noescape
func firstRadix4AVX2(y, x, w *complex128, m int)

// multiplyAVX2 needs n to be positive and even.
//
//go:noescape
func multiplyAVX2(dst, a, b *complex128, n int)

// packAVX2 needs n, the number of samples, to be a positive multiple of 4.
//
//go:noescape
func packAVX2(dst *complex128, frame, taper *float64, level float64, n int)

// unpackAVX2 reads downwards from below. It needs n to be a positive multiple of 4.
//
//go:noescape
func unpackAVX2(power *float64, above, below, roots *complex128, n int)

// stagesAVX2 takes stage k over n > 0 samples from x[(3-k)·lag]. lanes holds b0, b1, b2, a1, a2, u and v of each
// stage, and is left with their last u and v.
//
//go:noescape
func stagesAVX2(x *float64, lanes *[7][4]float64, lag, n int)
