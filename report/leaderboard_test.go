package report

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
)

// leaderboardOf returns a leaderboard whose models a, b, c and so on have these accuracies.
func leaderboardOf(paper, window string, accuracies ...float64) experiments.Result {
	r := result(experiments.Leaderboard)
	r.Experiment = paper
	for i, v := range accuracies {
		s := score(string(rune('a'+i)), experiments.Subject, share(experiments.BalancedAccuracy, v, nan))
		s.Variant, s.Cells, s.TrainSeconds, s.WindowSeconds, s.Parameters = window, 5, 10, 2e-5, 1500*i
		r.Scores = append(r.Scores, s)
	}
	return r
}

func TestMeanRankIsFair(t *testing.T) {
	results := []experiments.Result{
		leaderboardOf("one", "10s", 0.8, 0.7, 0.75), // c stands between a and b, and enters no other task
		leaderboardOf("one", "60s", 0.6, 0.6),
		leaderboardOf("two", "10s", 0.5, 0.9, nan),
		leaderboardOf("three", "10s", 0.1), // one model alone is not ranked
	}
	list := rankings(results)
	if len(list) != 1 {
		t.Fatalf("%d rankings", len(list))
	}
	for i, want := range []modelRank{
		{model: "b", finished: 3, rank: (1.75 + 1) / 2, accuracy: (0.65 + 0.9) / 2},
		{model: "a", finished: 3, rank: (1.25 + 2) / 2, accuracy: (0.7 + 0.5) / 2},
		{model: "c", finished: 1, rank: nan, accuracy: nan},
	} {
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }
		got := list[0].ranks[i]
		if got.model != want.model || got.finished != want.finished || !near(got.rank, want.rank) || !near(got.accuracy, want.accuracy) || !near(got.trainSeconds, 2) {
			t.Errorf("place %d: got %+v, want %+v", i+1, got, want)
		}
	}
	want := []string{"b", "1.4", "77.5", "3/3", "1.5k", "2 s", "20 µs"}
	if got := list[0].overall().rows[0]; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}

	results[2].Provenance = "simulated"
	if n := len(rankings(results)); n != 2 {
		t.Errorf("two provenances have %d rankings", n)
	}
}

func TestLeaderboardShowsNamesAsText(t *testing.T) {
	r := leaderboardOf("one", "10s", 0.8, 0.7)
	r.Scores[0].Model, r.Scores[1].Notes = "<b>mine", []experiments.Note{experiments.Undertrained}
	pages := []string{LeaderboardHTML(r), ranksHTML([]experiments.Result{r})}
	for _, p := range LeaderboardPlots(r) {
		page, err := p.HTML()
		if err != nil {
			t.Fatal(err)
		}
		pages = append(pages, page)
	}
	for _, page := range pages {
		if strings.Contains(page, "<b>") || !strings.Contains(page, "&lt;b&gt;mine") {
			t.Errorf("the name is not text in %s", page)
		}
	}
	if len(pages) != 4 || !strings.Contains(pages[0], "80.0 (75.0–82.0)") || !strings.Contains(pages[0], "undertrained (1)") {
		t.Errorf("%d plots, and the table %s", len(pages)-2, pages[0])
	}
	if other := result("accuracy", r.Scores...); LeaderboardHTML(other) != "" || LeaderboardPlots(other) != nil {
		t.Error("another table makes a leaderboard")
	}
}
