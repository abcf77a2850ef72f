package dsp

import (
	"math"
	"sync"
)

// fft is a forward discrete Fourier transform of a length with no prime factor above 5, in Stockham's self-sorting
// form. It stands in for gonum's fourier.CmplxFFT, which is slower (see BenchmarkFFT) and cannot be shared between
// goroutines. zoom builds every other length on it.
type fft struct {
	n      int
	passes []fftPass
}

// fftPass splits each of stride interleaved transforms into radix shorter ones.
type fftPass struct {
	radix, stride int
	twiddles      []complex128 // radix-1 for each butterfly
}

// newFFT plans a transform of length n, for which isSmooth must hold.
func newFFT(n int) *fft {
	f := &fft{n: n}
	rest := n
	for _, radix := range []int{4, 2, 3, 5} {
		for ; rest%radix == 0; rest /= radix {
			twiddles := make([]complex128, 0, rest/radix*(radix-1))
			for p := range rest / radix {
				for k := 1; k < radix; k++ {
					twiddles = append(twiddles, unitRoot(p*k, rest))
				}
			}
			f.passes = append(f.passes, fftPass{radix, n / rest, twiddles})
		}
	}
	return f
}

// transform returns X[k] = Σ x[j]·exp(-2πi·jk/n) in one of x and work, and the other as spare. It overwrites both.
func (f *fft) transform(x, work []complex128) (result, spare []complex128) {
	x, work = x[:f.n], work[:f.n]
	for _, p := range f.passes {
		switch p.radix {
		case 4:
			radix4(work, x, p.twiddles, p.stride)
		case 2:
			radix2(work, x, p.twiddles, p.stride)
		case 3:
			radix3(work, x, p.twiddles, p.stride)
		case 5:
			radix5(work, x, p.twiddles, p.stride)
		}
		x, work = work, x
	}
	return x, work
}

// unitRoot returns exp(-2πi·k/n).
func unitRoot(k, n int) complex128 {
	sin, cos := math.Sincos(-2 * math.Pi * float64(k%n) / float64(n))
	return complex(cos, sin)
}

// isSmooth reports whether n, which is positive, has no prime factor above 5.
func isSmooth(n int) bool {
	for _, p := range []int{2, 3, 5} {
		for n%p == 0 {
			n /= p
		}
	}
	return n == 1
}

// fastLength returns the least length of at least n that is a power of two times 1, 3 or 5.
func fastLength(n int) int {
	best := math.MaxInt
	for _, m := range []int{1, 3, 5} {
		for m < n {
			m *= 2
		}
		best = min(best, m)
	}
	return best
}

// scratchPool lets plans be shared between goroutines without allocating work space on each call.
var scratchPool = sync.Pool{New: func() any { return new([]complex128) }}

// borrow returns n values of arbitrary content, to be given back to scratchPool.
func borrow(n int) *[]complex128 {
	s := scratchPool.Get().(*[]complex128)
	if cap(*s) < n {
		*s = make([]complex128, n)
	}
	*s = (*s)[:n]
	return s
}
