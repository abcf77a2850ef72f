package experiments

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/internal/source"
)

// Info is what stays the same of an experiment at every size and on all data.
type Info struct {
	Name     string
	Title    string
	Citation string
	Paper    Split // the split of the paper protocol; nil is the subject protocol's

	// Steps follows one simulated recording from its raw signal to a model's input.
	// If it is nil, the steps are those of [task.Task.Steps].
	Steps func(seed uint64) ([]sketch.Stage, error)
}

// Data is what a study is asked about: simulated people, a named data set, or a manifest.
type Data struct{ datasets.Set }

func dataNamed(name string) Data {
	set, _ := datasets.Lookup(name)
	set.Name = name
	return Data{set}
}

// Simulated reports whether the data is the study's own cohort.
func (d Data) Simulated() bool { return d.Source == nil && !d.Manifest() }

// Manifest reports whether the data is a user's recordings, of which only labelled stretches are known.
func (d Data) Manifest() bool { return d.Name == Manifest }

// MarkedBreathing reports whether the data is traces of real breathing with a mark
// at each breath, which [task.Following] can put before a simulated radar.
func (d Data) MarkedBreathing() bool { return d.Provenance == datasets.RealMotion && d.BreathMarks }

func (d Data) radar() bool { return d.Provenance == datasets.RealRadar }

// A Study is a paper at one profile, on some data. The leaderboard, manifests,
// saved models and the other data sets that fit all follow from it.
type Study struct {
	Task   task.Task
	Cohort datasets.Source // simulated people; nil if there are none

	// Source is set where the study has its own way to make the task's recordings of
	// a named data set. Otherwise a set fits if its labels hold the task's classes,
	// and its recordings go through the task's sensor, or else through [task.FrontEnd].
	Source datasets.Source

	// Methods are the paper's own, which stand on the leaderboard under the paper's
	// name, such as "rate-svm". Reduced says how they fall short of the paper's sizes.
	Methods []Method
	Reduced string

	// Tables come first. If there are none, an accuracy table of Methods and the baselines stands in.
	Tables []Table
	Claims []Claim

	MoreTasks   []task.Task // the leaderboard has these too, with other lengths of window
	EveryMethod bool        // the leaderboard has even the methods that wait for a larger profile

	Robustness *Robustness // nil leaves that table out
	Transfer   bool        // add a table that trains on each other data set; the task needs a sensor
}

// Define returns the experiment of a study. at is called often, so it only
// describes. It should be a named function, since stored tables are current for as
// long as its package's code stays the same.
//
// The experiment takes the data sets that are registered by now. If the study lacks
// a part that it needs, the experiment has no tables, and running it says why.
func Define(info Info, at func(Profile, Data) Study) *Experiment {
	d := definition{info, at}
	if err := d.check(); err != nil {
		return &Experiment{
			Name: info.Name, Title: info.Title, Data: []string{Simulated}, Paper: split.SubjectFolds{},
			Tables: func(Profile, string) []Table { return nil }, fault: fmt.Errorf("%s cannot run: %w", info.Name, err),
		}
	}
	e := &Experiment{
		Name: info.Name, Title: info.Title, Citation: info.Citation, Paper: info.Paper, Stages: info.Steps,
		Tables: d.tables, Own: d.manifestSupport(), definedIn: source.PackageOf(at), unsuited: map[string]error{},
	}
	if e.Paper == nil {
		e.Paper, e.noPaper = split.SubjectFolds{}, !slices.ContainsFunc(d.tables(Full, Simulated), Table.ofPaper)
	}
	for _, data := range allData() {
		if _, _, err := d.study(Full, data); err != nil {
			e.unsuited[data.Name] = err
		} else {
			e.Data = append(e.Data, data.Name)
		}
	}
	if e.Stages == nil && e.unsuited[Simulated] == nil {
		e.Stages = d.steps
	}
	return e
}

// ofPaper reports whether the table has a paper's split, figures or claims.
func (t Table) ofPaper() bool {
	return t.Paper != nil || t.Claims != nil || slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Published != nil })
}

func allData() []Data {
	list := []Data{dataNamed(Simulated)}
	for _, set := range datasets.Sets() {
		list = append(list, Data{set})
	}
	return list
}

type definition struct {
	Info
	at func(Profile, Data) Study
}

