package classic

import "math"

// A scaler maps a feature x to (x − shift) × factor. The model's own features
// are unit times the result. Unit is a power of two that keeps squared
// distances within the range of float32, in whatever units the inputs come.
type scaler struct {
	shift, factor []float64
	unit          float64
}

// newScaler learns a scaler from x. To standardise is to give each feature
// mean 0 and variance 1 (over n, not n−1); a constant one is only centred.
func newScaler(x [][]float32, standardise bool) scaler {
	d, n := len(x[0]), float64(len(x))
	s := scaler{make([]float64, d), make([]float64, d), 1}
	if !standardise {
		var top uint32 // the bits of non-negative floats sort as the floats do
		for _, row := range x {
			for _, v := range row {
				top = max(top, math.Float32bits(v)&^signBit)
			}
		}
		_, exponent := math.Frexp(float64(math.Float32frombits(top)))
		s.unit = math.Ldexp(1, exponent)
		for j := range s.factor {
			s.factor[j] = 1 / s.unit
		}
		return s
	}
	for _, row := range x {
		for j, v := range row {
			s.shift[j] += float64(v)
		}
	}
	for j := range s.shift {
		s.shift[j] /= n
	}
	squares := make([]float64, d)
	for _, row := range x {
		for j, v := range row {
			e := float64(v) - s.shift[j]
			squares[j] += e * e
		}
	}
	for j, sum := range squares {
		s.factor[j] = 1
		if sum > 0 {
			s.factor[j] = math.Sqrt(n / sum)
		}
	}
	return s
}

const signBit = 1 << 31 // of a float32

// apply writes the scaled x to dst.
func (s scaler) apply(dst, x []float32) { rescale(dst, x, s.shift, s.factor) }

// applyAll returns a scaled copy of x.
func (s scaler) applyAll(x [][]float32) [][]float32 {
	scaled := matrix[float32](len(x), len(s.shift))
	for i, row := range x {
		s.apply(scaled[i], row)
	}
	return scaled
}

// variance returns the variance of all the values in x, taken together.
func variance(x [][]float32) float64 {
	origin := float64(x[0][0]) // near the mean, so that little cancels
	var sum, squares float64
	for _, row := range x {
		for _, v := range row {
			e := float64(v) - origin
			sum += e
			squares += e * e
		}
	}
	n := float64(len(x) * len(x[0]))
	return (squares - sum*sum/n) / n
}
