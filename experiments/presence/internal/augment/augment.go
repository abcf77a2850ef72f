// Package augment is the thesis's data augmentation, which it calls artificial expansion.
// A network's code is part of its cells' keys, so in a package of its own it
// spares them a change to the rest of the experiment.
package augment

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/blas/blas32"
)

// side is the thesis's number of pixels in frequency.
const side = 50

// Variants is the data augmentation of section 4.2.4 and appendix A.3, made
// as each training image is drawn. One draw in Shifts+1 is the image itself. The
// others roll it down the frequency axis by 1, 3, … or 2·Shifts−1 pixels, and
// then, each with even odds, reverse it in time, weaken it and add noise.
type Variants struct {
	Frequencies int // an image's pixels in frequency; shifts are scaled from 50 to these, and rounded up

	Shifts  int
	Weakest float64 // the gain is drawn evenly from this to 1
	Noise   float64 // the noise's standard deviation is drawn evenly up to this, times the image's root mean square
}

// Augment implements neural.Augmenter, for images of time × frequency.
func (e Variants) Augment(dst, x []float32, rng *rand.Rand) {
	m := rng.IntN(e.Shifts + 1)
	if m == 0 {
		copy(dst, x)
		return
	}
	n := e.Frequencies
	shift, reversed := ((2*m-1)*n+side-1)/side%n, rng.IntN(2) == 0
	for from := 0; from < len(x); from += n {
		to := from
		if reversed {
			to = len(x) - n - from
		}
		copy(dst[to:], x[from+shift:from+n])
		copy(dst[to+n-shift:], x[from:from+shift])
	}
	if rng.IntN(2) == 0 {
		blas32.Scal(float32(e.Weakest+(1-e.Weakest)*rng.Float64()), blas32.Vector{N: len(dst), Inc: 1, Data: dst})
	}
	if rng.IntN(2) == 0 {
		deviation := e.Noise * rng.Float64() * math.Sqrt(meanSquare(dst))
		for i := range dst {
			dst[i] += float32(deviation * rng.NormFloat64())
		}
	}
}

func meanSquare(x []float32) float64 {
	v := blas32.Vector{N: len(x), Inc: 1, Data: x}
	return blas32.DDot(v, v) / float64(len(x))
}
