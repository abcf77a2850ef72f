package experiments

import (
	"slices"
	"testing"
)

func TestSearchChoosesInStagesWithoutTheTestSide(t *testing.T) {
	candidate := func(variant string, shuffle bool) Row {
		row := toyRow(variant, spy{})
		row.Features, row.Validate = toyFeatures{shuffle}, true
		return row
	}
	e := toy(Table{Name: "search", Search: &Search{Model: "spy", Run: func(_ uint64, try func([]Row) ([]float64, error)) ([]Row, error) {
		rows := []Row{candidate("honest", false), candidate("shuffled", true)}
		accuracies, err := try(rows)
		if err != nil {
			return nil, err
		}
		best := rows[slices.Index(accuracies, slices.Max(accuracies))]
		best.Repeat = 1
		if _, err := try([]Row{best}); err != nil {
			return nil, err
		}
		return []Row{best, {Model: "spy", Variant: "tried", Findings: []Finding{{"candidates", 2, 3}}}}, nil
	}}})
	r := Runner{Out: t.TempDir()}
	results := mustRun(t, r, Selection{Protocol: Subject}, e)
	cells := fitted()
	if scores := results[0].Scores; len(cells) != 3 || scores[0].Variant != "honest" || scores[1].Figure("candidates").Value != 2 {
		t.Fatalf("%d cells gave %+v", len(cells), scores)
	}
	for _, file := range cellFiles(t, r.Out) {
		c, err := ReadCell(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, recording := range c.Validation.Recording {
			if slices.ContainsFunc(c.Test.Recording, func(tested int) bool { return tested/4 == recording/4 }) {
				t.Fatalf("%s was judged on a test subject", c.CellName)
			}
		}
	}
	if again := mustRun(t, r, Selection{Protocol: Subject}, e); len(fitted()) != 0 || figures(again) != figures(results) {
		t.Error("a finished search was not reused")
	}
}
