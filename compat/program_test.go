package compat

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// testdata/program is the program of the release's docs/extending.md, and is never edited.
func TestTheReleasesExampleProgramStillWorks(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	program, out := filepath.Join(dir, "mine"), filepath.Join(dir, "results")
	command := func(want string, name string, args ...string) {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Env = append(os.Environ(), "RESPBENCH_DATA="+dir)
		if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), want) {
			t.Fatalf("%v ended with %v, and should have printed %q:\n%s", cmd, err, want, output)
		}
	}
	command("", "go", "build", "-buildvcs=false", "-ldflags=-w", "-o", program, "./testdata/program")
	command("periodic", program, "list")
	const tenModels = " rule, rate-svm, rate-tree, rate-knn, minirocket, compact, apnea-mlp, motion-cnn, patterns-lda, patterns-cnn\n"
	command(tenModels, program, "list", "rate", "--profile", "quick") // though it registers its own rate, which adds to the accuracy table
	command("peak, centroid\n", program, "list", "rate", "--profile", "quick")
	command("centroid", program, "run", "periodic", "--profile", "smoke", "--out", out)
	command("centroid", program, "run", "rate", "--profile", "smoke", "--table", "accuracy", "--model", "centroid", "--out", out)
	csvFigures(t, out).check(t, "program", readPins(t, "program"))
}
