package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

var counterNames = []string{"", "#", "n", "no", "nr", "idx", "index", "row", "sample", "samples", "frame", "counter", "unnamed: 0"}

// isCounter reports whether a column only numbers the rows.
func (s *series) isCounter() bool {
	for i := 1; i < len(s.values); i++ {
		if s.values[i]-s.values[i-1] != 1 {
			return false
		}
	}
	const unixFrom = 6.3e8 // 1990
	return s.values[0] < unixFrom && slices.Contains(counterNames, strings.ToLower(s.name))
}

func (s *series) isTime(firstOfSeveral bool) bool {
	return len(s.stamps.all) > s.numbers || clock.IsAxis(clock.Axis{Name: s.name, Unit: s.unit, Times: s.values}, firstOfSeveral && s.name == "")
}

// setRate settles the sample rate and the grid.
func (t *Table) setRate(times []*series, lines []int, given, stated float64) {
	var timings []clock.Timing
	for _, s := range times {
		timings = append(timings, s.timing(lines))
	}
	s := clock.Pick("", timings, -1).Settle("time column", given, stated)
	t.Warnings, t.SampleRate, t.NoRate = append(t.Warnings, s.Warnings...), s.Rate, cmp.Or(s.NoRate, t.NoRate)
	if t.grid = s.Grid; t.grid != nil {
		t.Len = len(t.grid)
	}
	if t.SampleRate > 0 {
		t.NoRate = ""
	}
}

func (s *series) timing(lines []int) clock.Timing {
	if len(s.stamps.all) <= s.numbers {
		return clock.Fit(clock.Axis{Name: s.name, Unit: s.unit, Times: s.values, Lines: lines})
	}
	if s.stamps.clocked == 0 {
		return clock.Timing{Name: s.name, Failure: "has dates with no time of day"}
	}
	times, doubtful := s.stamps.seconds(len(lines))
	t := clock.Fit(clock.Axis{Name: s.name, Unit: "s", Times: times, Lines: lines})
	if doubtful && t.Rate > 0 {
		t.Remarks = append(t.Remarks, "does not show whether day or month comes first, and is read in the order that keeps its dates closer")
	}
	return t
}
