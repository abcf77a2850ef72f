package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"sync/atomic"

	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/source"
)

// An Overview is what a result folder keeps of an experiment beside its tables.
type Overview struct {
	Title    string         `json:"title"`
	Citation string         `json:"citation"`
	Seed     uint64         `json:"seed,string"` // the master seed that Stages was given
	Stages   []sketch.Stage `json:"stages,omitempty"`
}

type storedOverview struct {
	Format int    `json:"format"`
	Key    string `json:"key"` // of the code, the seed and the texts
	Overview

	contents string // digest of the file that it was read from
}

// lastOverview spares a caller that runs row after row from decoding it each time.
var lastOverview atomic.Pointer[storedOverview]

func overviewFile(experiment string) string { return "overviews/" + FileName(experiment) + ".json" }

// readOverview returns an experiment's stored overview, or nil if it is absent or damaged.
func readOverview(f store.Folder, experiment string) (*storedOverview, error) {
	path := f.Path(overviewFile(experiment))
	contents, _ := source.FilesDigest([]string{path}) // reading it will meet the same error
	if last := lastOverview.Load(); last != nil && last.contents == contents {
		return last, nil
	}
	o := &storedOverview{contents: contents}
	switch err := store.ReadVersioned(path, o, &o.Format); {
	case err == nil:
		if contents != "" {
			lastOverview.Store(o)
		}
		return o, nil
	case errors.Is(err, store.ErrNewerFormat) || errors.Is(err, fs.ErrPermission):
		return nil, err
	}
	return nil, nil
}

// saveOverview stores e's overview, unless that of the same code and seed is there.
func saveOverview(f store.Folder, e *Experiment, seed uint64) error {
	code := ""
	if e.Stages != nil {
		code = source.Module.Digest(cmp.Or(e.definedIn, source.PackageOf(e.Stages)))
	}
	o := &storedOverview{Format: store.Format, Key: store.Digest(e.Title, e.Citation, seed, code), Overview: Overview{Title: e.Title, Citation: e.Citation, Seed: seed}}
	old, err := readOverview(f, e.Name)
	if err != nil || old != nil && old.Key == o.Key {
		return err
	}
	if e.Stages != nil {
		if o.Stages, err = e.Stages(seed); err != nil {
			return fmt.Errorf("the stages of %s: %w", e.Name, err)
		}
	}
	return store.WriteJSON(f.Path(overviewFile(e.Name)), o)
}

// attachOverviews gives each result its experiment's overview, if that is stored.
func attachOverviews(f store.Folder, results []Result) error {
	read := map[string]*storedOverview{}
	for i, r := range results {
		o, ok := read[r.Experiment]
		if !ok {
			var err error
			if o, err = readOverview(f, r.Experiment); err != nil {
				return err
			}
			read[r.Experiment] = o
		}
		if o != nil {
			results[i].Overview = &o.Overview
		}
	}
	return nil
}
