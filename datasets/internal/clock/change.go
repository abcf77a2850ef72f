package clock

import (
	"math"
	"slices"
)

// rateChange returns the first rate in hertz that the clock keeps steadily for
// some time, and the one that differs most from it, if that differs enough to matter.
func (c *fit) rateChange(unit float64) (from, to float64, changes bool) {
	const (
		window  = 2 * neighbours
		lasting = 10 // seconds
		matters = 0.05
	)
	differs := func(a, b float64) float64 { return math.Abs(math.Log(a / b)) }
	var rows, seconds float64 // of the windows in a row that share a rate
	end := func() {
		if rate := rows / seconds; seconds >= lasting && from == 0 {
			from, to = rate, rate
		} else if seconds >= lasting && differs(rate, from) > differs(to, from) {
			to = rate
		}
		rows, seconds = 0, 0
	}
	for i := 0; i+window < len(c.knots); i += window {
		step, steady := c.slope(i, i+window), true
		for k := i; k < i+window && steady; k++ {
			steady = math.Abs(c.slope(k, k+1)-step) < step/2
		}
		if !steady || rows > 0 && differs(step*unit, seconds/rows) > matters {
			end()
		}
		if steady {
			n := c.knots[i+window].row - c.knots[i].row
			rows, seconds = rows+n, seconds+n*step*unit
		}
	}
	end()
	return rounded(from, 1e-3), rounded(to, 1e-3), from > 0 && differs(to, from) > matters
}

// straighten makes the times run on where the clock was set back, and sets the step.
func (c *fit) straighten(resets []jump, step float64) {
	shift := 0.0
	for i := range c.knots {
		if len(resets) > 0 && resets[0].knot == i {
			shift, resets = c.knots[i-1].time+step-c.knots[i].time, resets[1:]
		}
		c.knots[i].time += shift
	}
	c.step, c.straightened = step, true
}

// unwound returns the times of a counter that starts again at a power of two,
// or of a clock that is written as the number HHMMSS, as they would have run on.
// Other times are returned as they are.
func unwound(times []float64) (steady []float64, inSeconds bool) {
	known := withoutNaN(times)
	if len(known) < 2 {
		return times, false
	}
	low, high := slices.Min(known), slices.Max(known)
	if low >= 0 && high < 24e4 && isHHMMSS(known) {
		steady = make([]float64, len(times))
		for i, t := range times {
			steady[i] = 3600*math.Floor(t/1e4) + 60*math.Floor(math.Mod(t, 1e4)/100) + math.Mod(t, 100)
		}
		return steady, true
	}
	period := math.Exp2(math.Ceil(math.Log2(high - low + 1)))
	if !slices.Contains([]float64{1 << 8, 1 << 12, 1 << 16, 1 << 24, 1 << 32}, period) {
		return times, false
	}
	steady = slices.Clone(times)
	last, step, turns := math.NaN(), 0.0, 0.0
	for i, t := range times {
		switch {
		case math.IsNaN(t):
			continue
		case t != math.Trunc(t):
			return times, false
		case t > last:
			step = t - last
		case t < last && t+period-last <= min(4*step, period/2):
			turns += period
		}
		steady[i], last = t+turns, t
	}
	return steady, false
}

// isHHMMSS reports whether times never have over 59 in the places of minutes and
// seconds, and pass from the 59th second to the next hundred.
func isHHMMSS(times []float64) bool {
	turns := false
	for i, t := range times {
		if math.Mod(t, 100) >= 60 || math.Mod(t, 1e4) >= 6000 {
			return false
		}
		turns = turns || i > 0 && t >= 1e4 && math.Mod(times[i-1], 100) >= 59 && math.Mod(t, 100) < 1 && t > times[i-1]
	}
	return turns
}
