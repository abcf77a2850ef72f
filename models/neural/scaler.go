package neural

import "math"

// A scaler standardises each channel. The zero scaler changes nothing.
type scaler struct{ mean, gain []float32 }

// newScaler measures x. A constant channel is centred and not scaled.
func newScaler(x [][]float32, channels int) scaler {
	count := float64(len(x) * len(x[0]) / channels)
	moment := func(f func(v float64, channel int) float64) []float64 {
		sums := make([]float64, channels)
		for _, row := range x {
			for ; len(row) > 0; row = row[channels:] {
				for c, v := range row[:channels] {
					sums[c] += f(float64(v), c)
				}
			}
		}
		for c := range sums {
			sums[c] /= count
		}
		return sums
	}
	means := moment(func(v float64, _ int) float64 { return v })
	variances := moment(func(v float64, c int) float64 { return (v - means[c]) * (v - means[c]) })
	var s scaler
	for c, mean := range means {
		gain := 1.0
		if deviation := math.Sqrt(variances[c]); deviation > max(1e-7*math.Abs(mean), 1e-30) {
			gain = 1 / deviation
		}
		s.mean, s.gain = append(s.mean, float32(mean)), append(s.gain, float32(gain))
	}
	return s
}

// apply standardises one input in place.
func (s scaler) apply(x []float32) {
	for c, mean := range s.mean {
		for i, gain := c, s.gain[c]; i < len(x); i += len(s.mean) {
			x[i] = (x[i] - mean) * gain
		}
	}
}

// undo is the inverse of apply.
func (s scaler) undo(x []float32) {
	for c, mean := range s.mean {
		for i := c; i < len(x); i += len(s.mean) {
			x[i] = x[i]/s.gain[c] + mean
		}
	}
}

// A summary says where the training inputs lie, after scaling.
type summary struct {
	mean      []float32
	radius    float64 // root mean square distance from the mean
	low, high float32
}

// summarise looks at up to a thousand inputs, evenly spread.
func summarise(x [][]float32, scale scaler) summary {
	s := summary{low: math.MaxFloat32, high: -math.MaxFloat32}
	sums, row := make([]float64, len(x[0])), make([]float32, len(x[0]))
	var count, squares float64
	for i := 0; i < len(x); i += divideUp(len(x), 1000) {
		copy(row, x[i])
		scale.apply(row)
		count++
		for j, v := range row {
			sums[j] += float64(v)
			squares += float64(v) * float64(v)
			s.low, s.high = min(s.low, v), max(s.high, v)
		}
	}
	for _, sum := range sums {
		s.mean = append(s.mean, float32(sum/count))
		squares -= sum * sum / count
	}
	s.radius = math.Sqrt(max(squares, 0) / count)
	return s
}
