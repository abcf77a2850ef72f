package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestHeadlinesPairTheProtocolsAndKeepWarnings(t *testing.T) {
	records, err := readRecords("testdata/results.csv")
	if err != nil {
		t.Fatal(err)
	}
	table, err := headlines(records, "toy accuracy marsh quick  balanced_accuracy svm\n")
	const want = "| [`toy`](docs/toy.md) | marsh (real-motion) | svm | balanced accuracy | 99.5 | 90.0 (80.0–95.0) | 75.0 undertrained | +15.0 |\n"
	if err != nil || !strings.HasSuffix(table, want) {
		t.Errorf("got %q, %v", table, err)
	}
	if _, err := headlines(records, "toy accuracy marsh quick accuracy knn wide\n"); err == nil {
		t.Error("a row with a failed cell made a headline")
	}
}

func TestFullFiguresComeFromTheCommittedFile(t *testing.T) {
	const all = "toy accuracy simulated full accuracy,macro_f1\n"
	const table = "Data: simulated. Provenance: simulated. Profile: full. Scores are per cent (95% interval over subjects).\n\n" +
		"| Model | Metric | Published | Ours, `paper` | Ours, `subject` | Leakage |\n|---|---|--:|--:|--:|--:|\n" +
		"| cnn | accuracy | 99.95 | 91.0 (90.0–92.0) undertrained | not run | – |\n" +
		"| cnn | macro f1 |  | 81.0 (80.0–82.0) undertrained | not run | – |\n" +
		"| svm rbf | accuracy |  | not run | – missing | – |\n"
	for _, folder := range []string{"testdata", t.TempDir()} {
		records, err := sources{folder, "testdata/full.csv"}.records()
		if err != nil {
			t.Fatal(err)
		}
		if got, err := headlines(records, all); err != nil || got != table {
			t.Errorf("with the folder %s: %v\n%s", folder, err, got)
		}
	}

	records, err := sources{"testdata", "testdata/full.csv"}.records()
	if err != nil {
		t.Fatal(err)
	}
	got, err := headlines(records, "toy accuracy marsh quick balanced_accuracy svm\ntoy accuracy simulated full accuracy cnn\n")
	if err != nil || !strings.Contains(got, "| marsh (real-motion) | quick | svm |") || !strings.Contains(got, "| simulated | full | cnn | accuracy | 99.95 | 91.0") {
		t.Errorf("mixed profiles give %v\n%s", err, got)
	}
	for _, keys := range []string{"", "toy accuracy\n", "toy accuracy marsh full accuracy\n"} {
		if _, err := headlines(records, keys); err == nil {
			t.Errorf("%q made a table", keys)
		}
	}
}

func TestBadRecordsAreRefused(t *testing.T) {
	good, err := os.ReadFile("testdata/full.csv")
	if err != nil {
		t.Fatal(err)
	}
	for from, want := range map[string]string{"0.91": `row 2: strconv.ParseFloat: parsing "x"`, "low": `no column "low"`} {
		path := filepath.Join(t.TempDir(), "full.csv")
		if err := os.WriteFile(path, bytes.Replace(good, []byte(from), []byte("x"), 1), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := (sources{full: path}).records(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
