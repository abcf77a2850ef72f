package show

import (
	"context"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
)

// RealRadars displays the experiment's data sets from real radars, with their credit
// and limits. It says which of them the data folder lacks.
func RealRadars(e *experiments.Experiment) {
	present, absent, err := radarSets(e, Must(runner("")).DataDir)
	check(err)
	newOutput().html(radarsHTML(present, absent))
}

// HasRealRadar reports whether the data folder holds any of the experiment's data sets from real radars.
func HasRealRadar(e *experiments.Experiment) bool {
	present, _, err := radarSets(e, Must(runner("")).DataDir)
	return len(Must(present, err)) > 0
}

// RealSteps displays a recording of each class, on its way to a model's input, from
// each of the experiment's real radars that the data folder holds. The plots are
// excerpts of those data sets, and fall under their terms.
func RealSteps(e *experiments.Experiment) {
	r := Must(runner(""))
	present, _, err := radarSets(e, r.DataDir)
	check(err)
	if len(present) == 0 {
		newOutput().html("<p>The data folder holds no real recordings to plot.</p>")
	}
	for _, set := range present {
		stagePlots(Must(realSteps(e, set, r)), "Real recordings of "+set.Name+".")
	}
}

func radarSets(e *experiments.Experiment, dataDir string) (present, absent []datasets.Set, err error) {
	for _, set := range datasets.Sets() {
		if set.Provenance != datasets.RealRadar || !slices.Contains(e.Data, set.Name) {
			continue
		}
		switch _, err := set.Files(dataDir); {
		case err == nil:
			present = append(present, set)
		case errors.Is(err, fs.ErrNotExist):
			absent = append(absent, set)
		default:
			return nil, nil, err
		}
	}
	return present, absent, nil
}

func radarsHTML(present, absent []datasets.Set) string {
	var b strings.Builder
	for i, set := range slices.Concat(present, absent) {
		state := "is in the data folder"
		if i >= len(present) {
			state = "is not in the data folder; <code>make data</code> fetches it"
		}
		fmt.Fprintf(&b, "<p><b>%s</b> %s.<br>%s<br>%s</p>\n", html.EscapeString(set.Name), state, html.EscapeString(set.Credit), html.EscapeString(set.Limits))
	}
	if len(present) == 0 {
		b.WriteString("<p><b>No real radar's recordings are at hand, so every figure below is simulated.</b></p>\n")
	}
	return b.String()
}

// realSteps follows the set through the input of the experiment's first row.
func realSteps(e *experiments.Experiment, set datasets.Set, r *experiments.Runner) ([]experiments.Stage, error) {
	for _, table := range e.Tables(experiments.Smoke, set.Name) {
		for _, row := range table.Rows {
			f, ok := row.Features.(task.Features)
			if !ok {
				continue
			}
			d, err := row.Source.Load(context.Background(), filepath.Join(r.DataDir, set.Name), r.Seed)
			if err != nil {
				return nil, err
			}
			return task.Task{Classes: f.Classes, Sensor: f.Sensor, Cutter: f.Cutter, Waveform: f.Encoder}.Steps(d, r.Seed)
		}
	}
	return nil, fmt.Errorf("the experiment %s has no task on %s", e.Name, set.Name)
}
