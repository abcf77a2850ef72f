package experiments

import (
	"cmp"
	"maps"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/internal/source"
)

// A tablePlan is the stored plan of one table on one data set, at one profile, seed
// and world: which cells make up each row. It is written before they are trained, so a
// missing cell shows, and it lets a folder be scored without the experiment, the
// data or a backend.
type tablePlan struct {
	Format int `json:"format"`
	Heading
	Pictures bool           `json:"pictures,omitempty"`
	Rank     []int          `json:"rank"` // of the data and the table within the experiment
	Rows     []plannedRow   `json:"rows"`
	Claims   []plannedClaim `json:"claims,omitempty"` // in place of rows
	making

	order  []string // the names of all the table's rows, selected or not
	search bool
}

// A making records how rows were planned. They are current while its digests hold.
type making struct {
	Metrics    []Metric          `json:"metrics"`
	Packages   []string          `json:"packages"`
	Code       string            `json:"code"`                  // digest of Packages
	Files      string            `json:"files"`                 // digest of the data's files
	OtherFiles map[string]string `json:"other_files,omitempty"` // the same of other data sets that were trained on
	Release    string            `json:"release,omitempty"`     // the suite's version; the first release did not record it
}

// A Heading says what a table is about.
type Heading struct {
	Experiment string              `json:"experiment"`
	Table      string              `json:"table"`
	Title      string              `json:"title"`
	Data       string              `json:"data"`
	Provenance datasets.Provenance `json:"provenance"`
	Profile    Profile             `json:"profile"`
	Seed       uint64              `json:"seed,string"`
	Reduced    string              `json:"reduced,omitempty"`
	OneSplit   bool                `json:"one_split,omitempty"` // the subject protocol had one split, not folds
	World      string              `json:"world,omitempty"`     // the simulator's; empty for a manifest, and for a real radar alone
	NoPaper    bool                `json:"no_paper,omitempty"`  // the experiment has no paper's split, figures or claims
}

type plannedRow struct {
	Model     string             `json:"model"`
	Variant   string             `json:"variant"`
	Protocol  Protocol           `json:"protocol"`
	Cells     [][]string         `json:"cells,omitempty"` // files: for each member, its folds
	Fraction  float64            `json:"fraction,omitempty"`
	Vote      bool               `json:"vote,omitempty"`
	Only      string             `json:"only,omitempty"`
	Smooth    float64            `json:"smooth,omitempty"`
	Findings  []Finding          `json:"findings,omitempty"`
	Evidence  []string           `json:"evidence,omitempty"` // the cells behind findings, or of a search so far
	Published map[Metric]float64 `json:"published,omitempty"`
	Facts

	// Earlier is set for a row that was kept from a run of other code or data than the table's.
	Earlier *making `json:"earlier,omitempty"`
}

// files returns the files of all the cells that the row rests on.
func (row plannedRow) files() []string { return append(slices.Concat(row.Cells...), row.Evidence...) }

func newTablePlan(r *Runner, j *job) *tablePlan {
	e, t := j.experiment, j.table
	tables := e.Tables(r.Profile, j.data)
	place := slices.IndexFunc(tables, func(o Table) bool { return o.Name == t.Name })
	return &tablePlan{
		Format: store.Format,
		Heading: Heading{
			Experiment: e.Name, Table: t.Name, Title: t.Title, Data: j.data, World: r.worldOf(j, tables[place]), NoPaper: e.noPaper,
			Profile: r.Profile, Seed: r.Seed, Reduced: cmp.Or(t.Reduced, claimsReduced(t, tables)), OneSplit: t.OneSplit || t.Search != nil,
		},
		making: making{
			Metrics: t.Metrics, Packages: []string{cmp.Or(e.definedIn, source.PackageOf(e.Tables))},
			Files: j.files, OtherFiles: j.otherFiles, Release: source.Module.Versions()[source.Suite],
		},
		Pictures: t.Pictures, order: j.order, search: t.Search != nil,
		Rank: []int{slices.Index(e.Data, j.data), place},
	}
}

func (m *making) depend(packages ...string) {
	m.Packages = slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.Packages, packages))))
}

func (m *making) sameCode() bool { return m.Code == source.Module.Digest(m.Packages...) }

// makingOf returns how a row or claim was planned, given its field Earlier.
func (t *tablePlan) makingOf(earlier *making) *making { return cmp.Or(earlier, &t.making) }

// keep adds the rows and claims of an old plan that t lacks. If other code or data
// planned them, each records that.
func (t *tablePlan) keep(old *tablePlan) {
	earlier := &old.making
	if old.sameCode() && old.Files == t.Files && maps.Equal(old.OtherFiles, t.OtherFiles) {
		earlier = nil
	}
	kept := func(own *making) *making {
		if own == nil && earlier == nil {
			t.depend(old.Packages...)
		}
		return cmp.Or(own, earlier)
	}
	rows, claims := t.Rows, t.Claims
	t.Rows, t.Claims = slices.Clone(rows), slices.Clone(claims)
	for _, row := range old.Rows {
		if !slices.ContainsFunc(rows, func(n plannedRow) bool {
			return n.Protocol == row.Protocol && (t.search || n.Model == row.Model && n.Variant == row.Variant)
		}) {
			row.Earlier = kept(row.Earlier)
			t.Rows = append(t.Rows, row)
		}
	}
	for _, c := range old.Claims {
		if !slices.ContainsFunc(claims, func(n plannedClaim) bool { return n.Name == c.Name }) {
			c.Earlier = kept(c.Earlier)
			t.Claims = append(t.Claims, c)
		}
	}
	place := func(name string) int { // what the table no longer has comes last
		return (slices.Index(t.order, name) + len(t.order) + 1) % (len(t.order) + 1)
	}
	slices.SortStableFunc(t.Rows, func(a, b plannedRow) int {
		return cmp.Or(cmp.Compare(a.Protocol, b.Protocol), place(rowName(a.Model, a.Variant))-place(rowName(b.Model, b.Variant)))
	})
	slices.SortStableFunc(t.Claims, func(a, b plannedClaim) int { return place(a.Name) - place(b.Name) })
}
