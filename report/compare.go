package report

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/renderer"

	"github.com/respbench/respbench/experiments"
)

// PrintComparison writes a comparison as text for a terminal: its verdict, the
// figures that changed beyond noise, the claims with another verdict, and the rows that could not be tested.
// With all set, it lists the figures within noise too.
func PrintComparison(w io.Writer, c *experiments.Comparison, all bool) error {
	var b bytes.Buffer
	fmt.Fprintln(&b, strings.Join(each(comparisonSummary(c), oneLine), "\n"))
	tested, untested := differenceGrid(c, all), untestedGrid(c)
	for _, part := range []struct {
		heading string
		grid
		legend []string
	}{
		{"Figures", tested, differenceLegend(tested)},
		{"Claims", claimChangeGrid(c, all), []string{"Each folder's verdict and effect, in points. That two verdicts differ is no test of a change."}},
		{"Rows that were not tested", untested, nil},
	} {
		if len(part.rows) == 0 {
			continue
		}
		fmt.Fprintf(&b, "\n%s\n", part.heading)
		g := part.trimmed()
		if err := g.render(&b, renderer.NewBlueprint(), g.header, oneLine); err != nil {
			return err
		}
		for _, line := range part.legend {
			fmt.Fprintln(&b, line)
		}
	}
	_, err := b.WriteTo(w)
	return err
}

var changeLabels = []string{"table", "data", "profile", "model", "variant", "protocol"}

// changeNames fills changeLabels. It leaves out the profile if there is only one, and likewise the seed.
func changeNames(c *experiments.Comparison, row experiments.RowChange) []string {
	h, profile := cmp.Or(row.A, row.B), ""
	if slices.ContainsFunc(c.Rows, func(o experiments.RowChange) bool { return cmp.Or(o.A, o.B).Profile != h.Profile }) {
		profile = string(h.Profile)
	}
	if slices.ContainsFunc(c.Rows, func(o experiments.RowChange) bool { return cmp.Or(o.A, o.B).Seed != h.Seed }) {
		profile = strings.TrimSpace(fmt.Sprint(profile, " seed ", h.Seed))
	}
	return []string{h.Experiment + " " + h.Table, h.Data + inWorld(*h), profile, row.Model, row.Variant, string(row.Protocol)}
}

func differenceGrid(c *experiments.Comparison, all bool) grid {
	g := grid{header: slices.Concat(changeLabels, []string{"metric", "test", "A", "B", "B − A", "p", "subjects", "note"}), labels: len(changeLabels) + 2}
	for _, row := range c.Rows {
		test, subjects := "unpaired", fmt.Sprintf("%d, %d", row.SubjectsA, row.SubjectsB)
		if row.Paired {
			test, subjects = "paired", fmt.Sprint(row.SubjectsA)
		}
		for _, d := range row.Differences {
			if math.IsNaN(d.P) || !all && !d.Significant() {
				continue
			}
			notes := changeNotes(row)
			if row.OneTraining {
				notes = append(notes, oneTraining)
			}
			if d.Significant() {
				notes = slices.Insert(notes, 0, string(row.Outcome))
			}
			g.rows = append(g.rows, append(changeNames(c, row), label(d.Metric), test,
				fmt.Sprintf("%.1f", 100*d.A), fmt.Sprintf("%.1f", 100*d.B),
				fmt.Sprintf("%+.1f (%+.1f to %+.1f)", 100*(d.B-d.A), 100*d.Low, 100*d.High),
				fmt.Sprintf("%.2g", d.P), subjects, strings.Join(notes, "; ")))
		}
	}
	return g
}

const oneTraining = "one-fold"

func differenceLegend(g grid) []string {
	lines := []string{"Scores are per cent (95% interval of each difference alone); p is adjusted for all the figures tested, and is significant under 0.05."}
	for _, known := range [][2]string{
		{string(experiments.Unsure), "the seeds differ, so the row's one random split may be all that changed."},
		{oneTraining, "the test does not cover the variance between trainings; see whether a change holds with another seed."},
	} {
		if slices.ContainsFunc(g.rows, func(row []string) bool { return strings.Contains(row[len(row)-1], known[0]) }) {
			lines = append(lines, known[0]+": "+known[1])
		}
	}
	return lines
}

func untestedGrid(c *experiments.Comparison) grid {
	g := grid{header: slices.Concat(changeLabels, []string{"note"}), labels: len(changeLabels)}
	for i, row := range c.Rows {
		var why []string
		switch {
		case row.A == nil:
			why = []string{"only in B"}
		case row.B == nil:
			why = []string{"only in A"}
		case row.Outcome == experiments.Untestable && row.Differences != nil:
			why = []string{"differs, with too few subjects for a test"}
		case row.Outcome == experiments.Untestable:
			why = []string{"other classes, or other findings of a search"}
		case row.Outcome != experiments.Incomplete:
			continue
		}
		names := changeNames(c, row)
		if first, n := wholeTable(c, row); n < 2 {
			why = append(why, changeNotes(row)...)
		} else if i == first {
			clear(names[3:])
			why[0] = fmt.Sprintf("all %d rows %s", n, why[0])
		} else {
			continue
		}
		g.rows = append(g.rows, append(names, strings.Join(why, "; ")))
	}
	return g
}

// wholeTable returns the first place and the number of the rows of row's table,
// if only one folder has any of them and none has a warning.
func wholeTable(c *experiments.Comparison, row experiments.RowChange) (first, n int) {
	h := cmp.Or(row.A, row.B)
	for i, o := range slices.Backward(c.Rows) {
		if t := cmp.Or(o.A, o.B); t.Experiment != h.Experiment || t.Table != h.Table || t.Data != h.Data || t.Profile != h.Profile {
			continue
		}
		if o.Outcome != experiments.Unmatched || (o.A == nil) != (row.A == nil) || changeNotes(o) != nil {
			return 0, 0
		}
		first, n = i, n+1
	}
	return first, n
}

func changeNotes(row experiments.RowChange) []string {
	var list []string
	for side, notes := range [][]experiments.Note{row.NotesA, row.NotesB} {
		for _, n := range notes {
			list = append(list, fmt.Sprintf("%s in %c", n, 'A'+side))
		}
	}
	return list
}
