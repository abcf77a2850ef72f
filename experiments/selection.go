package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments/internal/store"
)

// A Selection picks what to run. An empty field picks everything; for Data,
// that is simulated data and each named data set in the data folder.
type Selection struct {
	Data     string // a data set's name or, for [Runner.Run], a manifest's path
	Table    string
	Model    string
	Variant  string // "default" picks the rows that name none; of claims, also Headline or Detail
	Protocol Protocol
}

func (row Row) variantName() string { return cmp.Or(row.Variant, "default") }

// A ChoiceError reports a name that is none of those on offer.
type ChoiceError struct {
	What    string // such as "model"
	Name    string
	Choices []string
}

func (e *ChoiceError) Error() string {
	return fmt.Sprintf("unknown %s %q; choose from %s", e.What, e.Name, strings.Join(e.Choices, ", "))
}

// A job is one table on one data set under one protocol.
type job struct {
	experiment *Experiment
	table      Table          // with the selected rows only
	claims     []plannedClaim // the selected ones, of a claims table
	order      []string       // the names of all the table's rows, selected or not
	others     []string       // the other data sets that they train on
	data       string
	files      string            // digest of the data's files
	otherFiles map[string]string // the same of each other data set that the table trains on
	protocol   Protocol
}

// Select lists what s picks of e, as one selection for each row and protocol
// with all its fields set, but for the variant of a search.
func (r *Runner) Select(e *Experiment, s Selection) ([]Selection, error) {
	jobs, err := r.jobs([]*Experiment{e}, s)
	var picked []Selection
	for _, j := range jobs {
		if j.table.Search != nil {
			picked = append(picked, Selection{j.data, j.table.Name, j.table.Search.Model, "", j.protocol})
		}
		for _, row := range j.table.Rows {
			picked = append(picked, Selection{j.data, j.table.Name, row.Model, row.variantName(), j.protocol})
		}
	}
	return picked, err
}

// jobs applies a selection. A name must be known to at least one experiment.
func (r *Runner) jobs(list []*Experiment, s Selection) ([]*job, error) {
	if err := choose("profile", string(r.Profile), []string{string(Smoke), string(Quick), string(Full)}); err != nil {
		return nil, err
	}
	if err := choose("protocol", string(s.Protocol), protocolNames()); err != nil {
		return nil, err
	}
	var data, tables, models, variants []string // on offer, given the earlier choices
	var jobs []*job
	for _, e := range list {
		if e.fault != nil {
			return nil, e.fault
		}
		for _, name := range e.Data {
			if !offer(&data, name, s.Data) {
				continue
			}
			all := e.Tables(r.Profile, name)
			for _, t := range all {
				if !offer(&tables, t.Name, s.Table) {
					continue
				}
				order, err := t.rowNames()
				if err != nil {
					return nil, fmt.Errorf("%s: %w", e.Name, err)
				}
				if t.Claims != nil {
					claims, err := s.claims(t, all, name, &models, &variants)
					if err != nil {
						return nil, fmt.Errorf("%s: %w", e.Name, err)
					}
					if claims != nil {
						jobs = append(jobs, &job{experiment: e, table: t, claims: claims, order: order, data: name, protocol: Subject})
					}
					continue
				}
				others := t.TrainsOn()
				t.Rows = slices.DeleteFunc(slices.Clone(t.Rows), func(row Row) bool {
					return !offer(&models, row.Model, s.Model) || !offer(&variants, row.variantName(), s.Variant)
				})
				if t.Search != nil && (!offer(&models, t.Search.Model, s.Model) || s.Variant != "") || t.Search == nil && len(t.Rows) == 0 {
					continue
				}
				for _, p := range s.protocols() {
					if s.picks(t, name, p) {
						jobs = append(jobs, &job{experiment: e, table: t, others: others, order: order, data: name, protocol: p})
					}
				}
			}
		}
	}
	if err := r.leaveOut(list, s.Data, slices.Contains(data, s.Data)); err != nil {
		return nil, err
	}
	for _, err := range []error{choose("data", s.Data, data), choose("table", s.Table, tables), choose("model", s.Model, models), choose("variant", s.Variant, variants)} {
		if err != nil {
			return nil, err
		}
	}
	if len(jobs) > 0 && jobs[0].experiment.set != nil {
		return jobs, nil
	}
	return r.withData(jobs, s.Data != "")
}

