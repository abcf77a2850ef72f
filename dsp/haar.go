package dsp

import (
	"fmt"
	"math"
	"math/bits"
)

// Haar returns the Haar wavelet decomposition of x, as pywt.wavedec(x, "haar", level=levels) does: first the
// approximation at the last level, then the details from the last level down to level 1. So element 1 holds the
// details at the level asked for.
//
// Each level maps a pair (a, b) to the approximation (a+b)/√2 and the detail (a-b)/√2, and pairs an odd last sample
// with itself. Level l has ⌈len(x)/2^l⌉ values. levels must be from 1 to log₂ len(x).
func Haar(x []float64, levels int) ([][]float64, error) {
	if most := max(bits.Len(uint(len(x)))-1, 0); levels < 1 || levels > most {
		return nil, fmt.Errorf("dsp: cannot take %d Haar levels of %d samples, which have %d", levels, len(x), most)
	}
	out := make([][]float64, levels+1)
	approximation := make([]float64, (len(x)+1)/2)
	for level := levels; level > 0; level-- {
		detail := make([]float64, (len(x)+1)/2)
		for i := range detail {
			a, b := x[2*i], x[min(2*i+1, len(x)-1)]
			approximation[i], detail[i] = (a+b)*(1/math.Sqrt2), (a-b)*(1/math.Sqrt2)
		}
		out[level], x = detail, approximation[:len(detail)]
	}
	out[0] = x
	return out, nil
}
