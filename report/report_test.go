package report

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"flag"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
)

var update = flag.Bool("update", false, "rewrite the golden files")

var nan = math.NaN()

func share(m experiments.Metric, value, published float64) experiments.Figure {
	return experiments.Figure{Metric: m, Value: value, Low: value - 0.05, High: value + 0.02, N: 200, Published: published, Share: true, Shown: true}
}

func score(model string, p experiments.Protocol, figures ...experiments.Figure) experiments.Score {
	return experiments.Score{Model: model, Protocol: p, Figures: figures, Classes: []string{"calm", "apnea"}, Windows: 200, Subjects: 10}
}

func result(table string, scores ...experiments.Score) experiments.Result {
	return experiments.Result{
		Heading: experiments.Heading{
			Experiment: "toy", Table: table, Title: "Made-up figures", Data: "marsh", Provenance: "real-motion",
			Profile: experiments.Quick, Reduced: "half the filters.",
		},
		Scores: scores,
	}
}

func examples() []experiments.Result {
	const paper, subject, accuracy = experiments.Paper, experiments.Subject, experiments.Accuracy
	missing := score("svm", subject, share(accuracy, nan, nan))
	missing.Notes, missing.Figures[0].N = []experiments.Note{experiments.Missing}, 0
	of := experiments.Confusion.Of
	classes := []experiments.Figure{
		share(experiments.Recall.Of("calm"), 0.9, 0.95), share(experiments.Recall.Of("apnea"), 0.7, nan), share(experiments.MacroF1, 0.8, nan),
		share(of("calm", "calm"), 0.9, 0.95), share(of("calm", "apnea"), 0.1, 0.05), share(of("apnea", "calm"), 0.3, nan), share(of("apnea", "apnea"), 0.7, nan),
	}
	found := experiments.Score{Model: "cnn", Variant: "best", Protocol: subject, Figures: []experiments.Figure{
		{Metric: "kernel_low", Value: 21, Low: nan, High: nan, N: 3, Published: 25, Shown: true},
	}}
	search := result("search", found)
	search.OneSplit = true
	return []experiments.Result{
		result("accuracy", score("cnn", paper, share(accuracy, 0.951, 0.939)), score("svm", paper, share(accuracy, 0.9, nan)),
			score("cnn", subject, share(accuracy, 0.85, 0.939)), missing),
		result("classes", score("cnn", paper, classes...), score("cnn", subject, classes...)),
		search,
	}
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestGolden(t *testing.T) {
	out := t.TempDir()
	var terminal bytes.Buffer
	if err := Print(&terminal, examples()...); err != nil {
		t.Fatal(err)
	}
	if err := Write(out, examples()...); err != nil {
		t.Fatal(err)
	}
	for name, got := range map[string][]byte{
		"terminal.txt": terminal.Bytes(),
		"results.csv":  read(t, out, "results.csv"),
		"accuracy.csv": read(t, out, "tables/toy-accuracy-marsh-quick.csv"),
		"accuracy.md":  read(t, out, "tables/toy-accuracy-marsh-quick.md"),
		"classes.tex":  read(t, out, "tables/toy-classes-marsh-quick.tex"),
	} {
		if *update {
			if err := os.WriteFile(filepath.Join("testdata", name), got, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want := read(t, "testdata", name); !bytes.Equal(got, want) {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = "=1+1 <b>|\\input{x}%\x1b[2J\n"
	s := score(name, experiments.Subject, share(experiments.AUC, 0.9, nan))
	s.ROC = []experiments.ROCPoint{{}, {FalsePositiveRate: 0.1, TruePositiveRate: 0.9}, {FalsePositiveRate: 1, TruePositiveRate: 1}}
	r, out := result("t", s), t.TempDir()
	var terminal strings.Builder
	if err := Print(&terminal, r); err != nil || strings.Contains(terminal.String(), "\x1b") {
		t.Errorf("the terminal got %q, %v", &terminal, err)
	}
	if err := Write(out, r); err != nil {
		t.Fatal(err)
	}
	if rows, err := csv.NewReader(bytes.NewReader(read(t, out, "results.csv"))).ReadAll(); err != nil || rows[1][4] != "'"+name {
		t.Errorf("CSV holds %q, %v", rows, err)
	}
	for file, want := range map[string]string{
		"tables/toy-t-marsh-quick.md":             `=1+1 &lt;b&gt;\|\\input{x}% \[2J`,
		"tables/toy-t-marsh-quick.tex":            `=1+1 \textless{}b\textgreater{}\textbar{}\textbackslash{}input\{x\}\% {[}2J`,
		"plots/toy-t-marsh-quick-roc-subject.svg": "&lt;b&gt;",
	} {
		if got := read(t, out, file); !bytes.Contains(got, []byte(want)) {
			t.Errorf("%s lacks %s:\n%s", file, want, got)
		}
	}
	if err := xml.Unmarshal(read(t, out, "plots/toy-t-marsh-quick-roc-subject.svg"), new(struct{})); err != nil {
		t.Errorf("the plot is no XML: %v", err)
	}
}

func TestSmokeAndMixedSeedsAreNoted(t *testing.T) {
	results := examples()
	results[0].Profile, results[0].Seed = experiments.Smoke, 7
	var text, table strings.Builder
	if err := Print(&text, results[0]); err != nil || !strings.Contains(text.String(), smokeWarning) {
		t.Errorf("got %s, %v", &text, err)
	}
	if err := writeCSV(&table, results...); err != nil || !strings.Contains(table.String(), "missing; smoke figures mean nothing; seed 7,\n") {
		t.Errorf("got %s, %v", &table, err)
	}
}
