// Package realism asks how well simulated windows can be told from a real radar's.
// An area under the ROC curve of 0.5 means that they cannot, and 1 that they always can.
package realism

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/simulate"
)

// Tables returns two tables for a real radar's data set, with rows for each world and
// each of the task's classes. The real side is the people whom no world was fitted to.
//
// In "realism", classifiers tell the two sides apart under folds of subjects. Its
// variants "fitted-…" put the set's other people in the simulator's place, and so show
// what differs between any two groups of people. In "statistics", each statistic that
// the forest is given stands alone: its area is the chance that it is greater in a
// simulated window than in a real one.
func Tables(p experiments.Profile, t task.Task, set datasets.Set, cohort datasets.Source) []experiments.Table {
	table := func(name, title string) experiments.Table {
		return experiments.Table{Name: name, Title: title, Metrics: []experiments.Metric{experiments.AUC}, SubjectOnly: true}
	}
	judged := table("realism", "simulated windows told from real ones, where 0.5 is alike")
	single := table("statistics", "the chance that a statistic is greater in a simulated window than in a real one")
	single.Subject = nearlyAll{}
	baselines, trees := experiments.Baselines(p, t).Rows, experiments.ByProfile(p, 5, 300, 1000)
	rocket := baselines[slices.IndexFunc(baselines, func(row experiments.Row) bool { return row.Model == "minirocket" })]
	add := func(name string, other datasets.Source) {
		for class, label := range t.Classes {
			row := func(model string, described bool, create func() models.Model) experiments.Row {
				return experiments.Row{
					Model: model, Variant: name + "-" + label, New: create,
					Source: sides{set.Source, set.Compared, other}, Features: origins{t.Features(nil), class, described},
				}
			}
			judged.Rows = append(judged.Rows,
				row("forest", true, func() models.Model { return &classic.Forest{Trees: trees} }), row(rocket.Model, false, rocket.New))
			if other == nil {
				continue
			}
			for i, statistic := range Statistics {
				single.Rows = append(single.Rows, row(statistic, true, func() models.Model { return &ranker{i} }))
			}
		}
	}
	for _, w := range simulate.Worlds() {
		source, _ := task.InWorld(cohort, w)
		add(w.Name, source)
	}
	if set.Compared != nil {
		add("fitted", nil)
	}
	return []experiments.Table{judged, single}
}

// The sides are the recordings' kinds, so that folds of subjects hold both in proportion.
const realSide, simulatedSide = "real", "simulated"

// sides is a real data set without its fitting people, followed by a cohort, or else by those people.
type sides struct {
	Real   datasets.Source
	Fitted []string
	Cohort datasets.Source
}

// Load implements [datasets.Source]. Of a cohort with several radars, it keeps the one most like the real set's.
func (s sides) Load(ctx context.Context, dir string, master uint64) (*datasets.Dataset, error) {
	d, err := s.Real.Load(ctx, dir, master)
	if err != nil {
		return nil, err
	}
	var kept, others []datasets.Recording
	for _, r := range d.Recordings {
		if slices.Contains(s.Fitted, r.Subject) {
			others = append(others, r)
		} else {
			kept = append(kept, r)
		}
	}
	if len(kept) == 0 {
		return nil, fmt.Errorf("%s holds only people whom the simulator was fitted to", dir)
	}
	if s.Cohort != nil {
		cohort, err := s.Cohort.Load(ctx, "", master)
		if err != nil {
			return nil, err
		}
		others = nearest(cohort.Recordings, kept[0].Carrier)
	}
	for i := range kept {
		kept[i].Kind = realSide
	}
	for _, r := range others {
		r.Name, r.Subject, r.Kind = simulatedSide+"/"+r.Name, simulatedSide+"/"+r.Subject, simulatedSide
		kept = append(kept, r)
	}
	return &datasets.Dataset{Provenance: d.Provenance, Recordings: kept}, nil
}

// nearest returns the recordings whose carrier is nearest to the given one.
func nearest(recordings []datasets.Recording, carrier float64) []datasets.Recording {
	least := math.Inf(1)
	for _, r := range recordings {
		least = min(least, math.Abs(r.Carrier-carrier))
	}
	return slices.DeleteFunc(slices.Clone(recordings), func(r datasets.Recording) bool { return math.Abs(r.Carrier-carrier) > least })
}

// origins are a task's windows of one class, labelled by their side.
type origins struct {
	Of        task.Features
	Class     int
	Described bool // a window's statistics stand in for its waveform
}

// Extract implements [datasets.Features].
func (o origins) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	w, err := o.Of.Extract(d, master)
	if err != nil {
		return nil, err
	}
	w.Classes = []string{realSide, simulatedSide}
	w.Items = slices.DeleteFunc(w.Items, func(item datasets.Window) bool { return item.Class != o.Class })
	for i := range w.Items {
		item := &w.Items[i]
		item.Class = slices.Index(w.Classes, d.Recordings[item.Recording].Kind)
		if !o.Described {
			continue
		}
		x := make([]float64, len(item.X))
		for k, v := range item.X {
			x[k] = float64(v)
		}
		if x, err = Describe(x, float64(len(x))/o.Of.Encoder.Setup().Seconds); err != nil {
			return nil, err
		}
		item.X, w.Shape = datasets.Float32s(x), []int{len(x)}
	}
	return w, nil
}

// nearlyAll is the split for a [ranker]. It has one fold, which tests on every window
// but the last, since a fold must train on something.
type nearlyAll struct{}

// Folds implements [split.Split].
func (nearlyAll) Folds(l *split.Labels, _ bool, _ *rand.Rand) ([]split.Fold, error) {
	windows := make([]int, len(l.Truth))
	for i := range windows {
		windows[i] = i
	}
	last := max(len(windows)-1, 0)
	return []split.Fold{{Name: "once", Train: windows[last:], Test: windows[:last]}}, nil
}

// A ranker learns nothing: the probability of the second class rises with one feature.
type ranker struct{ Feature int }

// Fit implements [models.Model].
func (*ranker) Fit(ctx context.Context, _ models.Training) error { return ctx.Err() }

// Predict implements [models.Model].
func (m *ranker) Predict(x [][]float32) ([][]float64, error) {
	p := make([][]float64, len(x))
	for i, row := range x {
		rising := 0.5 + math.Atan(float64(row[m.Feature]))/math.Pi
		p[i] = []float64{1 - rising, rising}
	}
	return p, nil
}
