package multiscale

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// addRhythm counts the cycles of x in a wide band about a frequency, as one
// counts breaths. It adds their length, how much that varies, and how well the
// band recurs after one cycle, after three and, upside down, after half a cycle.
func (f *Features) addRhythm(x []float64, frequency float64) {
	y, slow := smooth(x, 0.08/frequency, 0.6/frequency)
	floats.Sub(y, slow)
	peaks, troughs := turns(y, 0.7*RMS(y)+tiny)
	var cycles []float64
	for _, marks := range [][]float64{peaks, troughs} {
		for i := 1; i < len(marks); i++ {
			cycles = append(cycles, marks[i]-marks[i-1])
		}
	}
	period, variation, total := float64(len(x)), 0.0, floats.Sum(cycles)
	if len(cycles) > 0 {
		period = total / float64(len(cycles))
	}
	for _, c := range cycles {
		variation += math.Abs(c-period) / total
	}
	// A machine and a person differ in how near to 1 their likeness comes.
	nearness := func(likeness float64) float64 { return -math.Log(1.005 - likeness) }
	f.Add(math.Log(period), math.Log(variation+0.01))
	f.Add(nearness(likeness(y, period)), nearness(likeness(y, 3*period)), nearness(-likeness(y, period/2)))
	f.Add(math.Abs(math.Log(period * frequency)))
}

// turns returns the positions, between samples, at which x turns back by more than depth.
func turns(x []float64, depth float64) (peaks, troughs []float64) {
	mark := func(marks []float64, i int) []float64 {
		if i == 0 {
			return marks // x may have turned before the window
		}
		before, after := x[i]-x[i-1], x[i]-x[i+1]
		return append(marks, float64(i)+(before-after)/(2*(before+after)))
	}
	direction, high, low := 0, 0, 0
	for i, v := range x {
		if v > x[high] {
			high = i
		}
		if v < x[low] {
			low = i
		}
		switch {
		case direction >= 0 && v < x[high]-depth:
			peaks, direction, low = mark(peaks, high), -1, i
		case direction <= 0 && v > x[low]+depth:
			troughs, direction, high = mark(troughs, low), 1, i
		}
	}
	return peaks, troughs
}

// likeness is 1 if x repeats after lag samples, and −1 if it does so upside
// down. It is 0 if under a quarter of x overlaps.
func likeness(x []float64, lag float64) float64 {
	after := func(lag int) float64 {
		if 4*(len(x)-lag) < len(x) {
			return 0
		}
		a, b := x[:len(x)-lag], x[lag:]
		return 2 * floats.Dot(a, b) / (floats.Dot(a, a) + floats.Dot(b, b) + tiny)
	}
	whole, part := math.Modf(lag)
	return (1-part)*after(int(whole)) + part*after(int(whole)+1)
}
