package report

import (
	"maps"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
)

// row has an interval from 0.05 below its value to 0.02 above.
func row(model string, p experiments.Protocol, value, published float64, notes ...experiments.Note) experiments.Score {
	s := score(model, p, share(experiments.Accuracy, value, published))
	s.Notes = notes
	return s
}

func TestVerdicts(t *testing.T) {
	const paper, subject = experiments.Paper, experiments.Subject
	smoke := result("accuracy", row("cnn", paper, 0.9, 0.9))
	smoke.Profile = experiments.Smoke
	type test struct {
		result  experiments.Result
		verdict verdict
		reason  string
	}
	tests := []test{
		{result("accuracy", row("cnn", paper, 0.9, 0.84)), above, ""},
		{result("accuracy", row("cnn", paper, 0.9, 0.86)), consistent, ""},
		{result("accuracy", row("cnn", paper, 0.98, 1)), consistent, ""},
		{result("accuracy", row("cnn", paper, 0.9, 0.93), row("cnn", subject, 0.93, 0.93)), below, ""},
		{result("accuracy", row("cnn", paper, 0.9, 0.9), row("cnn", subject, 0.5, 0.9, experiments.Undertrained)), consistent, ""},
		{result("accuracy", row("cnn", paper, 0.9, nan)), noVerdict, "no published figure"},
		{result("accuracy", row("cnn", paper, nan, 0.9)), noVerdict, "no interval"},
		{result("accuracy", row("cnn", subject, 0.9, 0.9)), noVerdict, "paper protocol not run"},
		{result("ablation", row("cnn", paper, 0.9, 0.9)), noVerdict, "accuracy table not run"},
		{result("accuracy"), noVerdict, "accuracy table not run"},
		{result("accuracy", row("cnn", paper, 0.9, 0.9, experiments.Stale)), consistent, ""}, // it stands as it was
		{smoke, noVerdict, "smoke profile"},
	}
	for _, n := range []experiments.Note{experiments.Undertrained, experiments.Failed, experiments.Missing, experiments.FewSubjects} {
		// A sound lesser row does not stand in for the headline.
		tests = append(tests, test{result("accuracy", row("svm", paper, 0.8, 0.8), row("cnn", paper, 0.9, 0.9, n)), noVerdict, string(n)})
	}
	for i, test := range tests {
		if h := headlines([]experiments.Result{test.result})[0]; h.verdict != test.verdict || h.reason != test.reason {
			t.Errorf("case %d: %s (%s), want %s (%s)", i, h.verdict, h.reason, test.verdict, test.reason)
		}
		page := SummaryHTML(test.result)
		if strings.Contains(page, ">Reproduced<") != (test.verdict == above || test.verdict == consistent) || strings.Contains(page, ">Not reproduced<") != (test.verdict == below) {
			t.Errorf("case %d is %s, but the summary says\n%s", i, test.verdict, page)
		}
	}
}

func TestHeadlineRow(t *testing.T) {
	const paper = experiments.Paper
	public := result("accuracy", row("svm", paper, 0.97, 0.8), row("cnn", paper, 0.7, 0.95), row("knn", paper, 0.98, nan), row("lda", paper, 0.6, 0.6))
	own := result("accuracy", row("cnn", paper, 0.7, nan), row("svm", paper, 0.9, nan))
	own.Data = "ward"
	list := headlines([]experiments.Result{own, public})
	if h := list[1]; h.model != "cnn" || !maps.Equal(h.rows, map[verdict]int{above: 1, consistent: 1, below: 1}) {
		t.Errorf("the best published row gave %s, among %v", h.model, h.rows)
	}
	if h := list[0]; h.model != "cnn" || h.verdict != noVerdict || len(h.rows) > 0 {
		t.Errorf("other data gave %s, %s", h.model, h.verdict)
	}
	if page := SummaryHTML(own); !strings.Contains(page, "svm <small>accuracy; the best of 2 rows") {
		t.Errorf("a row that was picked by its score does not say so:\n%s", page)
	}
}

func TestProfilesAreJudgedApart(t *testing.T) {
	quick := result("accuracy", row("cnn", experiments.Paper, 0.7, 0.9))
	full := result("accuracy", row("cnn", experiments.Paper, 0.9, 0.9))
	full.Profile = experiments.Full
	page := SummaryHTML(full, quick)
	for _, want := range []string{
		`full profile:</span> <span class="outcome"><b class="consistent">Reproduced</b> toy <small>(cnn)</small></span></li>`,
		`quick profile:</span> <span class="outcome"><b class="below">Not reproduced</b> toy <small>(cnn)</small></span></li>`,
		"through a simulated radar", "quick profile is reduced",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("no %s in\n%s", want, page)
		}
	}
}

func TestLeadMetric(t *testing.T) {
	for _, test := range []struct {
		accuracy, balanced float64
		want               experiments.Metric
	}{{0.9, nan, experiments.Accuracy}, {0.9, 0.6, experiments.BalancedAccuracy}, {nan, nan, experiments.BalancedAccuracy}} {
		r := result("t", score("cnn", experiments.Paper, share(experiments.Accuracy, 0.9, test.accuracy), share(experiments.BalancedAccuracy, 0.6, test.balanced)))
		if got := leadMetric(r); got != test.want {
			t.Errorf("%+v: got %s", test, got)
		}
	}
}
