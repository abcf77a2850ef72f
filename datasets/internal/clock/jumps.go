package clock

import "math"

// latenessRange returns the least and most lateness of the knots from start up to end.
func (c *fit) latenessRange(from, start, end int) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for i := max(start, 0); i < min(end, len(c.knots)); i++ {
		late := c.lateness(from, i)
		low, high = min(low, late), max(high, late)
	}
	return low, high
}

// dropStrays forgets single times that lie far from neighbours which agree,
// and a first or last time that lies further off than any gap may be long.
func (c *fit) dropStrays(rows int) {
	kept := make([]knot, 0, len(c.knots))
	last := len(c.knots) - 1
	for i, k := range c.knots {
		before, after := math.Abs(c.lateness(max(i-1, 0), i)), math.Abs(c.lateness(i, min(i+1, last)))
		stray := last > 3 && max(before, after) > c.step*float64(MaxSamples(rows))
		if i > 0 && i < last {
			stray = min(before, after) > 10*(c.step+math.Abs(c.lateness(i-1, i+1)))
		}
		if !stray {
			kept = append(kept, k)
		}
	}
	if len(kept) > 1 {
		c.knots = kept
	}
}

// findJumps compares the promptest stamps on either side of each long step, so
// that rows which were held up and then came at once are no gap.
func (c *fit) findJumps() {
	const longestBurst = 4096 // rows
	limit := c.step/2 + c.jitter
	start := 0 // of the stretch since the last jump
	for i := 1; i < len(c.knots); i++ {
		excess := c.lateness(i-1, i)
		back := excess < -limit-2*c.step && c.knots[i].time < c.knots[i-1].time
		if !back && !(excess > limit) {
			continue
		}
		reach := neighbours + int(min(2*math.Abs(excess)/c.step, longestBurst))
		before, _ := c.latenessRange(i-1, max(start, i-neighbours), i)
		after := math.Inf(1)
		for j := i; j < min(i+reach, len(c.knots)) && (j == i || c.lateness(j-1, j) > -limit-c.step*(c.knots[j].row-c.knots[j-1].row)); j++ {
			after = min(after, c.lateness(i-1, j))
		}
		if shift := after - before; back && shift < -limit || !back && shift > limit {
			c.jumps, start = append(c.jumps, jump{i, shift}), i
		}
	}
}
