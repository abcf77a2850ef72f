//go:build !amd64 || purego

package dsp

func radix2(y, x, w []complex128, s int) { radix2Portable(y, x, w, s) }

func radix4(y, x, w []complex128, s int) { radix4Portable(y, x, w, s) }

func multiply(dst, a, b []complex128) { multiplyPortable(dst, a, b) }

func pack(dst []complex128, frame, taper []float64, level float64) {
	packPortable(dst, frame, taper, level)
}

func unpack(power []float64, above, below, roots []complex128) {
	unpackPortable(power, above, below, roots)
}

func runFour(x []float64, s *[4]stage) { runFourPortable(x, s) }
