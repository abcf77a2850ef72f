package main

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestChoose(t *testing.T) {
	for list, want := range map[string]string{
		"fmcw, train-*":      "train-patterns train-motion train-presence fmcw",
		"svm svm":            "svm",
		"predict-motion-one": "predict-motion-one",
	} {
		tasks, err := choose(allTasks(), list)
		var names []string
		for _, task := range tasks {
			names = append(names, task.Name)
		}
		if got := strings.Join(names, " "); got != want || err != nil {
			t.Errorf("%q: got %q, %v", list, got, err)
		}
	}
	if all, err := choose(allTasks(), ""); len(all) != len(allTasks()) || err != nil {
		t.Errorf("no pattern: got %d tasks, %v", len(all), err)
	}
	for _, bad := range []string{"svm,smv", "["} {
		if _, err := choose(allTasks(), bad); err == nil || !strings.Contains(err.Error(), "train-patterns") {
			t.Errorf("%q: got %v, want an error that lists the tasks", bad, err)
		}
	}
}

func TestCheck(t *testing.T) {
	want := []float64{1, 2, 3, -100}
	for _, c := range []struct {
		got      []float64
		outliers float64
		agrees   bool
	}{
		{[]float64{1.5, 2, 3, -100}, 0, true},
		{[]float64{2.5, 2, 3, -100}, 0, false},
		{[]float64{2.5, 2, 3, -100}, 0.25, true},
		{[]float64{2.5, 4, 3, -100}, 0.25, false},
		{[]float64{1, math.NaN(), 3, -100}, 0, false},
		{want[:3], 1, false},
		{nil, 1, false},
	} {
		if err := (task{tolerance: 0.01, outliers: c.outliers}).check(c.got, want); (err == nil) != c.agrees {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestSaveAndLoad(t *testing.T) {
	folder, want := t.TempDir(), noise[float32](9)
	if err := save(folder, "x", want); err != nil {
		t.Fatal(err)
	}
	if got, err := load[float32](folder, "x"); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
