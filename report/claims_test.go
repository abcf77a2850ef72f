package report

import (
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
)

func claimScore(name string, v experiments.Verdict, effects []float64, notes ...experiments.Note) experiments.Score {
	j := &experiments.Judgement{
		Claim:   experiments.Claim{Name: name, Text: name, Source: name, Table: "accuracy", Metric: experiments.Accuracy},
		Verdict: v, FamilySize: 3, P: nan,
	}
	f := share(experiments.ClaimEffect.Of("accuracy"), nan, nan)
	for i, value := range effects {
		part := experiments.Beats(0, experiments.Mean(name), experiments.Mean(string(rune('a'+i))))[0]
		j.Effects = append(j.Effects, experiments.Effect{Part: part, Value: value, Low: value - 0.05, High: value + 0.02, Published: nan, P: 0.5 - value})
		j.P, f = 0.012, share(f.Metric, j.Weakest().Value, nan)
	}
	return experiments.Score{Model: "cnn", Variant: name, Protocol: experiments.Subject, Notes: notes, Figures: []experiments.Figure{f}, Judgement: j}
}

func TestVerdictsAreInEveryFormat(t *testing.T) {
	const name = "<i>chain"
	r := result(experiments.Claims,
		claimScore(name, experiments.Fails, []float64{0.2, -0.1}, experiments.ReducedRun),
		claimScore("absent", experiments.Undecided, nil, experiments.Missing))
	out := t.TempDir()
	page, _ := written(t, out, r)
	var terminal strings.Builder
	if err := Print(&terminal, r); err != nil {
		t.Fatal(err)
	}
	first, _, _ := strings.Cut(page, "</section>")
	for text, wants := range map[string][]string{
		string(read(t, out, "results.csv")): {
			`toy,claims,marsh,real-motion,cnn,<i>chain,subject,quick,effect:accuracy,-0.1,-0.15,-0.08,200,,"fails; reduced; weakest: <i>chain − b > 0; p = 0.012, Holm over 3 headline claims"`,
			",undecided; missing,\n",
		},
		terminal.String(): {"−10.0 (−15.0 to −8.0)", "+20.0 (+15.0 to +22.0)", "Holm-corrected over the paper's 3 headline claims"},
		first:             {"&lt;i&gt;chain", "✘ fails</span> <small>−10.0", "undecided</span> <small>missing", "real-motion, quick", "reduced run"},
	} {
		for _, want := range wants {
			if !strings.Contains(text, want) {
				t.Errorf("no %s in\n%s", want, text)
			}
		}
	}
	if r.Profile = experiments.Smoke; strings.Contains(page, name) || !strings.Contains(ClaimsHTML(r), "mean nothing") {
		t.Error("a name is markup, or smoke verdicts have no warning")
	}
}

func TestComparisonNamesAnotherVerdict(t *testing.T) {
	a, b := claimScore("x", experiments.Holds, []float64{0.2}), claimScore("x", experiments.Undecided, []float64{0.01})
	var text strings.Builder
	if err := PrintComparison(&text, &experiments.Comparison{Claims: []experiments.ClaimChange{{A: &a, B: &b}, {A: &a, B: &a}, {B: &b}}}, false); err != nil {
		t.Fatal(err)
	}
	if got := text.String(); !strings.Contains(got, "2 in both folders, 1 of them with another verdict; 1 in only one") || strings.Count(got, "holds, +20.0") != 1 {
		t.Error(got)
	}
}

func TestLeakageIsThePaperProtocolLessTheSubjectOne(t *testing.T) {
	page := SummaryHTML(result("accuracy", row("cnn", experiments.Paper, 0.9, 0.9), row("cnn", experiments.Subject, 0.825, 0.9)))
	if !strings.Contains(page, `"leakage">+7.5<`) {
		t.Error(page)
	}
}
