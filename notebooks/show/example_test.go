package show

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/respbench/respbench/datasets/scene"
	"github.com/respbench/respbench/internal/fatal"
)

func TestTheExampleReplacesNothing(t *testing.T) {
	folder, must := t.TempDir(), fatal.Must[string](t)
	s := scene.Default()
	s.Subjects, s.Seconds, s.Patterns = 1, 20, []string{"eupnea", "tachypnea"}
	var theirs []string
	own := func(dir string) {
		for _, name := range []string{"README.txt", "manifest.csv"} {
			theirs = append(theirs, filepath.Join(dir, name))
			if err := os.WriteFile(filepath.Join(dir, name), []byte("mine"), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	own(folder)
	path := must(example(folder, s))
	if _, err := samples(path); err != nil {
		t.Fatal(err)
	}
	own(filepath.Dir(path)) // the user edits the example
	if again := must(example(folder, s)); again != path {
		t.Errorf("the same scene is in %s and %s", path, again)
	}
	other := s
	other.Seed++
	if must(example(folder, other)) == path {
		t.Error("another scene is given the first one's files")
	}
	for _, name := range theirs {
		if text, _ := os.ReadFile(name); string(text) != "mine" {
			t.Errorf("%s now holds %q", name, text)
		}
	}
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	_, err := example(folder, s)
	wantError(t, err, "holds files but no manifest")
}
