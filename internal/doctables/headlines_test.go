package main

import (
	"strings"
	"testing"
)

func TestHeadlinesPairTheProtocolsAndKeepWarnings(t *testing.T) {
	records, err := readRecords("testdata/results.csv")
	if err != nil {
		t.Fatal(err)
	}
	table, err := headlines(records, "toy accuracy marsh quick  balanced_accuracy svm\n")
	const want = "| [`toy`](docs/toy.md) | marsh (real-motion) | svm | balanced accuracy | 99.5 | 90.0 (80.0–95.0) | 75.0 undertrained |\n"
	if err != nil || !strings.HasSuffix(table, want) {
		t.Errorf("got %q, %v", table, err)
	}
	if _, err := headlines(records, "toy accuracy marsh quick accuracy knn wide\n"); err == nil {
		t.Error("a row with a failed cell made a headline")
	}
}
