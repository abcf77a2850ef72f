package classic

import (
	"math"
	"slices"
)

// An activeSet holds the variables that a round of the solver still works on.
// Its methods are the solver's inner loops, each one pass over them.
type activeSet struct {
	index              []int32 // into the dual
	gradient, diagonal []float64
	noRise, noFall     []float64 // +Inf at the upper and lower bound, else 0: cheaper than a branch
}

func (a *activeSet) resize(n int) {
	a.index = slices.Grow(a.index[:0], n)[:n]
	for _, column := range []*[]float64{&a.gradient, &a.diagonal, &a.noRise, &a.noFall} {
		*column = slices.Grow((*column)[:0], n)[:n]
	}
}

// best is the greatest value that a pass has met, and the first place with it.
type best struct {
	value float64
	place int // -1 if there is none
}

var noneYet = best{math.Inf(-1), -1}

func (a *activeSet) curvature(i, j int, rowI []float32) float64 {
	c := a.diagonal[i] + a.diagonal[j] - 2*float64(rowI[a.index[j]])
	if c < minCurvature {
		return minCurvature
	}
	return c
}

// partnerPortable finds the best variable to lower as up rises, and the greatest
// violation of any. It carries on at from, with what was found before that.
func (a *activeSet) partnerPortable(from int, b best, violation float64, up int, rowUp []float32) (best, float64) {
	for k := from; k < len(a.index); k++ {
		slope := a.gradient[up] - a.gradient[k] - a.noFall[k]
		if slope > violation {
			violation = slope
		}
		if gain := slope * math.Abs(slope) / a.curvature(up, k, rowUp); gain > b.value {
			b = best{gain, k}
		}
	}
	return b, violation
}

// descendPortable updates the gradients after a step, and finds the steepest
// variable that can rise. It carries on at from, with what was found before that.
func (a *activeSet) descendPortable(from int, b best, delta float64, rowUp, rowDown []float32) best {
	for k := from; k < len(a.index); k++ {
		i := a.index[k]
		a.gradient[k] -= float64(delta * (float64(rowUp[i]) - float64(rowDown[i]))) // never fused
		if g := a.gradient[k] - a.noRise[k]; g > b.value {
			b = best{g, k}
		}
	}
	return b
}

// extremes returns the greatest gradient among the variables that can rise,
// with its place, and the least among those that can fall. At the optimum,
// top ≤ bottom.
func (a *activeSet) extremes() (i int, top, bottom float64) {
	i, top, bottom = -1, math.Inf(-1), math.Inf(1)
	noRise, noFall := a.noRise[:len(a.gradient)], a.noFall[:len(a.gradient)]
	for k, gradient := range a.gradient {
		if g := gradient - noRise[k]; g > top {
			i, top = k, g
		}
		if g := gradient + noFall[k]; g < bottom {
			bottom = g
		}
	}
	return i, top, bottom
}

// shrink keeps the variables that could take part in a step now. It returns the
// place of the steepest that can rise, or -1.
func (a *activeSet) shrink() int {
	steepest, top, bottom := a.extremes()
	i, n := -1, 0
	for k, g := range a.gradient {
		noRise, noFall := a.noRise[k], a.noFall[k]
		if g-noRise >= bottom || g+noFall <= top {
			if k == steepest {
				i = n
			}
			a.index[n], a.diagonal[n] = a.index[k], a.diagonal[k]
			a.gradient[n], a.noRise[n], a.noFall[n] = g, noRise, noFall
			n++
		}
	}
	a.resize(n)
	return i
}
