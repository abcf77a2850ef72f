package compat

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fakedata"
)

// A cell's seed depends on names alone. So the real harness gives every profile's
// seeds here, to models that guess and, except for a manifest, on toy data.
func TestRows(t *testing.T) {
	dataDir := t.TempDir() // a public data set is run only if its files are there
	if err := fakedata.Write(dataDir); err != nil {
		t.Fatal(err)
	}
	eachPart(t, func(t *testing.T, p part) {
		name, e, selection := "rows/"+p.String(), experiment(t, p.name), p.selection(t)
		golden, got := readPins(t, name), pins{}
		r := &experiments.Runner{Out: t.TempDir(), DataDir: dataDir, Seed: 7}
		for _, r.Profile = range []experiments.Profile{experiments.Smoke, experiments.Quick, experiments.Full} {
			if p.search && p.isManifest() && r.Profile == experiments.Full {
				continue // it is slow to plan, and draws the same networks as on the paper's own data
			}
			tables := p.tables(e, r.Profile, golden)
			described := slices.Clone(tables)
			for i := range tables {
				changeTable(&tables[i], guessing)
				if !p.isManifest() {
					got.addClaims(tables[i], r.Profile)
					onToyData(&tables[i])
				}
			}
			for _, result := range run(t, r, selection, e, tables) {
				i := slices.IndexFunc(described, func(t experiments.Table) bool { return t.Name == result.Table })
				got.addRows(described[i], result, p.isManifest())
			}
		}
		got.check(t, name, golden)
	})
}

// addRows pins what a table shows, and for each row that was run its settings and its cells' seeds.
// The harness decides what a manifest's rows are, so of those only the scores are asked.
func (p pins) addRows(table experiments.Table, result experiments.Result, manifest bool) {
	profile, metrics := string(result.Profile), table.Metrics
	if manifest {
		metrics = nil
		for _, f := range result.Scores[0].Figures {
			if f.Shown && !slices.Contains(metrics, f.Metric.Family()) {
				metrics = append(metrics, f.Metric.Family())
			}
		}
	}
	p[pin{table.Name, "(table)", profile}] = fmt.Sprintf("metrics=%v narrow=%v one-split=%v", metrics, table.Narrow, result.OneSplit)
	for name, scores := range scoresByRow(result) {
		var words []string
		for _, s := range scores {
			var seeds []uint64
			for _, spy := range spiesOf(s) {
				seeds = append(seeds, spy.seed)
			}
			if seeds != nil {
				words = append(words, fmt.Sprintf("%s=%s", s.Protocol, digest(seeds)))
			}
		}
		published := map[experiments.Metric]float64{}
		if i := slices.IndexFunc(table.Rows, func(r experiments.Row) bool { return rowName(r.Model, r.Variant) == name }); i >= 0 && !manifest {
			words, published = append(words, settings(table.Rows[i])...), table.Rows[i].Published
		} else {
			for _, f := range scores[0].Figures {
				if !math.IsNaN(f.Published) {
					published[f.Metric] = f.Published
				}
				if !f.Share && table.Search != nil {
					words = append(words, fmt.Sprintf("found:%s=%.4g", f.Metric, f.Value))
				}
			}
		}
		for _, metric := range slices.Sorted(maps.Keys(published)) {
			words = append(words, fmt.Sprintf("%s=%.6g", metric, published[metric]))
		}
		p[pin{table.Name, name, profile}] = strings.Join(words, " ")
	}
}

// settings spells out those of a row that are set. Of its members it names the first, and fingerprints any others.
func settings(row experiments.Row) (words []string) {
	add := func(set bool, format string, args ...any) {
		if set {
			words = append(words, fmt.Sprintf(format, args...))
		}
	}
	add(row.Repeat != 0, "repeat=%d", row.Repeat)
	add(row.Validate, "validate")
	add(row.Fraction != 0, "fraction=%g", row.Fraction)
	add(row.Vote, "vote")
	add(row.Only != "" && row.Only == row.Variant, "only")
	add(row.Only != "" && row.Only != row.Variant, "only=%s", row.Only)
	add(row.Smooth != 0, "smooth=%g", row.Smooth)
	var members []string
	for _, m := range row.From {
		members = append(members, strings.Join(append([]string{rowName(m.Model, m.Variant)}, settings(m)...), " "))
	}
	if members != nil {
		add(true, "from(%s)", members[0])
		add(len(members) > 1, "and(%d, %s)", len(members)-1, digest(members[1:]))
	}
	return words
}

// addClaims pins what each claim of a table compares, and not its wording.
func (p pins) addClaims(table experiments.Table, profile experiments.Profile) {
	for _, c := range table.Claims {
		var parts []any
		for _, part := range c.Parts {
			parts = append(parts, part.A.Rows, part.A.Level, part.B.Rows, part.B.Level, part.Bound, part.Below)
		}
		p[pin{table.Name, c.Name, string(profile)}] = fmt.Sprintf("table=%s metric=%s family=%s parts=%s", c.Table, c.Metric, c.Family(), digest(parts...))
	}
}

// onToyData gives a table's rows the least data that its split can take, and the metric that is quickest to score.
func onToyData(table *experiments.Table) {
	data := toy{Kinds: []string{"", "", ""}}
	switch split := table.Subject.(type) {
	case experiments.KindSplit:
		data.Kinds = []string{split.Train, split.Train, "tested"}
	case experiments.UnseenKinds:
		data.Kinds = []string{"", "", "", "", "", split[0]}
	}
	for _, row := range table.Rows {
		if row.Only != "" && !slices.Contains(data.Kinds, row.Only) {
			data.Kinds = append(data.Kinds, row.Only)
		}
	}
	changeTable(table, func(row *experiments.Row) { row.Source, row.Features = data, data })
	table.Metrics = []experiments.Metric{experiments.Confusion}
}

// A toy is a source with one subject for each of its kinds, and features that give each a few windows.
type toy struct{ Kinds []string }

func (s toy) Load(context.Context, string, uint64) (*datasets.Dataset, error) {
	d := &datasets.Dataset{Provenance: datasets.Simulated}
	for i, kind := range s.Kinds {
		d.Recordings = append(d.Recordings, datasets.Recording{Name: fmt.Sprint(i), Subject: fmt.Sprint(i), Kind: kind, SampleRate: 1})
	}
	return d, nil
}

func (toy) Extract(d *datasets.Dataset, _ uint64) (*datasets.Windows, error) {
	w := &datasets.Windows{Classes: []string{"even", "odd"}, Shape: []int{1}}
	for recording := range d.Recordings {
		for i := range 4 {
			w.Items = append(w.Items, datasets.Window{Recording: recording, Start: float64(i), End: float64(i + 1), Class: i % 2, X: []float32{0}})
		}
	}
	return w, nil
}
