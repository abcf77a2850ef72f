package bids

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestSidecarsAreInherited(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.MkdirAll("sub-01/func", 0o777); err != nil {
		t.Fatal(err)
	}
	want := []string{"physio.json", "task-rest_physio.json", filepath.FromSlash("sub-01/func/sub-01_task-rest_physio.json")}
	for _, name := range append([]string{"dataset_description.json", "task-go_physio.json", "task-rest_bold.json"}, want...) {
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got := Sidecars("sub-01/func/sub-01_task-rest_physio.tsv.gz"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzMerge(f *testing.F) {
	f.Add(`{"SamplingFrequency": "50", "Columns": ["a", "b"], "b": {"Units": "mV"}}`)
	f.Fuzz(func(t *testing.T, text string) {
		var s Sidecar
		if err := s.Merge([]byte(text)); err == nil && (!(s.SamplingFrequency >= 0) || len(s.Units()) != len(s.Columns)) {
			t.Errorf("%q gives %+v", text, s)
		}
	})
}
