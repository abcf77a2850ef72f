package report

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments"
)

// levels are those of the conditions that the tests name.
var levels = map[string][]experiments.Level{
	"nominal-1m-4ghz": {{Axis: "distance", Value: 1, Nominal: true}, {Axis: "carrier", Value: 4, Nominal: true}},
	"snr-0db":         {{Axis: "snr", Value: 0, Falling: true}},
	"snr-30db":        {{Axis: "snr", Value: 30, Falling: true}},
	"carrier-24ghz":   {{Axis: "carrier", Value: 24}},
	"carrier-2.4ghz":  {{Axis: "carrier", Value: 2.4}},
	"fan-0.01m2":      {{Axis: "fan", Value: 0.01}},
	"distance-2m":     {{Axis: "distance", Value: 2}},
}

func underConditions(variants ...string) experiments.Result {
	r := experiments.Result{Heading: experiments.Heading{Experiment: "rate", Table: "robustness"}}
	for m, model := range []string{"svm", "rule"} {
		for i, variant := range variants {
			v := 0.9 - 0.1*float64(i) - 0.2*float64(m)
			r.Scores = append(r.Scores, experiments.Score{Model: model, Variant: variant, Facts: experiments.Facts{Levels: levels[variant]}, Protocol: experiments.Subject, Subjects: 8, Figures: []experiments.Figure{
				{Metric: experiments.BalancedAccuracy, Value: v, Low: v - 0.02, High: v + 0.02, N: 40, Published: math.NaN(), Share: true, Shown: true},
			}})
		}
	}
	return r
}

func TestLevelsStandInOrderAboutTheNominalOne(t *testing.T) {
	const nominal = "nominal-1m-4ghz"
	scores := underConditions(nominal, "snr-0db", "snr-30db", "carrier-24ghz", "carrier-2.4ghz", "fan-0.01m2", "distance-2m").Scores
	want := map[string][]string{
		"snr": {nominal, "snr-30db", "snr-0db"}, "carrier": {"carrier-2.4ghz", nominal, "carrier-24ghz"},
		"fan": {nominal, "fan-0.01m2"}, "distance": {nominal, "distance-2m"},
	}
	got := map[string][]string{}
	for _, steps := range axesOf(scores) {
		for _, at := range steps {
			got[at.Axis] = append(got[at.Axis], at.variant)
		}
	}
	if !maps.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the axes have %v, want %v", got, want)
	}
}

func TestAModelsLineRunsThroughItsScores(t *testing.T) {
	plots := Plots(underConditions("nominal-1m-4ghz", "carrier-24ghz", "carrier-2.4ghz"))
	if len(plots) != 1 {
		t.Fatalf("%d plots", len(plots))
	}
	svg := parsePlot(t, plots[0])
	var want []float64
	for _, ticks := range [][2]string{{"2.4", "50"}, {"4*", "70"}, {"24", "60"}} {
		x, _ := svg.at(t, ticks[0])
		_, y := svg.at(t, ticks[1])
		want = append(want, x, y)
	}
	if got := svg.stroked(1)[0]; !within(8, got, want...) { // a series stands a little aside
		t.Errorf("the second model's line is %v, want %v", got, want)
	}
}

func TestConditionsAreLinesAndModelsColumns(t *testing.T) {
	r := underConditions("nominal-1m-4ghz", "snr-0db")
	r.Scores[3].Notes = []experiments.Note{experiments.Undertrained}
	want := []string{"snr-0db", "80.0 (78.0–82.0)", "60.0 (58.0–62.0)", "40/8", "rule: undertrained"}
	if g := grids(r)[0]; len(g.rows) != 2 || !slices.Equal(g.rows[1], want) {
		t.Errorf("got %q, want %q second", g.rows, want)
	}
}