// leaveOut says which experiments a data set that was asked for does not suit, and
// why. That is an error if it suits none.
func (r *Runner) leaveOut(list []*Experiment, data string, suitsSome bool) error {
	var reasons []error
	for _, e := range list {
		if reason := e.unsuited[data]; reason != nil && !slices.Contains(e.Data, data) {
			reasons = append(reasons, fmt.Errorf("%s cannot run on %s: %w", e.Name, data, reason))
		}
	}
	if !suitsSome {
		return errors.Join(reasons...)
	}
	for _, reason := range reasons {
		r.say("%v", reason)
	}
	return nil
}

func (s Selection) protocols() []Protocol {
	if s.Protocol != "" {
		return []Protocol{s.Protocol}
	}
	return []Protocol{Paper, Subject}
}

func (s Selection) picks(t Table, data string, p Protocol) bool {
	added := p != Paper && p != Subject
	if s.Protocol != "" && s.Protocol != p || t.SubjectOnly && p == Paper || t.Subject != nil && added {
		return false
	}
	named := s.Table != ""
	return !t.Narrow || (data == Simulated || named && s.Data != "") && (p == Subject || named && s.Protocol != "")
}

// offer adds name to the choices, and reports whether wanted picks it.
func offer(choices *[]string, name, wanted string) bool {
	if !slices.Contains(*choices, name) {
		*choices = append(*choices, name)
	}
	return wanted == "" || wanted == name
}

func choose(what, name string, choices []string) error {
	if name != "" && !slices.Contains(choices, name) {
		return &ChoiceError{what, name, choices}
	}
	return nil
}

// rowNames returns a name for each row or claim, and checks that they differ.
func (t Table) rowNames() ([]string, error) {
	var names []string
	rows := slices.Clone(t.Rows)
	for _, c := range t.Claims {
		rows = append(rows, Row{Variant: c.Name})
	}
	for _, row := range rows {
		name := rowName(row.Model, row.Variant)
		if slices.Contains(names, name) {
			return nil, fmt.Errorf("table %s has two rows named %s", t.Name, name)
		}
		names = append(names, name)
	}
	return names, nil
}

func rowName(model, variant string) string { return strings.TrimSpace(model + " " + variant) }

// withData fingerprints the jobs' data files. A job whose data set is absent is
// dropped, unless that was asked for by name. So is a row that trains on an absent set,
// unless that leaves nothing to run.
func (r *Runner) withData(jobs []*job, named bool) (kept []*job, err error) {
	digests, absent := map[string]string{}, map[string]error{}
	var lacking error // why the first row was dropped
	digest := func(data string, needed bool) (string, error) {
		if _, done := digests[data]; !done {
			if !store.Named(data) {
				return "", fmt.Errorf("%q is no data set that the suite can read", data)
			}
			files, err := r.folder().DataDigest(r.DataDir, data)
			if err != nil && (needed || !errors.Is(err, fs.ErrNotExist)) {
				return "", err
			}
			digests[data], absent[data] = files, err
		}
		return digests[data], nil
	}
	for _, j := range jobs {
		if j.files, err = digest(j.data, named); err != nil {
			return nil, err
		}
		j.otherFiles = map[string]string{}
		for _, other := range j.others {
			files, err := digest(other, false)
			if err != nil {
				return nil, err
			}
			if j.otherFiles[other] = files; files == "" {
				delete(j.otherFiles, other)
				if j.files != "" && slices.Contains(j.table.TrainsOn(), other) {
					lacking = cmp.Or(lacking, fmt.Errorf("%s's %s table trains on %s: %w", j.experiment.Name, j.table.Name, other, absent[other]))
				}
				j.table.Rows = slices.DeleteFunc(slices.Clone(j.table.Rows), func(row Row) bool { return row.otherData() == other })
			}
		}
		if j.files != "" && (j.others == nil || len(j.table.Rows) > 0) {
			kept = append(kept, j)
		}
	}
	if kept == nil {
		return nil, lacking
	}
	return kept, nil
}
