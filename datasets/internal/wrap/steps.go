package wrap

import (
	"math"
	"slices"
)

func finite(x float64) bool { return x*0 == 0 }

// extent returns the range of x, its longest step, and whether it holds only whole numbers.
func extent(x []float64) (low, high, longest float64, whole bool) {
	low, high, whole = math.Inf(1), math.Inf(-1), true
	last := math.NaN()
	for _, v := range x {
		if !finite(v) {
			continue
		}
		if d := math.Abs(v - last); d > longest {
			longest = d
		}
		low, high, whole, last = min(low, v), max(high, v), whole && v == math.Trunc(v), v
	}
	return low, high, longest, whole
}

// changes returns the steps of x that are not zero, so that a value which is held counts once.
func changes(x []float64) (steps []float64) {
	last := math.NaN()
	for _, v := range x {
		if finite(v) {
			if finite(last) && v != last {
				steps = append(steps, v-last)
			}
			last = v
		}
	}
	return steps
}

// fold returns the value nearest to zero that differs from d by whole periods.
func fold(d, length float64) float64 { return d - length*math.Round(d/length) }

func count(x []float64, is func(float64) bool) (n int) {
	for _, v := range x {
		if is(v) {
			n++
		}
	}
	return n
}

// quantile sorts x, and returns the value that the share q of it lies below.
func quantile(x []float64, q float64) float64 {
	slices.Sort(x)
	return x[int(q*float64(len(x)-1))]
}
