package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
)

func output(profile string, seed int, name string, seconds int) string {
	return fmt.Sprintf("profile: %s\nseed: %d\nBenchmark%s 1 5 ns/op\nPASS\nok  \tpkg\t%ds\n", profile, seed, name, seconds)
}

func TestNoEarlierFigureIsLost(t *testing.T) {
	dir := t.TempDir()
	runs := []string{
		output("quick", 0, "Rate", 1), output("quick", 0, "Rate", 2), // the same figures again
		output("quick", 1, "Rate", 1), output("full", 1, "Rate", 1), output("full", 1, "Hold", 1),
		output("full", 1, "Hold", 1) + output("full", 1, "Rate", 1), // the same and more
	}
	for _, text := range runs {
		if err := store(filepath.Join(dir, "bench.txt"), strings.NewReader(text), io.Discard); err != nil {
			t.Fatal(err)
		}
	}
	got := map[string]string{}
	for _, e := range fatal.Must[[]os.DirEntry](t)(os.ReadDir(dir)) {
		got[e.Name()] = string(fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(dir, e.Name()))))
	}
	if want := map[string]string{"bench.1.txt": runs[1], "bench.2.txt": runs[2], "bench.3.txt": runs[3], "bench.txt": runs[5]}; !maps.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestARefusalChangesNothing(t *testing.T) {
	ours := output("quick", 0, "Rate", 1)
	for cause, c := range map[string]struct{ earlier, later string }{"in the way": {"my notes", ours}, "no output": {ours, "FAIL\n"}} {
		path := filepath.Join(t.TempDir(), "bench.txt")
		if err := os.WriteFile(path, []byte(c.earlier), 0o666); err != nil {
			t.Fatal(err)
		}
		err := store(path, strings.NewReader(c.later), io.Discard)
		if left, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), cause) || string(left) != c.earlier {
			t.Errorf("got %v and the file %q; want an error with %q", err, left, cause)
		}
	}
}
