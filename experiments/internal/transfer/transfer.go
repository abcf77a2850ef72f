// Package transfer joins recordings to train on with others to test on, so that a
// model is trained once and tested where it has never been. A recording's kind says
// which it is, and split.KindSplit parts them.
package transfer

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// Training is the kind of the recordings that are trained on.
const Training = "training"

// OtherPeople is the kind of the recordings that [Across] and [Within] are scored on.
const OtherPeople = "real"

const testingSeed = "tested" // names the seed of all that is not trained on

// Changing is one cohort to train on, and another under each condition. A recording's kind says which.
type Changing struct {
	Training, Tested task.Cohort
	Conditions       []task.Condition
	World            simulate.World
}

// In implements [task.Movable].
func (s Changing) In(w simulate.World) datasets.Source {
	s.World = w
	return s
}

// Load implements [datasets.Source].
func (s Changing) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	if s.Training == nil || s.Tested == nil {
		return nil, errors.New("a robustness table needs a cohort to train on, and one to test on")
	}
	part, err := s.Training.Under(ctx, task.Condition{World: s.World}, master)
	if err != nil {
		return nil, err
	}
	d := &datasets.Dataset{Provenance: part.Provenance, Recordings: marked(part, Training)}
	for _, c := range s.Conditions {
		c.World = s.World
		if part, err = s.Tested.Under(ctx, c, seed.Derive(master, testingSeed)); err != nil {
			return nil, fmt.Errorf("%s: %w", c.Name, err)
		}
		d.Recordings = append(d.Recordings, marked(part, c.Name)...)
	}
	return d, nil
}

// Across is one source to train on, and another to test on. It has the provenance
// of the latter, since only that is scored.
type Across struct {
	Training, Tested datasets.Source
	TrainingSet      string   // the data set that Training reads, whose folder lies beside Tested's; empty if it reads none
	Without          []string // subjects of Tested
	Kinds            []string // if set, only these kinds of Tested's recordings are taken, and each stays a kind
}

// In implements [task.Movable]. A side that is real, or has been put in a world already, stays.
func (s Across) In(w simulate.World) datasets.Source {
	s.Training, _ = task.InWorld(s.Training, w)
	s.Tested, _ = task.InWorld(s.Tested, w)
	return s
}

// Load implements [datasets.Source].
func (s Across) Load(ctx context.Context, dir string, master uint64) (*datasets.Dataset, error) {
	d, err := s.Tested.Load(ctx, dir, seed.Derive(master, testingSeed))
	if err != nil {
		return nil, err
	}
	d.Recordings = slices.DeleteFunc(d.Recordings, func(r datasets.Recording) bool { return slices.Contains(s.Without, r.Subject) })
	trainingDir := ""
	if s.TrainingSet != "" {
		trainingDir = filepath.Join(filepath.Dir(dir), s.TrainingSet)
	}
	trained, err := s.Training.Load(ctx, trainingDir, master)
	if err != nil {
		return nil, err
	}
	all := marked(trained, Training)
	if s.Kinds == nil {
		all = append(all, marked(d, OtherPeople)...)
	}
	for _, kind := range s.Kinds {
		part := slices.DeleteFunc(slices.Clone(d.Recordings), func(r datasets.Recording) bool { return r.Kind != kind })
		if len(part) == 0 {
			return nil, fmt.Errorf("%s holds no recording of the kind %s to test on", dir, kind)
		}
		all = append(all, marked(&datasets.Dataset{Recordings: part}, kind)...)
	}
	d.Recordings = all
	return d, nil
}

// marked gives the recordings a kind, and puts it before their names. Cohorts of
// two seeds share their subjects' names, so those that are trained on are marked too.
func marked(d *datasets.Dataset, kind string) []datasets.Recording {
	recordings := slices.Clone(d.Recordings)
	for i := range recordings {
		r := &recordings[i]
		r.Name, r.Kind = kind+"/"+r.Name, kind
		if kind == Training {
			r.Subject = kind + "/" + r.Subject
		}
	}
	return recordings
}

// ByKind extracts features from each kind of recording apart, under the recordings'
// first names. So what is drawn at random is drawn alike under every condition,
// and the tested recordings have no say in which windows are trained on.
type ByKind struct {
	Of       datasets.Features
	Tested   datasets.Features // if set, stands in for Of on all that is not trained on
	PerClass int               // if positive, a tested kind keeps equally many windows of each class, and at most so many
}

// Extract implements [datasets.Features].
func (f ByKind) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	all := new(datasets.Windows)
	for first := 0; first < len(d.Recordings); {
		kind, part := d.Recordings[first].Kind, &datasets.Dataset{Provenance: d.Provenance}
		for _, r := range d.Recordings[first:] {
			if r.Kind != kind {
				break
			}
			r.Name = strings.TrimPrefix(r.Name, kind+"/")
			part.Recordings = append(part.Recordings, r)
		}
		w, err := f.extract(part, kind, master)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", kind, err)
		}
		for _, item := range w.Items {
			item.Recording += first
			all.Items = append(all.Items, item)
		}
		all.Classes, all.Shape = w.Classes, w.Shape
		first += len(part.Recordings)
	}
	return all, nil
}

func (f ByKind) extract(d *datasets.Dataset, kind string, master uint64) (*datasets.Windows, error) {
	if kind == Training {
		return f.Of.Extract(d, master)
	}
	master = seed.Derive(master, testingSeed)
	if f.Tested != nil {
		f.Of = f.Tested
	}
	w, err := f.Of.Extract(d, master)
	if err == nil && f.PerClass > 0 {
		w.Balance(f.PerClass, seed.Rand(master, "kept"))
	}
	return w, err
}
