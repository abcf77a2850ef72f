package clock

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// freeSamples is the room for gaps that even the smallest file has: a day at 48 Hz.
const freeSamples = 1 << 22

// MaxSamples returns how many samples so many rows may spread over.
func MaxSamples(rows int) int { return 10*rows + freeSamples }

// A Grid gives, for each evenly spaced sample, the row that it is taken from.
// A fraction lies between two rows, and NaN in a gap. A nil Grid has one sample for each row.
type Grid []float64

// grid lays out the rows of a, and says what it had to do. With a unit of 0,
// for unknown, it does not mend an uneven rate.
func (c *fit) grid(a Axis, unit float64) (g Grid, remarks []string, err error) {
	rows := len(a.Times)
	place := func(j jump) string {
		if c.reversed {
			return a.place(rows - int(c.knots[j.knot].row))
		}
		return a.place(int(c.knots[j.knot].row))
	}
	room := float64(MaxSamples(rows) - rows)
	var resets []jump
	for _, j := range c.jumps {
		if j.shift < 0 {
			resets = append(resets, j)
		} else if room -= j.shift / c.step; !(room > 0) {
			return nil, nil, fmt.Errorf("jumps by %.3g samples on %s, which is too far to be a gap", j.shift/c.step, place(j))
		}
	}
	if resets != nil {
		where := place(resets[0])
		if len(resets) > 1 {
			where += fmt.Sprintf(" and %d more", len(resets)-1)
		}
		remarks = append(remarks, fmt.Sprintf("goes back on %s; the rows are taken to follow one another, which is wrong if they are several channels end to end", where))
	}
	uneven := resets == nil && unit > 0 && c.isUneven(unit)
	remark := "is uneven, so the samples are interpolated"
	if from, to, changes := c.rateChange(unit); changes {
		remark = fmt.Sprintf("is uneven: the rate changes from %.4g to %.4g Hz, so the samples are interpolated", from, to)
		if !uneven {
			c.straighten(resets, 1/(max(from, to)*unit))
			uneven = true
		}
	}
	if uneven {
		if g = c.interpolated(rows, unit); g == nil {
			return nil, nil, errors.New("is too uneven to give a sample rate")
		}
		remarks = append(remarks, remark)
	} else {
		g = c.counted(rows)
	}
	if c.reversed {
		remarks = append(remarks, "runs backwards, so the rows are read from the last to the first")
		for i := range g {
			g[i] = float64(rows-1) - g[i]
		}
	}
	return g, remarks, nil
}

// lost returns the number of samples that a jump leaves out.
func (c *fit) lost(j jump) int { return int(max(math.Round(j.shift/c.step), 0)) }

// counted gives each row one sample, and each jump its share of NaN.
func (c *fit) counted(rows int) Grid {
	g := make(Grid, 0, rows)
	jumps := c.jumps
	for row := range rows {
		if len(jumps) > 0 && int(c.knots[jumps[0].knot].row) == row {
			for range c.lost(jumps[0]) {
				g = append(g, math.NaN())
			}
			jumps = jumps[1:]
		}
		g = append(g, float64(row))
	}
	return g
}

// isUneven reports whether counting rows would put a tenth of them further
// from their times than jitter explains, and by enough to matter to a breath;
// or whether it would find a gap at every turn.
func (c *fit) isUneven(unit float64) bool {
	const matters = 0.25 // seconds
	errs := make([]float64, len(c.knots))
	jumps, lost := c.jumps, 0
	for i := range errs {
		if len(jumps) > 0 && jumps[0].knot == i {
			lost, jumps = lost+c.lost(jumps[0]), jumps[1:]
		}
		errs[i] = c.lateness(0, i) - float64(lost)*c.step
	}
	spread := quantile(errs, 0.95) - quantile(errs, 0.05)
	return spread > matters/unit+2*c.jitter || len(c.jumps) > max(len(c.knots)/4, neighbours)
}

// interpolated takes the times at their word. Rows over a second and over three
// steps apart have a gap between them. It returns nil if the grid would be too long.
func (c *fit) interpolated(rows int, unit float64) Grid {
	latest := math.Inf(-1)
	knots := slices.DeleteFunc(slices.Clone(c.knots), func(k knot) bool {
		early := k.time <= latest
		latest = max(latest, k.time)
		return early
	})
	n := (latest-knots[0].time)/c.step + 1
	if len(knots) < 2 || !(n < float64(MaxSamples(rows))) {
		return nil
	}
	g := make(Grid, int(n))
	for i := range g {
		t := c.knots[0].time + float64(i)*c.step
		for len(knots) > 2 && knots[1].time <= t {
			knots = knots[1:]
		}
		a, b := knots[0], knots[1]
		g[i] = min(a.row+(t-a.time)/(b.time-a.time)*(b.row-a.row), b.row)
		if t > a.time && b.time-a.time > max(1/unit, 3*c.step)+c.step*(b.row-a.row-1) {
			g[i] = math.NaN()
		}
	}
	return g
}

// Interpolates reports whether any sample lies between two rows.
func (g Grid) Interpolates() bool {
	return slices.ContainsFunc(g, func(at float64) bool { return at > math.Floor(at) })
}

// Take returns a new slice with the samples of a column.
func (g Grid) Take(values []float64) []float64 {
	if g == nil {
		return slices.Clone(values)
	}
	x := make([]float64, len(g))
	for i, at := range g {
		switch row, part := math.Modf(at); {
		case math.IsNaN(at):
			x[i] = math.NaN()
		case part == 0:
			x[i] = values[int(row)]
		default:
			x[i] = (1-part)*values[int(row)] + part*values[int(row)+1]
		}
	}
	return x
}
