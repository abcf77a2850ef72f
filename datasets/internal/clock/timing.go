package clock

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// A Timing is what one axis gives. With no known unit it has a grid, but no rate.
// The zero Timing stands for no axis.
type Timing struct {
	Name    string
	Rate    float64 // hertz; zero if not known
	Failure string  // why it is not, as in "does not advance"
	Grid    Grid
	Remarks []string // each follows the axis's name, as Failure does

	guess string  // the remark that the unit is inferred, if it is in doubt
	blur  float64 // the seconds by which a row's time is uncertain
}

// ValidRate reports whether hertz can be a sample rate.
func ValidRate(hertz float64) bool { return hertz > 1e-9 && hertz < 1e12 }

// Fit returns the timing of an axis. Jitter and repeated times leave the rows
// as they are, a jump in time becomes a gap, and a rate that changes is interpolated.
func Fit(a Axis) Timing {
	t := Timing{Name: a.Name}
	times, inSeconds := unwound(a.Times)
	unit, unknown := a.StatedUnit()
	if inSeconds && unit != 0 {
		times, inSeconds = a.Times, false
	}
	c, err := newFit(times)
	if err != nil {
		return Timing{Name: a.Name, Failure: err.Error()}
	}
	typical := c.knots[len(c.knots)/2].time
	switch epoch := epochUnit(typical); {
	case unit != 0:
	case inSeconds:
		unit, t.Remarks = 1, []string{"is read as hours, minutes and seconds (HHMMSS)"}
	case c.step*epoch < 100 && c.step*epoch > 1e-5 && (unknown == "" || epoch == 1e-7):
		unit = epoch
	case unknown != "":
		t.Failure = unknown
	default:
		if unit, t.guess = inferUnit(typical, c.step); unit == 0 {
			t.Failure, t.guess = t.guess, ""
		}
	}
	t.blur = unit * (c.jitter + c.step*((c.knots[len(c.knots)-1].row-c.knots[0].row)/float64(len(c.knots)-1)-1))
	g, remarks, err := c.grid(a, unit)
	if err != nil {
		return Timing{Name: a.Name, Failure: err.Error()}
	}
	t.Grid, t.Remarks = g, append(t.Remarks, remarks...)
	if unit > 0 {
		if t.Rate = c.rate(unit); !ValidRate(t.Rate) {
			return Timing{Name: a.Name, Failure: fmt.Sprintf("gives %g Hz, which is not possible", t.Rate)}
		}
	}
	return t
}

func differ(a, b float64) bool { return a > 0 && b > 0 && math.Abs(a/b-1) > 0.02 }

// Pick returns the timing of the named signal, from those of the axes that are as long as it is.
//
// The signal's own axis is the one whose name shares most with it ("t_belt" for
// "belt"), or else timings[beside], unless beside is negative. An axis that agrees
// with its own and is finer takes its place. A signal with no axis of its own gets
// the finest, with a remark if another gives a different rate.
func Pick(signal string, timings []Timing, beside int) Timing {
	if len(timings) == 0 {
		return Timing{}
	}
	own := namesake(signal, timings)
	if own < 0 {
		own = beside
	}
	best := timings[max(own, 0)]
	for _, t := range timings {
		finer := t.blur < best.blur/2 && best.blur*best.Rate > 0.1
		switch {
		case t.Rate == 0:
		case !differ(t.Rate, best.Rate) && best.Rate > 0:
			if finer {
				if t.guess != "" && best.guess == "" {
					t.guess = "" // the other axis bears the unit out
				}
				best = t
			}
		case own >= 0 && (best.Rate > 0 || best.Grid != nil):
		case best.Rate == 0, t.guess == "" && (finer || best.guess != ""):
			best = t
		}
	}
	if i := slices.IndexFunc(timings, func(t Timing) bool { return differ(t.Rate, best.Rate) && (t.guess == "" || best.guess != "") }); i >= 0 && own < 0 {
		best.Remarks = append(slices.Clip(best.Remarks), fmt.Sprintf("is used, and gives %.5g Hz; %.40q disagrees, and gives %.5g Hz", best.Rate, timings[i].Name, timings[i].Rate))
	}
	return best
}

var namePart = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{L}+|\d+`)

// namesake returns the one timing whose name shares the most parts with the signal's, or -1.
func namesake(signal string, timings []Timing) int {
	parts := func(name string) []string {
		all := namePart.FindAllString(bracketed.ReplaceAllStringFunc(name, func(end string) string {
			if Seconds(end) != 0 {
				return ""
			}
			return end
		}), 12)
		for i := range all {
			all[i] = strings.ToLower(all[i])
		}
		return slices.DeleteFunc(all, func(w string) bool { return wordSeconds(w) != 0 })
	}
	wanted := parts(signal)
	best, most := -1, 0
	for i, t := range timings {
		shared := len(slices.DeleteFunc(parts(t.Name), func(w string) bool { return !slices.Contains(wanted, w) }))
		if shared > most {
			best, most = i, shared
		} else if shared == most {
			best = -1
		}
	}
	return best
}

// A Sampling is how a signal is read.
type Sampling struct {
	Rate     float64 // hertz; zero if not known
	NoRate   string  // why it is not known, if there is an axis
	Grid     Grid
	Warnings []string
}

// Settle returns the sampling at the rate that the user has given, unless that
// is zero; or else at the axis's; or else at the one that the file states. A
// stated rate also overrules an axis whose unit is in doubt. Each contradiction gets
// a warning, in which noun is what an axis is called, such as "time column".
func (t Timing) Settle(noun string, given, stated float64) (s Sampling) {
	axis := fmt.Sprintf("%s %.40q", noun, t.Name)
	warn := func(format string, args ...any) { s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...)) }
	if t.guess != "" && differ(stated, t.Rate) {
		warn("%s names no unit, so the %g Hz that the file states is used", axis, stated)
		t.Rate, t.guess = 0, ""
	}
	if differ(given, t.Rate) {
		warn("%s gives %.5g Hz, but is ignored for the %g Hz given", axis, t.Rate, given)
		t = Timing{}
	} else if own := cmp.Or(given, t.Rate); differ(own, stated) {
		warn("the file states a sample rate of %g Hz, which differs from the %.5g Hz at which it is read", stated, own)
	}
	if t.guess != "" && stated == 0 {
		warn("%s %s", axis, t.guess)
	}
	for _, remark := range t.Remarks {
		warn("%s %s", axis, remark)
	}
	s.Grid, s.Rate = t.Grid, cmp.Or(given, t.Rate, stated)
	switch {
	case t.Failure == "":
	case s.Rate == 0:
		s.NoRate = axis + " " + t.Failure
	case t.Grid == nil:
		warn("%s %s; the rows are taken as evenly spaced", axis, t.Failure)
	}
	return s
}