// study returns the study with the source that its rows take. foreign says that the
// study knows nothing of the recordings, so that its rows must be carried over.
func (d definition) study(p Profile, data Data) (s Study, foreign bool, err error) {
	s = d.at(p, data)
	lacking := slices.DeleteFunc(slices.Clone(s.Task.Classes), func(class string) bool { return slices.Contains(data.Labels, class) })
	switch {
	case data.Simulated() && s.Cohort == nil:
		err = errors.New("it has no simulated cohort")
	case data.Simulated() || data.Manifest():
		s.Source = s.Cohort
	case s.Source != nil:
	case len(lacking) > 0:
		err = fmt.Errorf("no recording there is labelled %s", strings.Join(lacking, " or "))
	case s.Task.Sensor != nil:
		s.Source = data.Source
	default:
		s, foreign = d.at(p, dataNamed(Manifest)), true
		s.Source = data.Source
	}
	return s, foreign, err
}

func (d definition) tables(p Profile, name string) []Table {
	data := dataNamed(name)
	s, foreign, err := d.study(p, data)
	if err != nil {
		return nil
	}
	tables := slices.Clone(s.Tables)
	if tables == nil {
		tables = []Table{s.accuracy(p)}
	}
	if s.Claims != nil {
		tables = append(tables, ClaimsTable(s.Claims...))
	}
	if s.Task.Waveform != nil {
		tables = append(tables, s.leaderboard(d.Name, p))
	}
	if s.Robustness != nil && !foreign && !data.Manifest() {
		tables = append(tables, s.robustness(p, data)...)
	}
	if s.Transfer && !data.Manifest() {
		tables = append(tables, d.transfer(p, data, s))
	}
	for i := range tables {
		tables[i] = tables[i].mapRows(s.withSource)
	}
	if !foreign {
		return tables
	}
	return carrier{classes: s.Task.Classes, sameClasses: true, input: func(row *Row) (ok bool) {
		if f, isTask := row.Features.(task.Features); isTask {
			row.Features, ok = f.Portable(data.radar())
		}
		return ok
	}}.tables(tables)
}

// withSource gives the study's source to the rows that name none.
func (s Study) withSource(rows []Row) []Row {
	rows = slices.Clone(rows)
	for i := range rows {
		row := &rows[i]
		if row.From = s.withSource(row.From); row.Source == nil && row.Features != nil {
			row.Source = s.Source
		}
	}
	return rows
}

func (s Study) accuracy(p Profile) Table {
	t := Table{Name: AccuracyTable, Title: "each method", Reduced: s.Reduced}
	for _, m := range s.Methods {
		t.Rows = append(t.Rows, m.On(s.Task))
	}
	if s.Task.Waveform != nil {
		baselines := Baselines(p, s.Task)
		t.Rows, t.Reduced = append(t.Rows, baselines.Rows...), joinNotes(t.Reduced, baselines.Reduced)
	}
	return t
}

// manifestSupport speaks for the paper's own kind of encoder: its first method's, or else the waveform.
func (d definition) manifestSupport() *ManifestSupport {
	s := d.at(Full, dataNamed(Manifest))
	native := reflect.TypeOf(s.Task.Waveform)
	if len(s.Methods) > 0 && s.Methods[0].Encoder != nil {
		native = reflect.TypeOf(s.Methods[0].Encoder)
	}
	if native == nil {
		return nil
	}
	return &ManifestSupport{
		Classes: s.Task.Classes,
		Method: func(features datasets.Features, radar bool) (manifest.Method, bool) {
			if f, ok := features.(task.Features); ok && reflect.TypeOf(f.Encoder) == native {
				return f.Method(radar)
			}
			return manifest.Method{}, false
		},
		Encoder: func() manifest.Encoder {
			if native.Kind() == reflect.Pointer {
				return reflect.New(native.Elem()).Interface().(manifest.Encoder)
			}
			return reflect.New(native).Interface().(manifest.Encoder)
		},
	}
}

func (d definition) steps(master uint64) ([]sketch.Stage, error) {
	s := d.at(Smoke, dataNamed(Simulated))
	cohort, err := s.Cohort.Load(context.Background(), "", seed.Derive(master, "stages"))
	if err != nil || s.Task.Waveform == nil {
		return nil, err
	}
	return s.Task.Steps(cohort, master)
}

// joinNotes joins notes, which may be empty or lists themselves, and keeps each once.
func joinNotes(notes ...string) string {
	const separator = "; "
	var kept []string
	for note := range strings.SplitSeq(strings.Join(notes, separator), separator) {
		if note != "" && !slices.Contains(kept, note) {
			kept = append(kept, note)
		}
	}
	return strings.Join(kept, separator)
}
