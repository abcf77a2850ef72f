package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/experiments"
)

const (
	firstColumns = "experiment,table,data,provenance,model,variant,protocol,profile,metric,value,low,high,n,published,note" // of every release
	csvHeader    = firstColumns + ",world"
)

// writeCSV writes one row a figure. What is not known is left empty.
func writeCSV(w io.Writer, results ...experiments.Result) error {
	rows := [][]string{strings.Split(csvHeader, ",")}
	// There is no column for the seed, so it is noted where it differs between tables.
	mixed := mixedSeeds(results)
	for _, r := range results {
		for _, s := range r.Scores {
			s.Notes = slices.Clone(s.Notes)
			if r.Profile == experiments.Smoke {
				s.Notes = append(s.Notes, "smoke figures mean nothing")
			}
			if mixed {
				s.Notes = append(s.Notes, experiments.Note(fmt.Sprint("seed ", r.Seed)))
			}
			note := notes(s)
			if s.Judgement != nil {
				note = claimNote(s)
			}
			for _, f := range s.Figures {
				names := []string{r.Experiment, r.Table, r.Data, string(r.Provenance), s.Model, s.Variant, string(s.Protocol), string(r.Profile), string(f.Metric)}
				n := strconv.Itoa(f.N)
				if f.N == 0 && math.IsNaN(f.Value) {
					n = ""
				}
				rows = append(rows, append(each(names, spreadsheet), decimal(f.Value), decimal(f.Low), decimal(f.High), n, decimal(f.Published), note, spreadsheet(r.World)))
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// spreadsheet keeps a name from being read as a formula.
func spreadsheet(s string) string {
	if start := strings.TrimLeft(s, " \t\r\n"); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + s
	}
	return s
}
