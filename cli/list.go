package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
)

func listCommand(flags *pflag.FlagSet) action {
	var r experiments.Runner
	profileFlag(flags, &r.Profile)
	dataDir := dataDirFlag(flags)
	return func(_ context.Context, args []string, stdout, _ io.Writer) error {
		list, err := all.Experiments(args...)
		if err != nil {
			return err
		}
		if r.DataDir, err = dataDir(); err != nil {
			return err
		}
		w := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
		for _, e := range list {
			if err := describe(w, &r, e); err != nil {
				return err
			}
		}
		return w.Flush()
	}
}

// describe lists what a run of e would make.
func describe(w io.Writer, r *experiments.Runner, e *experiments.Experiment) error {
	rows, err := r.Select(e, experiments.Selection{})
	if err != nil {
		return err
	}
	data := slices.Clone(e.Data)
	for i, name := range data {
		if !slices.ContainsFunc(rows, func(s experiments.Selection) bool { return s.Data == name }) {
			data[i] += " (not in the data folder)"
		}
	}
	if e.Own != nil {
		data = append(data, "your own manifest")
	}
	fmt.Fprintf(w, "%s: %s\n  %s\n  data: %s\n", e.Name, e.Title, e.Citation, strings.Join(data, ", "))
	var listed []string
	for _, t := range tablesOf(e, r.Profile) {
		if slices.Contains(listed, t.Name) {
			continue
		}
		listed = append(listed, t.Name)
		var models []string
		for _, s := range rows {
			if s.Table == t.Name && !slices.Contains(models, s.Model) {
				models = append(models, s.Model)
			}
		}
		fmt.Fprintf(w, "  table %s\t%s\n", t.Name, t.Title)
		if len(models) > 0 {
			fmt.Fprintf(w, "\t  %s\n", strings.Join(models, ", "))
		}
	}
	fmt.Fprintln(w)
	return nil
}

// tablesOf returns e's tables on each of its data sets in turn.
func tablesOf(e *experiments.Experiment, p experiments.Profile) (tables []experiments.Table) {
	for _, data := range e.Data {
		tables = append(tables, e.Tables(p, data)...)
	}
	return tables
}
