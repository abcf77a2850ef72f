package experiments

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/internal/source"
)

// isManifest tells a path from the name of a data set, or a misspelling of one.
func isManifest(data string) bool {
	_, err := os.Stat(data)
	return !store.Named(data) && (err == nil || strings.ContainsAny(data, `./\`))
}

// manifestJobs is jobs for a selection whose Data is a manifest's path. It reads every
// recording, and tries every split, so that all that is amiss is said now.
func (r *Runner) manifestJobs(ctx context.Context, list []*Experiment, s Selection) ([]*job, error) {
	m, err := manifest.Read(s.Data)
	if err != nil {
		return nil, err
	}
	set, err := m.Load(ctx)
	if err != nil {
		return nil, err
	}
	files, err := source.FilesDigest(m.Files())
	if err != nil {
		return nil, err
	}
	r.describe(m, set)

	var carried []*Experiment
	for _, e := range list {
		if e.Own == nil {
			return nil, cmp.Or(e.fault, fmt.Errorf("%s takes no manifest", e.Name))
		}
		carried = append(carried, e.onManifest(set, r.Profile))
	}
	s.Data = Manifest
	jobs, err := r.jobs(carried, s)
	if err != nil {
		return nil, err
	}
	if jobs, err = r.screen(carried, jobs); err != nil || len(jobs) == 0 {
		return nil, err
	}

	name, err := r.folder().Register(m, files)
	for _, j := range jobs {
		j.data, j.files, j.experiment.Data[len(j.experiment.Data)-1] = name, files, name
	}
	return jobs, err
}

// describe says what a manifest was found to hold.
func (r *Runner) describe(m *manifest.Manifest, set *manifest.Set) {
	for _, w := range set.Warnings {
		r.say("warning: %s", w)
	}
	d := set.Dataset()
	subjects, ofClass := map[string]bool{}, map[string]map[string]bool{}
	for _, class := range set.Classes {
		ofClass[class] = map[string]bool{}
	}
	for _, recording := range d.Recordings {
		subjects[recording.Subject] = true
		for _, s := range recording.Spans {
			ofClass[s.Label][recording.Subject] = true
		}
	}
	r.say("%s: %s of %s, in the classes %s; %s", m.Path, count(len(d.Recordings), "recording"), count(len(subjects), "subject"),
		strings.Join(set.Classes, ", "), set.Provenance)
	for _, class := range set.Classes {
		if len(ofClass[class]) == 1 && len(subjects) > 1 {
			r.say("warning: only one subject has the label %q, so a split by subject never learns it where it tests it", class)
		}
	}
}

func count(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return fmt.Sprint(n, " ", thing)
}
