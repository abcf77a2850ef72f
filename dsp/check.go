package dsp

import (
	"fmt"
	"math"
	"math/cmplx"
)

// checkPositive returns an error that names the quantity unless v is positive and finite.
func checkPositive(name string, v float64) error {
	if !(v > 0) || math.IsInf(v, 1) {
		return fmt.Errorf("dsp: %s must be positive and finite, not %g", name, v)
	}
	return nil
}

// checkFinite returns an error that names the first NaN or infinity in x.
func checkFinite(x []float64) error {
	for i, v := range x {
		if !isFinite(v) {
			return fmt.Errorf("dsp: sample %d is %g", i, v)
		}
	}
	return nil
}

// checkFiniteComplex is checkFinite for complex samples.
func checkFiniteComplex(x []complex128) error {
	for i, v := range x {
		if cmplx.IsNaN(v) || cmplx.IsInf(v) {
			return fmt.Errorf("dsp: sample %d is %g", i, v)
		}
	}
	return nil
}

func isFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// checkRows returns the length that all rows share, or an error if there is no sample or the rows differ in length.
func checkRows[T any](rows [][]T) (int, error) {
	if len(rows) == 0 || len(rows[0]) == 0 {
		return 0, fmt.Errorf("dsp: no samples in %d rows", len(rows))
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return 0, fmt.Errorf("dsp: row %d has %d samples, but row 0 has %d", i, len(row), len(rows[0]))
		}
	}
	return len(rows[0]), nil
}

// newRows returns a matrix of zeros whose rows share one allocation.
func newRows[T any](rows, columns int) [][]T {
	all := make([]T, rows*columns)
	out := make([][]T, rows)
	for i := range out {
		out[i] = all[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return out
}
