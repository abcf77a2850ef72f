package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/report"
	"github.com/respbench/respbench/simulate"
)

// A record is a row of results.csv.
type record struct {
	experiment, table, data, provenance, model, variant, protocol, profile, note string

	experiments.Figure
	committed bool // it comes from the file of the full profile
}

func (r record) tableName() [4]string { return [4]string{r.experiment, r.table, r.data, r.profile} }

// origin names the data with its provenance.
func (r record) origin() string {
	if r.provenance == r.data {
		return r.data
	}
	return r.data + " (" + r.provenance + ")"
}

// noted returns the figure with its interval and its warnings.
func (r record) noted() string {
	text, _ := report.Format(r.Figure)
	return strings.TrimSpace(text + " " + r.note)
}

// spoken returns a metric's name in words.
func spoken(metric string) string { return strings.ReplaceAll(metric, "_", " ") }

// link leads from the README to an experiment's page.
func link(experiment string) string { return fmt.Sprintf("[`%s`](docs/%[1]s.md)", experiment) }

// records returns the committed figures of the full profile, and the folder's
// for all other tables. Either file may be absent.
func (s sources) records() ([]record, error) {
	var all []record
	for _, path := range []string{s.full, filepath.Join(s.results, "results.csv")} {
		list, err := readRecords(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		earlier := all
		for _, r := range list {
			r.committed = path == s.full
			if r.committed && r.profile != string(experiments.Full) {
				continue
			}
			if !slices.ContainsFunc(earlier, func(o record) bool { return o.tableName() == r.tableName() }) {
				all = append(all, r)
			}
		}
	}
	return all, nil
}

// readRecords leaves out the figures of other worlds than the everyday one. A file
// without the column "world" has no other.
func readRecords(path string) ([]record, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var records []record
	for i := 1; i < len(rows); i++ {
		if c := slices.Index(rows[0], "world"); c >= 0 && rows[i][c] != "" && rows[i][c] != simulate.Everyday().Name {
			continue
		}
		field := func(name string) string {
			c := slices.Index(rows[0], name)
			if c < 0 {
				err = fmt.Errorf("no column %q", name)
				return ""
			}
			return rows[i][c]
		}
		number := func(name string) float64 {
			if field(name) == "" {
				return math.NaN()
			}
			v, failure := strconv.ParseFloat(field(name), 64)
			err = errors.Join(err, failure)
			return v
		}
		records = append(records, record{
			experiment: field("experiment"), table: field("table"), data: field("data"), provenance: field("provenance"),
			model: field("model"), variant: field("variant"), protocol: field("protocol"), profile: field("profile"), note: field("note"),
			Figure: experiments.Figure{
				Metric: experiments.Metric(field("metric")), Share: true,
				Value: number("value"), Low: number("low"), High: number("high"), Published: number("published"),
			},
		})
		if err != nil {
			return nil, fmt.Errorf("%s, row %d: %w", path, i+1, err)
		}
	}
	return records, nil
}
