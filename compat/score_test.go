package compat

import (
	"flag"
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments"
)

var seeds = flag.Int("seeds", 1, "train each pinned score with so many of the model's seeds, and log them")

// A pinnedScore is the balanced accuracy of a paper's own network on simulated
// data: a row of the quick profile's accuracy table, on one split.
type pinnedScore struct {
	paper, row string
	protocol   experiments.Protocol
	low, high  float64
}

// Another processor rounds differently, which can move a network as far as another
// seed does. So a band is the mean of ten seeds of the model, give or take three
// standard deviations, widened to half a point. Patterns' network now and then
// ends far below its mean, so its band is wider below, and stops short of 1.
var pinnedScores = []pinnedScore{
	{"presence", "cnn", experiments.Paper, 0.805, 0.880},                  // the ten gave 0.823 to 0.861
	{"apnea", "mlp", experiments.Paper, 0.840, 0.920},                     // 0.858 to 0.892
	{"motion", "cnn 3-classes-radar1", experiments.Subject, 0.640, 0.725}, // 0.663 to 0.707
	{"patterns", "cnn", experiments.Paper, 0.890, 0.995},                  // forty gave 0.911 to 0.987
	{"rate", "mlp cwt-15s", experiments.Paper, 0.750, 0.795},              // 0.757 to 0.781
}

func TestLearnedScores(t *testing.T) {
	for _, pinned := range pinnedScores {
		t.Run(pinned.paper, func(t *testing.T) {
			t.Parallel()
			e := experiment(t, pinned.paper)
			tables := e.Tables(experiments.Quick, experiments.Simulated)
			table := tables[slices.IndexFunc(tables, func(t experiments.Table) bool { return t.Name == "accuracy" })]
			i := slices.IndexFunc(table.Rows, func(r experiments.Row) bool { return rowName(r.Model, r.Variant) == pinned.row })
			if i < 0 {
				t.Fatalf("the accuracy table has no row %s", pinned.row)
			}
			row, r := table.Rows[i], &experiments.Runner{Out: t.TempDir(), Profile: experiments.Quick}
			for row.Repeat = range *seeds {
				table.Rows, table.OneSplit = []experiments.Row{row}, true
				results := run(t, r, experiments.Selection{Data: experiments.Simulated, Protocol: pinned.protocol}, e, []experiments.Table{table})
				got := results[0].Scores[0].Figure(experiments.BalancedAccuracy).Value
				t.Logf("%s, repeat %d: %.3f", pinned.row, row.Repeat, got)
				if !(got >= pinned.low && got <= pinned.high) {
					t.Errorf("that is not between %.3f and %.3f", pinned.low, pinned.high)
				}
			}
		})
	}
}
