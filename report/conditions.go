package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// A step is one condition on an axis of change.
type step struct {
	variant string
	experiments.Level
	stated bool // false for a nominal condition that has no value on this axis
}

// aboutConditions reports whether r's rows are models under changes of the world.
func aboutConditions(r experiments.Result) bool { return len(axesOf(r.Scores)) > 0 }

// axesOf returns the steps along each axis on which some condition departs from the
// nominal one. That comes first, unless it has a value of its own there.
func axesOf(scores []experiments.Score) [][]step {
	var changed []step
	var nominal *experiments.Score
	for _, s := range scores {
		for _, level := range s.Levels {
			if level.Nominal {
				nominal = &s
			} else {
				changed = appendNew(changed, step{s.Variant, level, true})
			}
		}
	}
	axes := groupBy(changed, func(s step) string { return s.Axis })
	for i, steps := range axes {
		if nominal != nil {
			usual := step{variant: nominal.Variant, Level: experiments.Level{Axis: steps[0].Axis, Nominal: true}}
			if k := slices.IndexFunc(nominal.Levels, func(l experiments.Level) bool { return l.Axis == usual.Axis }); k >= 0 {
				usual.Level, usual.stated = nominal.Levels[k], true
			}
			axes[i] = append(steps, usual)
		}
		slices.SortStableFunc(axes[i], func(a, b step) int { return cmp.Compare(a.hardness(), b.hardness()) })
	}
	return axes
}

func (s step) hardness() float64 {
	switch {
	case !s.stated:
		return math.Inf(-1)
	case s.Falling:
		return -s.Value
	}
	return s.Value
}

// conditionGrid has a line for each condition and a column for each model.
func conditionGrid(r experiments.Result) grid {
	metric, series := leadMetric(r), groupBy(r.Scores, func(s experiments.Score) string { return s.Model })
	g := grid{header: []string{"condition"}, labels: 1}
	for _, scores := range series {
		g.header = append(g.header, scores[0].Model+"\n"+label(metric))
	}
	g.header = append(g.header, "n", "note")
	for _, condition := range groupBy(r.Scores, func(s experiments.Score) string { return s.Variant }) {
		cells := make([]string, len(series))
		var counts, warnings []string
		for _, s := range condition {
			f := s.Figure(metric)
			cells[slices.IndexFunc(series, func(of []experiments.Score) bool { return of[0].Model == s.Model })] = measured(f)
			if finite(f.Value) {
				counts = appendNew(counts, count(strconv.Itoa(f.N), s))
			}
			if text := notes(s); text != "" {
				warnings = append(warnings, s.Model+": "+text)
			}
		}
		g.rows = append(g.rows, slices.Concat([]string{condition[0].Variant}, cells, []string{strings.Join(counts, ", "), strings.Join(warnings, "; ")}))
	}
	return g
}
