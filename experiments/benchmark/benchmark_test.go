package benchmark_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/respbench/respbench/experiments/benchmark"
	"github.com/respbench/respbench/experiments/rate"
)

const child = "RESPBENCH_TEST_CHILD"

func BenchmarkChild(b *testing.B) {
	if os.Getenv(child) == "" {
		b.Skip("it is only for this package's test")
	}
	benchmark.Run(b, rate.Experiment())
}

var line = regexp.MustCompile(`(?m)^BenchmarkChild/table=accuracy/data=simulated/model=svm/variant=cwt-30s/protocol=subject\S*\s+1\s+(\d+) ns/op\s+([\d.]+) accuracy\s+[\d.]+ balanced_accuracy\s+[\d.]+ macro_f1$`)

// twice runs one row with -count 2, and returns each sample's time and accuracy.
func twice(t *testing.T, out string) (first, second []string) {
	cmd := exec.Command(os.Args[0], "-test.run=^$", "-test.count=2", "-test.benchtime=1x", "-test.bench=Child/table=accuracy//model=svm/cwt-30s/subject")
	cmd.Env = append(os.Environ(), child+"=1", "RESPBENCH_PROFILE=smoke", "RESPBENCH_DATA="+t.TempDir(), "RESPBENCH_OUT="+out)
	text, err := cmd.CombinedOutput()
	samples := line.FindAllStringSubmatch(string(text), -1)
	if err != nil || len(samples) != 2 {
		t.Fatalf("%v\n%s", err, text)
	}
	return samples[0][1:], samples[1][1:]
}

func TestCountTrainsAfreshUnlessCellsAreKept(t *testing.T) {
	a, b := twice(t, "")
	if a[0] == b[0] || a[1] != b[1] {
		t.Errorf("fresh samples %v and %v should differ in time alone", a, b)
	}
	out := t.TempDir()
	c, d := twice(t, out)
	if cells, _ := filepath.Glob(filepath.Join(out, "cells/rate/simulated/*")); c[0] != d[0] || c[1] != a[1] || len(cells) != 5 {
		t.Errorf("stored samples %v and %v, from %d cells, should be the same", c, d, len(cells))
	}
}
