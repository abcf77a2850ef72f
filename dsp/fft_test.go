package dsp

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
)

func TestFFTMatchesGonum(t *testing.T) {
	rng := seeded()
	for n := 1; n <= 2048; n++ {
		if isSmooth(n) {
			x := complexNoise(rng, n)
			got, _ := newFFT(n).transform(slices.Clone(x), make([]complex128, n))
			near(t, fmt.Sprint("length ", n), parts(got), parts(fourier.NewCmplxFFT(n).Coefficients(nil, x)), 1e-12)
		}
	}
}

func TestZoomMatchesGonum(t *testing.T) {
	rng := seeded()
	for range 500 {
		length := 1 + rng.IntN(60)
		points := length + rng.IntN(3)*rng.IntN(100)
		first, count := rng.IntN(points)-points/2, 1+rng.IntN(points+1)
		x := append(complexNoise(rng, length), make([]complex128, points-length)...)
		all := fourier.NewCmplxFFT(points).Coefficients(nil, x)
		want := generate(count, func(k float64) complex128 { return all[modulo(first+int(k), points)] })
		z := newZoom(length, points, first, count)
		space := complexNoise(rng, z.space())
		copy(space, x[:length])
		near(t, fmt.Sprint(length, points, first, count), parts(z.transform(space)), parts(want), 1e-11)
	}
}

func BenchmarkFFT(b *testing.B) {
	for _, n := range []int{128, 1024, 7680} {
		x, y, work := complexNoise(seeded(), n), make([]complex128, n), make([]complex128, n)
		b.Run(fmt.Sprintf("n=%d/by=dsp", n), func(b *testing.B) {
			f := newFFT(n)
			for b.Loop() {
				copy(y, x)
				f.transform(y, work)
			}
		})
		b.Run(fmt.Sprintf("n=%d/by=gonum", n), func(b *testing.B) {
			f := fourier.NewCmplxFFT(n)
			for b.Loop() {
				f.Coefficients(y, x)
			}
		})
	}
}
