package multiscale

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Features gathers a network's input.
type Features []float32

// Add appends values.
func (f *Features) Add(values ...float64) {
	for _, v := range values {
		*f = append(*f, float32(v))
	}
}

// tiny keeps a flat window's ratios at zero.
const tiny = 1e-9

// RMS returns the root mean square, which is 0 of no values.
func RMS(x []float64) float64 { return math.Sqrt(floats.Dot(x, x) / float64(max(len(x), 1))) }

// steps returns each sample less the one before. The first step is repeated.
func steps(x []float64) []float64 {
	d := make([]float64, len(x))
	floats.SubTo(d[1:], x[1:], x[:len(x)-1])
	d[0] = d[1]
	return d
}

// smooth returns x at two time scales. Each is two passes of a one-pole filter
// each way, whose response has the given deviation in samples. Taking both at
// once halves the wait for each sample's predecessor.
func smooth(x []float64, short, long float64) (fine, coarse []float64) {
	gain := func(deviation float64) float64 { return 2 / (1 + math.Sqrt(1+deviation*deviation)) }
	a, b := gain(short), gain(long)
	fine, coarse = slices.Clone(x), slices.Clone(x)
	for range 2 {
		u, v := fine[0], coarse[0]
		for i := range fine {
			u, v = (1-a)*u+a*fine[i], (1-b)*v+b*coarse[i]
			fine[i], coarse[i] = u, v
		}
		for i := len(fine) - 1; i >= 0; i-- {
			u, v = (1-a)*u+a*fine[i], (1-b)*v+b*coarse[i]
			fine[i], coarse[i] = u, v
		}
	}
	return fine, coarse
}

// at interpolates x, and holds its ends.
func at(x []float64, position float64) float64 {
	position = min(max(position, 0), float64(len(x)-1))
	i := min(int(position), len(x)-2)
	return x[i] + (position-float64(i))*(x[i+1]-x[i])
}

// middle returns the position of the middle of one of so many equal parts of length samples.
func middle(part, parts, length int) float64 {
	return (float64(part)+0.5)*float64(length)/float64(parts) - 0.5
}
