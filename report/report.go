// Package report turns scored results into tables, plots and a page.
//
// [Write] fills a result folder. [TableHTML], [ClaimsHTML], [SummaryHTML] and each
// [Plot] are the page's parts, for notebooks and other pages.
//
// It knows no paper and computes no score. No figure leaves it without its
// interval, its count, its data's provenance and any warning on it. Names of
// classes, models and data sets stay text in every format.
package report

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/atomicfile"
)

// Print writes the results' tables as text for a terminal.
func Print(w io.Writer, results ...experiments.Result) error {
	for _, r := range results {
		if err := writeText(w, r); err != nil {
			return err
		}
	}
	return nil
}

// Write writes into the folder out: results.csv with every figure, each table
// under tables/ as Markdown, CSV and LaTeX, the page report.html, and each of
// its plots under plots/ as SVG. Each file is replaced atomically. Plots that an
// earlier Write made and this one does not are removed. If a plot cannot be
// drawn, all else is still written. A file that respbench did not write is never
// replaced: it is an error for one to be in the way.
func Write(out string, results ...experiments.Result) error {
	if err := checkTop(out); err != nil {
		return err
	}
	if err := writeFile(filepath.Join(out, resultsFile), csvOpenings, func(w io.Writer) error { return writeCSV(w, results...) }); err != nil {
		return err
	}
	var tables errgroup.Group
	tables.Go(func() error { return writeTables(filepath.Join(out, tableFolder), results) })

	summary := overview{results: results, costs: drawings(LeaderboardPlots(results...)...)}
	if slices.ContainsFunc(headlines(results), headline.measured) {
		summary.published = drawings(SummaryPlot(results...))
	}
	list := chapters(results)
	err := writePlots(filepath.Join(out, plotFolder), slices.Concat(summary.costs, summary.published, allDrawings(list)))
	return errors.Join(err, atomicfile.Write(filepath.Join(out, pageFile), []byte(page(summary, list))), tables.Wait())
}

// writeTables names a table's files for its seed, unless that is the lowest that it has been run with.
func writeTables(dir string, results []experiments.Result) (failures error) {
	names := namer{}
	for _, r := range results {
		name := fileName(r)
		if slices.ContainsFunc(results, func(o experiments.Result) bool { return o.Seed < r.Seed && fileName(o) == name }) {
			name += fmt.Sprint("-seed-", r.Seed)
		}
		path := filepath.Join(dir, names.distinct(name))
		failures = errors.Join(failures,
			writeFile(path+".md", []string{markdownOpening + markdown(r.Experiment)}, func(w io.Writer) error { return writeMarkdown(w, r) }),
			writeFile(path+".tex", []string{latexOpening}, func(w io.Writer) error { return writeLaTeX(w, r) }),
			writeFile(path+".csv", csvOpenings, func(w io.Writer) error { return writeCSV(w, r) }))
	}
	return failures
}
