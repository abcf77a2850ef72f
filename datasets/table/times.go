package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

var (
	counterNames = []string{"", "#", "n", "no", "nr", "idx", "index", "row", "sample", "samples", "frame", "counter", "unnamed: 0"}

	// fractionName matches that of a column with the part of a second that the one before it lacks.
	fractionName = regexp.MustCompile(`^(?i)(.*[._ ])?((?:m|u|n|milli|micro|nano)s(?:ec(?:ond)?s?)?)$`)
)

// isCounter reports whether a column only numbers the rows.
func (s *series) isCounter() bool {
	for i := 1; i < len(s.values); i++ {
		if s.values[i]-s.values[i-1] != 1 {
			return false
		}
	}
	const unixFrom = 6.3e8 // 1990
	return !s.dated && s.values[0] < unixFrom && slices.Contains(counterNames, strings.ToLower(s.name)) && s.isReal()
}

func (s *series) isReal() bool {
	return !slices.ContainsFunc(s.imag, func(x float64) bool { return x != 0 })
}

func (s *series) isTimeName() bool { return clock.IsName(s.name) }

func (s *series) isTime() bool {
	return s.dated || s.numbers > 0 && s.isReal() && clock.IsAxis(clock.Axis{Name: s.name, Unit: s.unit, Times: s.values}, s.leads && s.name == "")
}

// addFraction adds to a column of whole seconds the next one, if that holds their fractions.
func (s *series) addFraction(next *series) bool {
	m := fractionName.FindStringSubmatch(next.name)
	if m == nil || !strings.HasPrefix(s.name, m[1]) || next.isText() || !s.isTime() {
		return false
	}
	if unit, _ := (clock.Axis{Name: s.name, Unit: s.unit}).StatedUnit(); unit != 0 && unit != 1 {
		return false
	}
	unit := clock.Seconds(m[2])
	for i, x := range next.values {
		if x < 0 || x*unit >= 1 || s.values[i] > math.Floor(s.values[i]) {
			return false
		}
	}
	for i, x := range next.values {
		s.values[i] += x * unit
	}
	s.unit = "s"
	return true
}

// timing returns what a time column gives for some of the block's rows, or for nil all.
func (b *block) timing(s *series, rows []int) clock.Timing {
	a := clock.Axis{Name: s.name, Unit: s.unit, Times: at(s.values, rows), Lines: at(b.lines, rows)}
	if s.dated && s.stamps.clocked == 0 {
		return clock.Timing{Name: s.name, Failure: "has dates with no time of day"}
	}
	if unit, _ := a.StatedUnit(); unit == 0 {
		a.Unit = cmp.Or(b.facts.values["clock"], b.facts.timeUnit, a.Unit)
	}
	t := clock.Fit(a)
	if s.stamps.doubtful && t.Rate > 0 {
		t.Remarks = append(t.Remarks, "does not show whether day or month comes first, and is read in the order that keeps its dates closer")
	}
	return t
}
