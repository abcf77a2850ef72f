package show

import (
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/hold"
	"github.com/respbench/respbench/experiments/rate"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

// A paper's notebook imports only that paper and show. So this package's tests must not import experiments/all.
func TestAPapersLeaderboardHasTheOtherPapersModels(t *testing.T) {
	t.Setenv("RESPBENCH_DATA", t.TempDir())
	t.Setenv("RESPBENCH_PROFILE", "quick")
	r := fatal.Must[*experiments.Runner](t)(runner(t.TempDir()))
	var names []string
	for _, row := range fatal.Must[[]experiments.Selection](t)(r.Select(rate.Experiment(), experiments.Selection{Table: experiments.Leaderboard})) {
		names = append(names, row.Model)
	}
	if slices.Sort(names); len(slices.Compact(slices.Clone(names))) < 10 || !slices.Contains(names, "apnea-mlp") {
		t.Errorf("the leaderboard has only %v", names)
	}
}

func TestRealRadarsAreShownOnlyIfAtHand(t *testing.T) {
	e, r := hold.Experiment(), &experiments.Runner{DataDir: t.TempDir()}
	const notice = "every figure below is simulated"
	present, absent, err := radarSets(e, r.DataDir)
	if err != nil || len(present) > 0 || len(absent) < 2 || !strings.Contains(radarsHTML(present, absent), notice) {
		t.Fatalf("an empty folder has %d sets and lacks %d: %v", len(present), len(absent), err)
	}
	if err := fakedata.Write(r.DataDir); err != nil {
		t.Fatal(err)
	}
	present, absent, err = radarSets(e, r.DataDir)
	if err != nil || len(present) < 2 || strings.Contains(radarsHTML(present, absent), notice) {
		t.Fatalf("a full folder has %d sets and lacks %d: %v", len(present), len(absent), err)
	}
	for _, set := range present {
		stages := fatal.Must[[]experiments.Stage](t)(realSteps(e, set, r))
		if ranges, input := stages[0].Name == "ranges", stages[len(stages)-1]; ranges != set.RangeBins || len(input.Lines) != 2 {
			t.Errorf("%s starts with %s, and ends with %d windows", set.Name, stages[0].Name, len(input.Lines))
		}
	}
}
