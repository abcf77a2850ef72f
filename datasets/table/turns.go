package table

import "math"

// stalls reports whether times advance from row to row of each label, but often not where the label changes.
func stalls(times []float64, label []uint8, changes []int) bool {
	var last [1 + maxLabels]float64
	var seen [1 + maxLabels]bool
	still, stalled := 0, 0
	for row, l := range label {
		if seen[l] && !(times[row] > last[l]) {
			still++
		}
		seen[l], last[l] = true, times[row]
	}
	for _, row := range changes {
		if times[row] <= times[row-1] {
			stalled++
		}
	}
	return 3*stalled > len(changes) && 20*still < len(label) && still < stalled
}

// leaps reports whether x moves far more at the changes than it does between them,
// and comes far nearer to an earlier row, though seldom to the very same value.
func leaps(x []float64, changes, earlier []int) bool {
	var across, within float64
	moved := 0
	for i, row := range changes {
		back := earlier[i]
		if back < 0 {
			back = row - 1
		}
		if a, w := math.Abs(x[row]-x[row-1]), math.Abs(x[row]-x[back]); !math.IsNaN(a + w) {
			if across, within = across+a, within+w; w > 0 {
				moved++
			}
		}
	}
	between := -across
	for row := 1; row < len(x); row++ {
		if d := math.Abs(x[row] - x[row-1]); d > 0 {
			between += d
		}
	}
	steady := between*3*float64(len(changes)) < across*float64(len(x)-len(changes))
	return across > 2*within && steady && moved >= 2*fewestRows && 5*moved > 3*len(changes)
}

// inTurn returns n if x is far smoother from every nth row to the next than from row to row, or else 0.
func inTurn(x []float64) int {
	const enough = 10000 // rows
	x = x[:min(len(x), enough)]
	roughness := func(n int) (sum float64) {
		for i := mostInTurn; i < len(x); i++ {
			if d := math.Abs(x[i] - x[i-n]); d > 0 {
				sum += d
			}
		}
		return sum
	}
	rough := roughness(1)
	for n := 2; n <= mostInTurn && len(x) >= 32*n; n++ {
		if smooth := roughness(n); smooth > 0 && 3*smooth < rough && roughness(n-1) > 3*smooth {
			return n
		}
	}
	return 0
}

// repeats reports whether each run of n rows has one time, or nearly so, and the next run another.
func repeats(times []float64, n int) bool {
	for row := 0; row+n < len(times); row += n {
		if !(4*math.Abs(times[row+n-1]-times[row]) < times[row+n]-times[row+n-1]) {
			return false
		}
	}
	return true
}
