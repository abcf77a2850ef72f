package clock

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"
)

// A knot is the first row that bears a time.
type knot struct{ row, time float64 }

// A fit is what a time column says of the sampling, in the column's own unit.
//
// A sensor samples evenly, and a computer stamps its rows late, coarsely or in
// batches. So rows are taken as one step apart, and only a lasting shift of the
// stamps against the row count, beyond their jitter, as lost samples.
type fit struct {
	knots    []knot
	reversed bool    // the newest row is first; knots count from the last
	step     float64 // from row to row
	jitter   float64
	jumps    []jump

	straightened bool // step is that of the fastest of several rates
}

// A jump is a lasting shift of time, just before a knot.
type jump struct {
	knot  int
	shift float64 // below zero where the clock was set back
}

// newFit takes the time of each row, or NaN.
func newFit(times []float64) (*fit, error) {
	c := &fit{knots: findKnots(times)}
	if len(c.knots) > 1 && c.typicalStep() < 0 {
		times = slices.Clone(times)
		slices.Reverse(times)
		c.knots, c.reversed = findKnots(times), true
	}
	if len(c.knots) < 2 {
		return nil, errors.New("has too few different times")
	}
	if c.step = c.typicalStep(); !(c.step > 0) || math.IsInf(c.step, 0) {
		return nil, errors.New("does not advance")
	}
	c.dropStrays(len(times))
	if step, ok := c.steadyStep(); ok {
		c.step = step
	} else {
		c.jitter = c.typicalSpread()
	}
	c.findJumps()
	if c.step = c.fittedStep(); !(c.step > 0) || math.IsInf(c.step, 0) {
		return nil, errors.New("does not advance")
	}
	return c, nil
}

func findKnots(times []float64) []knot {
	var knots []knot
	for i, t := range times {
		if !math.IsNaN(t) && (knots == nil || t != knots[len(knots)-1].time) {
			knots = append(knots, knot{float64(i), t})
		}
	}
	if len(knots) > 1 && times[int(knots[0].row)+1] == knots[0].time {
		return knots[1:] // a coarse clock's first tick began before the file did
	}
	return knots
}

// slope returns the time a row from knot i to knot j.
func (c *fit) slope(i, j int) float64 {
	return (c.knots[j].time - c.knots[i].time) / (c.knots[j].row - c.knots[i].row)
}

// lateness returns how far knot i is behind an even clock that agrees with knot from.
func (c *fit) lateness(from, i int) float64 {
	return c.knots[i].time - c.knots[from].time - c.step*(c.knots[i].row-c.knots[from].row)
}

// typicalStep returns the median slope over spans that even out jitter, yet seldom hold a jump.
func (c *fit) typicalStep() float64 {
	span := min(max(len(c.knots)/8, 1), 128)
	var slopes []float64
	for i := span; i < len(c.knots); i += span/8 + 1 {
		slopes = append(slopes, c.slope(i-span, i))
	}
	return quantile(slopes, 0.5)
}

// steadyStep returns the step of a clock that has next to no jitter, however many rows it lacks.
func (c *fit) steadyStep() (float64, bool) {
	slopes := make([]float64, len(c.knots)-1)
	for i := range slopes {
		slopes[i] = c.slope(i, i+1)
	}
	median := quantile(slopes, 0.5)
	var sum float64
	var near, short int
	for _, s := range slopes {
		if math.Abs(s-median) < 0.15*median {
			sum += s
			near++
		} else if s < median {
			short++
		}
	}
	return sum / float64(near), 5*near >= 4*len(slopes) && 100*short <= len(slopes)
}

// typicalSpread returns the median range of lateness among a few neighbours.
func (c *fit) typicalSpread() float64 {
	var spreads []float64
	for i := 0; i < len(c.knots); i += neighbours {
		low, high := c.latenessRange(i, i, i+neighbours)
		spreads = append(spreads, high-low)
	}
	return quantile(spreads, 0.5)
}

const neighbours = 16

// fittedStep returns the least-squares slope that the stretches between jumps
// share. Stamps that were held up far longer than the others do not count.
func (c *fit) fittedStep() float64 {
	var xy, xx float64
	start := 0
	for _, j := range append(slices.Clone(c.jumps), jump{knot: len(c.knots)}) {
		var rows, late []float64
		for i := start; i < j.knot; i++ {
			rows, late = append(rows, c.knots[i].row), append(late, c.lateness(start, i))
		}
		sorted := slices.Clone(late)
		low, high := quantile(sorted, 0.25), quantile(sorted, 0.75)
		weights := make([]float64, len(late))
		for i := range late {
			if late[i] <= high+3*(high-low)+c.step {
				weights[i] = 1
			}
		}
		mean := stat.Mean(rows, weights)
		for i, w := range weights {
			x := w * (rows[i] - mean)
			xy, xx = xy+x*late[i], xx+x*x
		}
		start = j.knot
	}
	if xx == 0 {
		return c.step
	}
	return c.step + xy/xx
}

// rate returns the sample rate in as few digits as the stamps bear out, given the seconds in their unit.
func (c *fit) rate(unit float64) float64 {
	span := c.step * (c.knots[len(c.knots)-1].row - c.knots[0].row)
	rate, slack := 1/(c.step*unit), min(max(c.typicalSpread(), 1e-6/unit)/span, 1e-3) // a microsecond is as fine as stamps go
	if len(c.jumps) > len(c.knots)/(2*neighbours) {
		slack = min(1e-6/unit/span, 1e-3) // the spread is the jumps', and no measure of the stamps
	}
	if c.straightened {
		slack = 1e-9
	}
	return rounded(rate, slack)
}

// rounded returns rate in the fewest digits that change it by at most the share slack.
func rounded(rate, slack float64) float64 {
	for digits := range 12 {
		if r, _ := strconv.ParseFloat(strconv.FormatFloat(rate, 'e', digits, 64), 64); math.Abs(r-rate) <= slack*rate {
			return r
		}
	}
	return rate
}

// quantile sorts x, and returns the value that the share q of it lies below.
func quantile(x []float64, q float64) float64 {
	slices.Sort(x)
	return x[int(q*float64(len(x)-1))]
}
