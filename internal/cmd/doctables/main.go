// Doctables copies stored result tables into the docs, so that none is typed.
//
//	go run ./internal/cmd/doctables RESULTS PAGE.md...
//
// A page asks for RESULTS/tables/NAME.md with the two lines
//
//	<!-- table NAME -->
//	<!-- end -->
//
// and what stands between them is replaced. A page picks figures from
// RESULTS/results.csv with lines such as
//
//	<!-- headlines
//	EXPERIMENT TABLE DATA PROFILE METRIC[,METRIC...] [MODEL [VARIANT]]
//	-->
//	<!-- end -->
//
// The metrics must be shares. A line with no model stands for all the table's
// rows. The last column, leakage, is the paper protocol's figure less the subject
// protocol's. Verdicts, and the leaderboard, are asked for with
//
//	<!-- claims
//	PROFILE [headline]
//	-->
//	<!-- end -->
//
//	<!-- leaderboard
//	PROFILE MODEL...
//	-->
//	<!-- end -->
//
// where the model "own" is the best of each paper's own. One table on several data
// sets, with a column for each, is asked for with
//
//	<!-- scores
//	EXPERIMENT TABLE DATA[,DATA...] PROFILE METRIC[,METRIC...] [MODEL...]
//	-->
//	<!-- end -->
//
// Picked figures are those of the everyday world, or of no simulated one. Those of
// the full profile, which takes days, come from the committed docs/results-full.csv
// where that has their table.
//
// A table that the folder cannot fill is left as it is, with a warning, so that
// one paper can be run again alone. Verdicts and the leaderboard show the papers
// that were run and name the others, but never drop a paper that the page shows:
// empty the slot for that.
package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/respbench/respbench/internal/atomicfile"
)

func main() {
	if len(os.Args) < 3 {
		fmt.Fprintln(os.Stderr, "usage: doctables RESULTS PAGE.md...")
		os.Exit(2)
	}
	for _, page := range os.Args[2:] {
		if err := fill(page, sources{results: os.Args[1], full: "docs/results-full.csv"}, os.Stderr); err != nil {
			fmt.Fprintln(os.Stderr, "doctables:", err)
			os.Exit(1)
		}
	}
}

var slot = regexp.MustCompile(`(?ms)^<!-- table ([\w.+-]+) -->\n.*?^<!-- end -->$`)

var pickingSlot = regexp.MustCompile(`(?ms)^<!-- (headlines|claims|leaderboard|scores)\n(.*?)-->\n.*?^<!-- end -->$`)

// pickers make a table from the figures that a slot's keys name.
var pickers = map[string]func(records []record, keys string) (string, error){
	"headlines": headlines, "claims": claims, "leaderboard": leaderboard, "scores": scores,
}

// sources are a result folder, and the committed figures of the full profile.
type sources struct{ results, full string }

// paperCell opens a table's line about a paper.
var paperCell = regexp.MustCompile("(?m)^\\| \\[(`[^`]+`)\\]")

// keepsPapers returns an error if the old table has a paper that the new one lacks.
func keepsPapers(old, table string) error {
	for _, cell := range paperCell.FindAllStringSubmatch(old, -1) {
		if !strings.Contains(table, cell[0]) {
			return fmt.Errorf("the results lack %s, which the page shows", cell[1])
		}
	}
	return nil
}

func fill(page string, from sources, warnings io.Writer) error {
	text, failure := os.ReadFile(page)
	text = slot.ReplaceAllFunc(text, func(old []byte) []byte {
		name := string(slot.FindSubmatch(old)[1])
		table, err := os.ReadFile(filepath.Join(from.results, "tables", name+".md"))
		if errors.Is(err, fs.ErrNotExist) {
			fmt.Fprintf(warnings, "%s: %s has no table %s; it is left as it is\n", page, from.results, name)
			return old
		}
		failure = errors.Join(failure, err)
		return fmt.Appendf(nil, "<!-- table %s -->\n%s<!-- end -->", name, table)
	})
	text = pickingSlot.ReplaceAllFunc(text, func(old []byte) []byte {
		match := pickingSlot.FindSubmatch(old)
		kind, keys := string(match[1]), string(match[2])
		records, err := from.records()
		failure = errors.Join(failure, err)
		table, err := pickers[kind](records, keys)
		if err == nil && kind != "headlines" { // whose keys name its papers
			err = keepsPapers(string(old), table)
		}
		if err != nil {
			fmt.Fprintf(warnings, "%s: %v; the slot for %s is left as it is\n", page, err, kind)
			return old
		}
		if filepath.Base(filepath.Dir(page)) == "docs" {
			table = strings.ReplaceAll(table, "](docs/", "](")
		}
		return fmt.Appendf(nil, "<!-- %s\n%s-->\n%s<!-- end -->", kind, keys, table)
	})
	if failure != nil {
		return failure
	}
	return atomicfile.Write(page, text)
}
