package report

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/ownfile"
)

// The files at the top of a result folder.
const (
	resultsFile = "results.csv"
	pageFile    = "report.html"
	pageTitle   = "respbench report"
	tableFolder = "tables"
	plotFolder  = "plots"
)

// A file is known to be respbench's by how it opens. Every release must go on
// knowing the openings of the earlier ones.
const (
	markdownOpening = "### "
	latexOpening    = "% Needs \\usepackage{booktabs}.\n"
	stampOpening    = xml.Header + "<?respbench plots/"
)

var csvOpenings = []string{csvHeader + "\n", firstColumns + "\n"}

func pageOpening() string {
	opening, _, _ := strings.Cut(document(pageTitle, ""), "</title>")
	return opening
}

// The names that tables and plots are given. A paper's pictures and a program's own
// worlds have other names, so only [Write] finds a file in their way.
const tableName = `[^.].*-.+-.+-(smoke|quick|full)(-lab|-field)?`

var (
	tableFile = regexp.MustCompile(`^` + tableName + `(-seed-\d+)?\.(md|tex|csv)$`)
	plotFile  = regexp.MustCompile(`^(summary|leaderboard-.+-(smoke|quick|full)-\d+(-lab|-field)?-[a-z]+|[^.].*-stage-\d+-.+|` +
		tableName + `-(intervals|conditions|(roc|fractions)-[^-]+|.+-(confusion|training)))(-\d+)?\.svg$`)
)

// Check returns an error if a file in the folder out is not respbench's own, but has
// a name that [Write] gives: results.csv, report.html, or that of a table or a plot.
// Call it before a long run.
func Check(out string) error {
	openings := map[string][]string{".md": {markdownOpening}, ".tex": {latexOpening}, ".csv": csvOpenings, ".svg": {stampOpening}}
	check := func(folder string, names *regexp.Regexp) (failures error) {
		dir := filepath.Join(out, folder)
		if info, err := os.Stat(dir); err == nil && !info.IsDir() {
			return ownfile.InTheWay(dir)
		}
		entries, _ := os.ReadDir(dir) // writing reports any fault
		for _, e := range entries {
			if names.MatchString(e.Name()) {
				failures = errors.Join(failures, ownfile.Replaceable(filepath.Join(dir, e.Name()), openings[filepath.Ext(e.Name())]...))
			}
		}
		return failures
	}
	return errors.Join(checkTop(out), check(tableFolder, tableFile), check(plotFolder, plotFile))
}

func checkTop(out string) error {
	return errors.Join(ownfile.Replaceable(filepath.Join(out, resultsFile), csvOpenings...), ownfile.Replaceable(filepath.Join(out, pageFile), pageOpening()))
}

// writeFile replaces path with what write gives, which has one of the openings.
func writeFile(path string, openings []string, write func(io.Writer) error) error {
	if err := ownfile.Replaceable(path, openings...); err != nil {
		return err
	}
	var b bytes.Buffer
	if err := write(&b); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, b.Bytes())
}
