package classic

import "math"

// The inner loops of the solver, each one pass over the active variables.

func curvature(u, v *variable, rowU []float32) float64 {
	c := float64(u.diagonal) + float64(v.diagonal) - 2*float64(rowU[v.index])
	if c < minCurvature {
		return minCurvature
	}
	return c
}

// partner returns the best variable to lower as up rises, and the greatest
// violation of any.
func partner(active []variable, up *variable, rowUp []float32) (j int, violation float64) {
	j = -1
	var best float64
	for k := range active {
		v := &active[k]
		slope := up.gradient - v.gradient - v.noFall
		if slope > violation {
			violation = slope
		}
		if c := curvature(up, v, rowUp); slope*math.Abs(slope) > best*c {
			j, best = k, slope*slope/c
		}
	}
	return j, violation
}

// descend updates the gradients after a step, and returns the steepest
// variable that can rise, or -1.
func descend(active []variable, delta float64, rowUp, rowDown []float32) int {
	i, top := -1, math.Inf(-1)
	for k := range active {
		v := &active[k]
		v.gradient -= delta * (float64(rowUp[v.index]) - float64(rowDown[v.index]))
		if g := v.gradient - v.noRise; g > top {
			i, top = k, g
		}
	}
	return i
}

// extremes returns the greatest gradient among the variables that can rise,
// with its place, and the least among those that can fall. At the optimum,
// top ≤ bottom.
func extremes(vars []variable) (i int, top, bottom float64) {
	i, top, bottom = -1, math.Inf(-1), math.Inf(1)
	for k := range vars {
		v := &vars[k]
		if g := v.gradient - v.noRise; g > top {
			i, top = k, g
		}
		if g := v.gradient + v.noFall; g < bottom {
			bottom = g
		}
	}
	return i, top, bottom
}

// shrink moves to the front, and returns, the variables that could take part
// in a step now.
func shrink(vars []variable) []variable {
	_, top, bottom := extremes(vars)
	n := 0
	for k := range vars {
		if v := &vars[k]; v.gradient-v.noRise >= bottom || v.gradient+v.noFall <= top {
			if n != k {
				vars[n], vars[k] = vars[k], vars[n]
			}
			n++
		}
	}
	return vars[:n]
}
