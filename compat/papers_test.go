package compat

import (
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/internal/fatal"
)

// A paper is one of the release's experiments.
type paper struct {
	name    string
	public  []string // its public data sets
	classes []string
}

var papers = []paper{
	{"presence", []string{"marsh"}, []string{"noise", "respiration"}},
	{"apnea", []string{"slpdb", "apnea-ecg"}, []string{"obstructive", "central", "calm"}},
	{"motion", nil, []string{"resting", "movement", "cough"}},
	{"patterns", []string{"marsh"}, []string{"eupnea", "bradypnea", "tachypnea", "apnea", "motion"}},
	{"rate", []string{"marsh"}, []string{"low", "normal", "high"}},
}

func experiment(t *testing.T, name string) *experiments.Experiment {
	t.Helper()
	return fatal.Must[[]*experiments.Experiment](t)(all.Experiments(name))[0]
}

// A part is what one golden file covers: a paper's tables on one kind of data. A search has parts of its own.
type part struct {
	paper
	data   string // a data set's name, belts or radar
	search bool
}

func (p part) String() string {
	if p.search {
		return "search-" + p.data
	}
	return p.name + "-" + p.data
}

// eachPart runs a test for each part, in parallel.
func eachPart(t *testing.T, test func(*testing.T, part)) {
	for _, paper := range papers {
		for _, data := range slices.Concat([]string{experiments.Simulated}, paper.public, []string{belts, radar}) {
			parts := []part{{paper, data, false}}
			if paper.name == "patterns" {
				parts = append(parts, part{paper, data, true})
			}
			for _, p := range parts {
				t.Run(p.String(), func(t *testing.T) {
					t.Parallel()
					test(t, p)
				})
			}
		}
	}
}

func (p part) isManifest() bool { return p.data == belts || p.data == radar }

// selection picks the part's data. It writes the recordings, if that is a manifest.
func (p part) selection(t *testing.T) experiments.Selection {
	switch p.data {
	case belts:
		return experiments.Selection{Data: writeManifest(t, t.TempDir(), belts, foreignClasses)}
	case radar:
		return experiments.Selection{Data: writeManifest(t, t.TempDir(), radar, p.classes)}
	}
	return experiments.Selection{Data: p.data}
}

// tables returns those of e's tables that belong to the part and have pins. If
// golden is nil, it does not ask for pins.
func (p part) tables(e *experiments.Experiment, profile experiments.Profile, golden pins) []experiments.Table {
	data, pinned := p.data, golden.tables()
	if p.isManifest() {
		data = experiments.Manifest
	}
	return slices.DeleteFunc(slices.Clone(e.Tables(profile, data)), func(t experiments.Table) bool {
		return (t.Search != nil) != p.search || golden != nil && !pinned[t.Name]
	})
}

// run runs the tables in place of e's own, under every protocol that each allows. It leaves out claims.
func run(t *testing.T, r *experiments.Runner, s experiments.Selection, e *experiments.Experiment, tables []experiments.Table) []experiments.Result {
	t.Helper()
	tables = slices.DeleteFunc(slices.Clone(tables), func(t experiments.Table) bool { return t.Claims != nil })
	for i := range tables {
		tables[i].Narrow = false
	}
	changed := *e
	changed.Stages, changed.Tables = nil, func(experiments.Profile, string) []experiments.Table { return slices.Clone(tables) }
	return fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), s, &changed))
}

func rowName(model, variant string) string { return strings.TrimSpace(model + " " + variant) }

// scoresByRow returns each row's scores, in the order of their protocols' names.
func scoresByRow(result experiments.Result) map[string][]experiments.Score {
	rows := map[string][]experiments.Score{}
	for _, s := range result.Scores {
		name := rowName(s.Model, s.Variant)
		rows[name] = append(rows[name], s)
		slices.SortFunc(rows[name], func(a, b experiments.Score) int { return strings.Compare(string(a.Protocol), string(b.Protocol)) })
	}
	return rows
}
