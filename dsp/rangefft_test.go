package dsp

import (
	"math/cmplx"
	"testing"
)

// The reference averages after the transform, Profile before it.
func TestProfileMatchesNumPy(t *testing.T) {
	matches(t, "range", parts(must(must(NewRangeFFT(16)).Profile(nil, storedComplex(t)[:96]))))
}

// A Blackman window of n points sums to 0.42(n-1).
func TestProfileOfABeatTone(t *testing.T) {
	for _, n := range []int{100, 128, 133} {
		chirps := generate(3*n, func(i float64) complex128 { return 1i * cmplx.Conj(unitRoot(9*int(i), n)) })
		dst := make([]complex128, n)
		must(must(NewRangeFFT(n)).Profile(dst, chirps))
		near(t, "bin 9", parts(dst[9:10]), []float64{0, 0.42 * float64(n-1)}, 1e-12)
	}
}

func TestRangeFFTRefusals(t *testing.T) {
	refusal(t, "at least 3")(NewRangeFFT(2))
	refusal(t, "whole chirps")(must(NewRangeFFT(8)).Profile(nil, make([]complex128, 12)))
	refusal(t, "whole chirps")(must(NewRangeFFT(8)).Profile(nil, nil))
}

// One frame of 32 chirps on 12 antenna pairs.
func BenchmarkRangeFFT(b *testing.B) {
	r, cube, dst := must(NewRangeFFT(128)), complexNoise(seeded(), 128*32*12), make([]complex128, 128)
	for b.Loop() {
		must(r.Profile(dst, cube))
	}
}
