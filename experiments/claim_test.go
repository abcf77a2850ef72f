package experiments

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
)

// claiming has a row that is nearly always right, one that guesses, and one that is undertrained.
func claiming(claims ...Claim) *Experiment {
	good, blind, unsettled := toyRow("good", spy{}), toyRow("blind", spy{}), toyRow("unsettled", spy{Unsettled: true})
	blind.Source = toySource{12, 0}
	good.Published, blind.Published = map[Metric]float64{Accuracy: 0.9}, map[Metric]float64{Accuracy: 0.6}
	rows := []Row{good, blind, unsettled}
	return toy(Table{Name: "accuracy", Rows: rows}, Table{Name: "ablation", Rows: rows, OneSplit: true, Narrow: true}, ClaimsTable(claims...))
}

var goodSpy, blindSpy = Mean("spy good"), Mean("spy blind")

func claimOf(name, table string, parts []Part) Claim {
	return Claim{Name: name, Table: table, Metric: Accuracy, Parts: parts}
}

func toyClaims() []Claim {
	fixed := claimOf("fixed", "accuracy", Beats(0, goodSpy, blindSpy))
	fixed.Untestable = "the toy decides it"
	return []Claim{
		claimOf("true", "accuracy", Beats(0, goodSpy, blindSpy)),
		claimOf("broken-chain", "accuracy", Beats(0, goodSpy, blindSpy, goodSpy)),
		claimOf("equal", "accuracy", Beats(0, goodSpy, goodSpy)),
		claimOf("too-good", "accuracy", About(0.5, 0.1, goodSpy)),
		claimOf("unsettled", "accuracy", Beats(0, Mean("spy unsettled"), blindSpy)),
		fixed,
		claimOf("once", "ablation", Beats(0, goodSpy, blindSpy)),
	}
}

func verdicts(r Result) string {
	var texts []string
	for _, s := range r.Scores {
		text := s.Variant + " " + string(s.Judgement.Verdict)
		for _, n := range s.Notes {
			text += " " + string(n)
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, "; ")
}

func TestClaimsShareCellsAndAreJudgedFromTheFolder(t *testing.T) {
	r, e := Runner{Out: t.TempDir(), Profile: Full}, claiming(toyClaims()...)
	table := mustRun(t, r, Selection{Table: "accuracy"}, e)[0]
	got := mustRun(t, r, Selection{Table: Claims, Variant: Headline}, e)[0]
	const want = "true holds; broken-chain fails; equal undecided; too-good fails; unsettled undecided undertrained; fixed not testable"
	if trained := len(fitted()); verdicts(got) != want || trained > 0 {
		t.Fatalf("trained %d cells, for %s", trained, verdicts(got))
	}
	subject := slices.DeleteFunc(table.Scores, func(s Score) bool { return s.Protocol != Subject })
	gain := subject[0].Figure(Accuracy).Value - subject[1].Figure(Accuracy).Value
	for i, want := range []float64{gain, -gain} {
		if f := got.Scores[i].Figures[0]; !(math.Abs(f.Value-want)+math.Abs(math.Abs(f.Published)-0.3) < 1e-12) || f.N != 12 {
			t.Errorf("%s has the effect %+v, want %v", got.Scores[i].Variant, f, want)
		}
	}

	alone := mustRun(t, r, Selection{Table: Claims, Variant: "true"}, e)[0].Scores[0].Judgement
	if want := 5 * 2 * alone.Effects[0].P; !(math.Abs(alone.P/want-1) < 1e-12) {
		t.Errorf("run alone, one of five claims has p = %v, want %v", alone.P, want)
	}
	mustRun(t, r, Selection{Table: Claims, Variant: Detail}, e)
	loaded := fatal.Must[[]Result](t)(Load(r.Out, ""))
	if got := verdicts(loaded[1]); got != want+"; once undecided few-subjects one-split" || len(loaded[0].Scores) != 6 {
		t.Errorf("the folder has %s, beside %d scores", got, len(loaded[0].Scores))
	}

	cells := fatal.Must[[]string](t)(filepath.Glob(filepath.Join(r.Out, "cells/toy/simulated/spy-blind-subject-fold-1-*")))
	if err := os.Remove(cells[0]); err != nil {
		t.Fatal(err)
	}
	if s := fatal.Must[[]Result](t)(Load(r.Out, ""))[1].Scores[0]; s.Judgement.Verdict != Undecided || !math.IsNaN(s.Figures[0].Value) || s.Notes[0] != Missing {
		t.Errorf("without a cell: %+v", s)
	}
}

func TestStaleClaimsKeepTheirVerdictsAndStillCompare(t *testing.T) {
	a, b := Runner{Out: t.TempDir()}, Runner{Out: t.TempDir()}
	if got := verdicts(mustRun(t, a, Selection{Table: Claims}, claiming(toyClaims()[0]))[0]); got != "true holds reduced" {
		t.Errorf("got %s", got)
	}
	mustRun(t, b, Selection{Table: Claims}, claiming(claimOf("true", "accuracy", Beats(0, blindSpy, goodSpy)), toyClaims()[2]))
	edit(t, filepath.Join(a.Out, "sheets/toy-claims-simulated-quick.json"), `"code":"`, `"code":"0`)
	if got := verdicts(fatal.Must[[]Result](t)(Load(a.Out, ""))[0]); got != "true holds reduced stale" {
		t.Errorf("got %s", got)
	}
	c := fatal.Must[*Comparison](t)(Compare(a.Out, b.Out)).Claims
	if len(c) != 2 || c[0].A.Judgement.Verdict != Holds || c[0].B.Judgement.Verdict != Fails || c[1].A != nil {
		t.Errorf("got %+v", c)
	}
}

func TestARunOfPartOfTheRowsTakesNoClaims(t *testing.T) {
	for _, s := range []Selection{{Model: "spy"}, {Variant: "good"}, {Protocol: Paper}} {
		if slices.ContainsFunc(mustRun(t, Runner{}, s, claiming(toyClaims()...)), func(r Result) bool { return r.Table == Claims }) {
			t.Errorf("%+v ran the claims", s)
		}
	}
}

func TestBadClaimsAreRefused(t *testing.T) {
	sound := toyClaims()[0]
	many := sound
	many.Metric = Recall
	for want, claims := range map[string][]Claim{
		`no table "search"`:         {claimOf("x", "search", sound.Parts)},
		`no scored row "cnn"`:       {claimOf("x", "accuracy", Beats(0, goodSpy, Mean("cnn")))},
		"needs parts":               {claimOf("x", "accuracy", Beats(0, goodSpy))},
		"two rows named true":       {sound, sound},
		"recall is more than one f": {many},
	} {
		r := Runner{Out: t.TempDir()}
		if _, err := r.Run(t.Context(), Selection{Table: Claims}, claiming(claims...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
