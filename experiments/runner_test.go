package experiments

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/respbench/respbench/models"
)

func cellFiles(t *testing.T, out string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(out, "cells/*/*/[^.]*.json"))
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func twoRows() *Experiment { return toyOf(toyRow("a", spy{}), toyRow("b", spy{Version: 1})) }

func TestPredictionsDependOnTheSeedAlone(t *testing.T) {
	predictions := func(r Runner, e *Experiment) map[CellName]Predictions {
		r.Out = t.TempDir()
		mustRun(t, r, Selection{}, e)
		all := map[CellName]Predictions{}
		for _, file := range cellFiles(t, r.Out) {
			c, err := ReadCell(file)
			if err != nil {
				t.Fatal(err)
			}
			if c.MasterSeed != r.Seed || c.DataDigest == "" || c.Versions["gomlx"] == "" || c.Backend != "go" {
				t.Errorf("%s does not record how it was made", file)
			}
			all[c.CellName] = c.Test
		}
		return all
	}
	want := predictions(Runner{Seed: 7, Jobs: 1}, twoRows())
	if got := predictions(Runner{Seed: 7, Jobs: 4}, toyOf(toyRow("b", spy{Version: 1}), toyRow("a", spy{}))); len(got) != 12 || !reflect.DeepEqual(got, want) {
		t.Error("the order of cells or the number of jobs changed the predictions")
	}
	if reflect.DeepEqual(predictions(Runner{Seed: 8}, twoRows()), want) {
		t.Error("another seed changed nothing")
	}
}

func TestOnlyWhatChangedIsTrainedAgain(t *testing.T) {
	out := t.TempDir()
	first := mustRun(t, Runner{Out: out}, Selection{}, twoRows())
	if again := mustRun(t, Runner{Out: out}, Selection{}, twoRows()); figures(again) != figures(first) || again[0].Scores[0].TrainSeconds != first[0].Scores[0].TrainSeconds {
		t.Error("stored cells gave other figures or times")
	}
	otherData := toyRow("a", spy{})
	otherData.Source = toySource{12, 5}
	for _, c := range []struct {
		name   string
		runner Runner
		e      *Experiment
		want   int
	}{
		{"nothing", Runner{}, twoRows(), 0},
		{"a title", Runner{}, toy(Table{Name: "other", Title: "New", Rows: []Row{toyRow("a", spy{})}}), 0},
		{"a setting", Runner{}, toyOf(toyRow("a", spy{}), toyRow("b", spy{Version: 2})), 6},
		{"the data", Runner{}, toyOf(otherData), 6},
		{"the seed", Runner{Seed: 1}, twoRows(), 12},
		{"nothing, afresh", Runner{Fresh: true}, twoRows(), 12},
	} {
		c.runner.Out = out
		mustRun(t, c.runner, Selection{}, c.e)
		if got := len(fitted()); got != c.want {
			t.Errorf("a change of %s trained %d cells, want %d", c.name, got, c.want)
		}
	}
}

// stopAfter makes the spies call stop once n have been fitted.
func stopAfter(t *testing.T, n int, stop func()) {
	fitted()
	spies.before = func(ctx context.Context, done int) error {
		if done == n {
			stop()
		}
		return ctx.Err()
	}
	t.Cleanup(func() { spies.before = nil })
}

// checkResumes checks a folder whose run was stopped after five of its twelve cells.
func checkResumes(t *testing.T, out string) {
	spies.before = nil
	partial, err := Load(out, "")
	if err != nil {
		t.Fatal(err)
	}
	if s := partial[0].Scores[2]; !slices.Contains(s.Notes, Missing) || !math.IsNaN(s.Figure(Accuracy).Value) {
		t.Errorf("a row with three folds of five shows %+v", s)
	}
	resumed := mustRun(t, Runner{Out: out}, Selection{}, twoRows())
	if n := len(fitted()); n != 7 {
		t.Errorf("resuming trained %d cells, want 7", n)
	}
	if figures(resumed) != figures(mustRun(t, Runner{}, Selection{}, twoRows())) {
		t.Error("the resumed tables differ from an unbroken run's")
	}
}

func TestResumesAfterInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stopAfter(t, 5, cancel)
	r := Runner{Out: t.TempDir(), Jobs: 1}
	if _, err := r.Run(ctx, Selection{}, twoRows()); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the context's error", err)
	}
	checkResumes(t, r.Out)
}

func TestResumesAfterKill(t *testing.T) {
	const variable = "RESPBENCH_TEST_KILLED_OUT"
	if out := os.Getenv(variable); out != "" {
		stopAfter(t, 5, func() { _ = syscall.Kill(os.Getpid(), syscall.SIGKILL); select {} })
		mustRun(t, Runner{Out: out, Jobs: 1}, Selection{}, twoRows())
	}
	out := t.TempDir()
	child := exec.Command(os.Args[0], "-test.run", "^TestResumesAfterKill$")
	child.Env = append(os.Environ(), variable+"="+out)
	if err := child.Run(); err == nil || !strings.Contains(err.Error(), "killed") {
		t.Fatalf("the child ended with %v, want it killed", err)
	}
	checkResumes(t, out)
}

func TestFailedCellsShowAndAreTriedAgain(t *testing.T) {
	r := Runner{Out: t.TempDir()}
	e := toyOf(toyRow("good", spy{Unsettled: true}), toyRow("error", spy{Fail: true}), toyRow("panic", spy{Panic: true}))
	for _, want := range []int{3, 2} {
		fitted()
		results, err := r.Run(t.Context(), Selection{Protocol: Paper}, e)
		if !errors.Is(err, ErrFailedCells) || !strings.Contains(err.Error(), "on purpose") || len(fitted()) != want {
			t.Fatalf("got %v; want %d cells tried and the cause", err, want)
		}
		for i, note := range []Note{Undertrained, Failed, Failed} {
			s := results[0].Scores[i]
			if !slices.Equal(s.Notes, []Note{note}) || math.IsNaN(s.Figure(Accuracy).Value) != (note == Failed) {
				t.Errorf("row %s: %+v", s.Variant, s)
			}
		}
	}
}

func TestProgressIsPlainLinesOffATerminal(t *testing.T) {
	var b bytes.Buffer
	mustRun(t, Runner{Progress: &b}, Selection{}, twoRows())
	for _, want := range []string{"12 cells to train", "expect about", "training 11/12, about", "12 cells trained, 0 reused", "compiling took"} {
		if !strings.Contains(b.String(), want) || strings.ContainsAny(b.String(), "\r\x1b") {
			t.Fatalf("want plain lines with %q, got\n%s", want, &b)
		}
	}
}

func TestSettingsThatKeepChangingEndTheRun(t *testing.T) {
	row, version := toyRow("a", spy{}), 0
	row.New = func() models.Model { version++; return &spy{Version: version} }
	r := Runner{Out: t.TempDir(), Jobs: 1}
	if _, err := r.Run(t.Context(), Selection{Protocol: Paper}, toyOf(row)); err == nil || !strings.Contains(err.Error(), "settings changed") {
		t.Errorf("got %v", err)
	}
}
