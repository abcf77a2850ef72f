package classic

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	smoTolerance = 1e-3       // on the violation of the optimality conditions
	smoMaxSteps  = 10_000_000 // beyond which a problem counts as unsolvable
	shrinkEvery  = 16         // steps
	minCurvature = 1e-12
)

var errNoConvergence = errors.New("svm: training does not converge: standardise the features, or lower C")

// A dual is the problem of one two-class machine, with labels y = ±1:
//
//	maximise y·β − ½ βᵀKβ, where Σβ = 0 and low ≤ β ≤ high.
//
// Each βᵢ lies between 0 and yᵢC, or is held at 0 to leave its sample out.
type dual struct {
	kernel    *rowCache
	diagonal  []float32
	low, high []float64
	beta      []float64
	gradient  []float64 // y − Kβ

	active []variable
}

// A variable is a working copy of one sample's part of a dual.
type variable struct {
	gradient, beta float64
	noRise, noFall float64 // +Inf at the upper and lower bound, else 0: cheaper than a branch
	diagonal       float32
	index          int32
}

func (d *dual) set(v *variable, beta float64) {
	v.beta, v.noRise, v.noFall = beta, 0, 0
	if beta >= d.high[v.index] {
		v.beta, v.noRise = d.high[v.index], math.Inf(1)
	}
	if beta <= d.low[v.index] {
		v.beta, v.noFall = d.low[v.index], math.Inf(1)
	}
}

// move sets βᵢ and brings the whole gradient up to date.
func (d *dual) move(i int, beta float64) {
	if beta != d.beta[i] {
		addScaled(d.gradient, d.beta[i]-beta, d.kernel.row(i))
		d.beta[i] = beta
	}
}

// solve optimises β from its present, feasible value by sequential minimal
// optimisation, and returns the bias of the decision function Kβ + bias.
//
// Each round works on ever fewer variables, setting aside those that rest
// against a bound. The next begins with all of them again, so the result is
// optimal for the whole problem.
func (d *dual) solve(ctx context.Context) (bias float64, err error) {
	for steps := 0; ; {
		all := d.active[:0]
		for i, beta := range d.beta {
			if d.low[i] < d.high[i] {
				all = append(all, variable{gradient: d.gradient[i], diagonal: d.diagonal[i], index: int32(i)})
				d.set(&all[len(all)-1], beta)
			}
		}
		d.active = all
		i, top, bottom := extremes(all)
		if !finite(top - bottom) {
			return 0, errOverflow
		}
		if top-bottom < smoTolerance {
			return d.bias(all), ctx.Err()
		}
		goal := max(smoTolerance, (top-bottom)/100)
		for active, step := all, 0; i >= 0; step, steps = step+1, steps+1 {
			if step%shrinkEvery == 0 {
				if err := ctx.Err(); err != nil {
					return 0, err
				}
				if steps > smoMaxSteps {
					return 0, errNoConvergence
				}
				active = shrink(active)
				i, _, _ = extremes(active)
			}
			if i >= 0 {
				i = d.step(active, i, goal)
			}
		}
		for _, v := range all {
			d.move(int(v.index), v.beta)
		}
	}
}

// step raises variable i, the steepest that can rise, and lowers the one that
// promises the greatest gain to second order. It returns the next i, or -1 if
// no violation reaches goal.
func (d *dual) step(active []variable, i int, goal float64) int {
	up := &active[i]
	rowUp := d.kernel.row(int(up.index))
	j, violation := partner(active, up, rowUp)
	if j < 0 || violation < goal {
		return -1
	}
	down := &active[j]
	high, low := d.high[up.index], d.low[down.index]
	headroom, legroom := high-up.beta, down.beta-low
	delta := min((up.gradient-down.gradient)/curvature(up, down, rowUp), headroom, legroom)
	raised, lowered := up.beta+delta, down.beta-delta
	if delta == headroom { // land on a bound exactly
		raised = high
	}
	if delta == legroom {
		lowered = low
	}
	d.set(up, raised)
	d.set(down, lowered)
	return descend(active, delta, rowUp, d.kernel.row(int(down.index)))
}

// bias returns the mean gradient of the variables between their bounds, or
// without any, the middle of the range that the optimum allows. A variable
// within rounding of a bound counts as on it: otherwise the path taken to the
// optimum would push the bias to one end of that range.
func (d *dual) bias(vars []variable) float64 {
	rounding := 1e-10 * floats.Norm(d.beta, math.Inf(1))
	var sum, free float64
	top, bottom := math.Inf(-1), math.Inf(1)
	for _, v := range vars {
		rises, falls := d.high[v.index]-v.beta > rounding, v.beta-d.low[v.index] > rounding
		switch {
		case rises && falls:
			sum += v.gradient
			free++
		case rises:
			top = max(top, v.gradient)
		default:
			bottom = min(bottom, v.gradient)
		}
	}
	if free == 0 {
		return (top + bottom) / 2
	}
	return sum / free
}
