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

	// The working copies of a round: of β, and of the variables still in play.
	trial  []float64
	active activeSet
}

// set gives the active variable at place k a trial value.
func (d *dual) set(k int, beta float64) {
	a := &d.active
	i := a.index[k]
	d.trial[i], a.noRise[k], a.noFall[k] = beta, 0, 0
	if beta >= d.high[i] {
		d.trial[i], a.noRise[k] = d.high[i], math.Inf(1)
	}
	if beta <= d.low[i] {
		d.trial[i], a.noFall[k] = d.low[i], math.Inf(1)
	}
}

// activate begins a round, with all the variables that are not held at 0.
func (d *dual) activate() {
	d.trial = append(d.trial[:0], d.beta...)
	a, n := &d.active, 0
	a.resize(len(d.beta))
	for i, beta := range d.beta {
		if d.low[i] < d.high[i] {
			a.index[n], a.gradient[n], a.diagonal[n] = int32(i), d.gradient[i], float64(d.diagonal[i])
			d.set(n, beta)
			n++
		}
	}
	a.resize(n)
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
		d.activate()
		i, top, bottom := d.active.extremes()
		if !finite(top - bottom) {
			return 0, errOverflow
		}
		if top-bottom < smoTolerance {
			return d.bias(), ctx.Err()
		}
		goal := max(smoTolerance, (top-bottom)/100)
		for step := 0; i >= 0; step, steps = step+1, steps+1 {
			if step%shrinkEvery == 0 {
				if err := ctx.Err(); err != nil {
					return 0, err
				}
				if steps > smoMaxSteps {
					return 0, errNoConvergence
				}
				i = d.active.shrink()
			}
			if i >= 0 {
				i = d.step(i, goal)
			}
		}
		for sample, beta := range d.trial {
			d.move(sample, beta)
		}
	}
}

// step raises variable i, the steepest that can rise, and lowers the one that
// promises the greatest gain to second order. It returns the next i, or -1 if
// no violation reaches goal.
func (d *dual) step(i int, goal float64) int {
	a := &d.active
	up := int(a.index[i])
	rowUp := d.kernel.row(up)
	partner, violation := a.partner(i, rowUp)
	j := partner.place
	if j < 0 || violation < goal {
		return -1
	}
	down := int(a.index[j])
	high, low := d.high[up], d.low[down]
	headroom, legroom := high-d.trial[up], d.trial[down]-low
	delta := min((a.gradient[i]-a.gradient[j])/a.curvature(i, j, rowUp), headroom, legroom)
	raised, lowered := d.trial[up]+delta, d.trial[down]-delta
	if delta == headroom { // land on a bound exactly
		raised = high
	}
	if delta == legroom {
		lowered = low
	}
	d.set(i, raised)
	d.set(j, lowered)
	return a.descend(delta, rowUp, d.kernel.row(down)).place
}

// bias returns the mean gradient of the variables between their bounds, or
// without any, the middle of the range that the optimum allows. A variable
// within rounding of a bound counts as on it: otherwise the path taken to the
// optimum would push the bias to one end of that range.
func (d *dual) bias() float64 {
	rounding := 1e-10 * floats.Norm(d.beta, math.Inf(1))
	var sum, free float64
	top, bottom := math.Inf(-1), math.Inf(1)
	for _, i := range d.active.index {
		rises, falls := d.high[i]-d.trial[i] > rounding, d.trial[i]-d.low[i] > rounding
		switch {
		case rises && falls:
			sum += d.gradient[i]
			free++
		case rises:
			top = max(top, d.gradient[i])
		default:
			bottom = min(bottom, d.gradient[i])
		}
	}
	if free == 0 {
		return (top + bottom) / 2
	}
	return sum / free
}
