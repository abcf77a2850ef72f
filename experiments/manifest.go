package experiments

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/source"
)

// Manifest is the data that [Experiment.Tables] is asked about for a user's own
// recordings. The rows' sources are then not used.
const Manifest = "manifest"

// ManifestSupport lets an experiment take a user's own recordings, with the user's
// classes, and lets its models be saved. The harness carries each row over, and
// drops the rows, metrics and published figures that do not suit the classes.
// [Define] derives it from a study, so only an experiment that is built by hand writes one.
type ManifestSupport struct {
	Classes []string // the paper's

	// Method returns what does the work of a row's features on any recording, or
	// false if they make no sense there. radar says that the recordings are a
	// radar's, and go through no simulated one.
	Method func(f datasets.Features, radar bool) (manifest.Method, bool)

	// Encoder returns a pointer to a zero value of the type of Method's encoders,
	// into which a saved model's settings are read.
	Encoder func() manifest.Encoder
}

// method is Method for all features: also those of a task, which need none.
func (o *ManifestSupport) method(features datasets.Features, radar bool) (manifest.Method, bool) {
	switch f := features.(type) {
	case task.Features:
		return f.Method(radar)
	case reencoding:
		return o.reencoded(f, radar)
	}
	return o.Method(features, radar)
}

// recorded is the source and the features of a row that has been carried over to a manifest.
type recorded struct {
	set     *manifest.Set
	classes []string
	method  manifest.Method
}

func (r recorded) Load(context.Context, string, uint64) (*datasets.Dataset, error) {
	return r.set.Dataset(), nil
}

func (r recorded) Extract(_ *datasets.Dataset, seed uint64) (*datasets.Windows, error) {
	return r.set.Windows(r.method, r.classes, seed)
}

// Summary implements [plan.Summarised].
func (r recorded) Summary() (source, features any) { return r.set.Digest, []any{r.classes, r.method} }

func (r recorded) seconds() float64 { return r.method.Encoder.Setup().Seconds }

// onManifest returns e on the set, which is named Manifest and follows e's other data.
func (e *Experiment) onManifest(set *manifest.Set, profile Profile) *Experiment {
	c := carrier{classes: slices.Clone(set.Classes)}
	place := func(class string) int { return slices.Index(e.Own.Classes, strings.ToLower(class)) }
	c.sameClasses = len(c.classes) == len(e.Own.Classes) && !slices.ContainsFunc(c.classes, func(class string) bool { return place(class) < 0 })
	if c.sameClasses {
		slices.SortFunc(c.classes, func(a, b string) int { return place(a) - place(b) })
	}
	c.input = func(row *Row) bool {
		method, ok := e.Own.method(row.Features, set.Sensor.Radar)
		r := recorded{set, c.classes, method}
		row.Source, row.Features = r, r
		return ok
	}
	tables := c.tables(e.Tables(profile, Manifest))
	for i, t := range tables {
		tables[i].Reduced = joinNotes(t.Reduced, gapNote(t.trained()))
		if set.Copies > 0 {
			tables[i].Title += fmt.Sprintf(" (warning: another subject has the same samples as %s, so the scores may be too high)", count(set.Copies, "row"))
		}
	}
	carried := *e
	carried.Data, carried.set = append(slices.Clone(e.Data), Manifest), set
	carried.definedIn = cmp.Or(e.definedIn, source.PackageOf(e.Tables))
	carried.Tables = func(Profile, string) []Table { return tables }
	return &carried
}

// A carrier carries a paper's tables over to recordings that it knows nothing of.
type carrier struct {
	classes     []string
	sameClasses bool            // they are the paper's, but for letter case
	input       func(*Row) bool // gives a row its source and features there, if it can have any
}

func (c carrier) tables(all []Table) (kept []Table) {
	binary := func(m Metric) bool { return slices.Contains([]Metric{Sensitivity, Specificity, PPV, NPV, AUC}, m) }
	for _, t := range all {
		if t.Metrics != nil {
			t.Metrics = slices.DeleteFunc(slices.Clone(t.Metrics), func(m Metric) bool {
				return m == FalseAlarms || binary(m) && len(c.classes) != 2 // such recordings name no kinds of thing
			})
			if len(t.Metrics) == 0 {
				continue
			}
		}
		if slices.ContainsFunc(t.Metrics, binary) {
			t.Title += "; the positive class is " + c.classes[1]
		}
		if t = t.mapRows(c.rows); t.Search != nil || len(t.Rows) > 0 {
			kept = append(kept, t)
		}
	}
	return kept
}

func (c carrier) rows(rows []Row) (kept []Row) {
	for _, row := range rows {
		if !c.sameClasses {
			row.Published = nil
		}
		ok := c.sameClasses || !row.FixedClasses
		switch {
		case row.From != nil:
			members := c.rows(row.From)
			ok, row.From = ok && len(members) == len(row.From), members
		case row.Findings == nil:
			ok = c.input(&row) && ok
		}
		if ok {
			kept = append(kept, row)
		}
	}
	return kept
}

// byLength returns the features of the first row of each length of window, shortest first.
func byLength(rows []Row) (features []recorded) {
	for _, row := range rows {
		if r := row.Features.(recorded); !slices.ContainsFunc(features, func(other recorded) bool { return other.seconds() == r.seconds() }) {
			features = append(features, r)
		}
	}
	slices.SortFunc(features, func(a, b recorded) int { return cmp.Compare(a.seconds(), b.seconds()) })
	return features
}

// gapNote counts the windows that the rows lose to gaps, if there are any.
func gapNote(rows []Row) string {
	var counts []string
	for _, r := range byLength(rows) {
		if n := r.set.Cut(r.method, r.classes, 0).Gapped; n > 0 {
			counts = append(counts, fmt.Sprintf("%d of %g s", n, r.seconds()))
		}
	}
	if counts == nil {
		return ""
	}
	return "windows left out because they touch a gap: " + strings.Join(counts, ", ")
}
