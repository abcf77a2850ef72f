package hold_test

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/experiments/hold"
	"github.com/respbench/respbench/internal/fatal"
)

var seeds = flag.Uint64("seeds", 1, "run each pinned score with so many master seeds, and log them")

func TestMiniRocketsScoreOnRealRadars(t *testing.T) {
	dataDir := os.Getenv("RESPBENCH_DATA")
	if dataDir == "" {
		t.Skip("RESPBENCH_DATA is not set")
	}
	// A band is the score at seed 0, give or take 1.5 points, which is about five holds.
	for data, want := range map[string]struct {
		subjects, breathing, holds int
		low, high                  float64
	}{
		"trccbp":    {16, 480, 160, 0.828, 0.858},
		"parralejo": {110, 435, 162, 0.923, 0.953},
	} {
		for seed := range *seeds {
			r := experiments.Runner{Out: t.TempDir(), DataDir: dataDir, Profile: experiments.Quick, Seed: seed}
			s := experiments.Selection{Data: data, Table: experiments.AccuracyTable, Model: "minirocket", Protocol: experiments.Subject}
			score := fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), s, hold.Experiment()))[0].Scores[0]
			holds, breathing := score.Figure(experiments.Sensitivity).N, score.Figure(experiments.Specificity).N
			if score.Subjects != want.subjects || holds != want.holds || breathing != want.breathing {
				t.Errorf("%s has %d subjects, %d holds and %d windows of breathing; want %+v", data, score.Subjects, holds, breathing, want)
			}
			got := score.Figure(experiments.BalancedAccuracy).Value
			t.Logf("%s, seed %d: %.3f", data, seed, got)
			if !(got >= want.low && got <= want.high) {
				t.Errorf("that is not between %.3f and %.3f", want.low, want.high)
			}
		}
	}
}

func leaderboard(e *experiments.Experiment, p experiments.Profile, data string) experiments.Table {
	tables := e.Tables(p, data)
	return tables[slices.IndexFunc(tables, func(t experiments.Table) bool { return t.Name == experiments.Leaderboard })]
}

func TestTheLeaderboardHasEveryMethodOrSaysWhyNot(t *testing.T) {
	var methods []string
	for _, e := range fatal.Must[[]*experiments.Experiment](t)(all.Experiments()) {
		for _, row := range leaderboard(e, experiments.Full, experiments.Simulated).Rows {
			methods = append(methods, row.Model)
		}
	}
	for _, p := range []experiments.Profile{experiments.Smoke, experiments.Quick, experiments.Full} {
		for _, data := range []string{experiments.Simulated, "trccbp", "parralejo", experiments.Manifest} {
			table := leaderboard(hold.Experiment(), p, data)
			for _, method := range slices.Compact(slices.Sorted(slices.Values(methods))) {
				entered := slices.ContainsFunc(table.Rows, func(row experiments.Row) bool { return row.Model == method && row.Variant == "8s" })
				if entered == strings.Contains(table.Reduced, method+" is left out") {
					t.Errorf("%s on %s: %s is entered: %t, and the note is %q", p, data, method, entered, table.Reduced)
				}
			}
		}
	}
}
