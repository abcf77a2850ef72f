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
	"slices"
	"strings"

	"github.com/respbench/respbench/internal/atomicfile"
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
			return inTheWay(dir)
		}
		entries, _ := os.ReadDir(dir) // writing reports any fault
		for _, e := range entries {
			if names.MatchString(e.Name()) {
				failures = errors.Join(failures, replaceable(filepath.Join(dir, e.Name()), openings[filepath.Ext(e.Name())]...))
			}
		}
		return failures
	}
	return errors.Join(checkTop(out), check(tableFolder, tableFile), check(plotFolder, plotFile))
}

func checkTop(out string) error {
	return errors.Join(replaceable(filepath.Join(out, resultsFile), csvOpenings...), replaceable(filepath.Join(out, pageFile), pageOpening()))
}

// replaceable returns an error unless path is absent, empty, or a file with one of the openings.
func replaceable(path string, openings ...string) error {
	info, err := os.Stat(path)
	if err != nil || info.Mode().IsRegular() && (info.Size() == 0 || slices.ContainsFunc(openings, func(text string) bool { return beginsWith(path, text) })) {
		return nil //nolint:nilerr // there is nothing to lose, and writing reports any fault
	}
	return inTheWay(path)
}

func inTheWay(path string) error {
	return fmt.Errorf("%s is in the way: respbench did not write it, and will not replace it; move it, or choose another result folder", path)
}

// beginsWith allows for the line ends that git gives a file on Windows.
func beginsWith(path, text string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close() //nolint:errcheck // it is only read
	start, _ := io.ReadAll(io.LimitReader(f, 2*int64(len(text))))
	return strings.HasPrefix(strings.ReplaceAll(string(start), "\r\n", "\n"), text)
}

// writeFile replaces path with what write gives, which has one of the openings.
func writeFile(path string, openings []string, write func(io.Writer) error) error {
	if err := replaceable(path, openings...); err != nil {
		return err
	}
	var b bytes.Buffer
	if err := write(&b); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, b.Bytes())
}
