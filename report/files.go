package report

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/internal/atomicfile"
)

// The files at the top of a result folder.
const (
	resultsFile = "results.csv"
	pageFile    = "report.html"
	pageTitle   = "respbench report"
)

// A file is known to be respbench's by how it opens. Every release must go on
// knowing the openings of the earlier ones.
const (
	markdownOpening = "### "
	latexOpening    = "% Needs \\usepackage{booktabs}.\n"
)

var csvOpenings = []string{csvHeader + "\n", firstColumns + "\n"}

func pageOpening() string {
	opening, _, _ := strings.Cut(document(pageTitle, ""), "</title>")
	return opening
}

// Check returns an error if results.csv or report.html in the folder out is not
// respbench's own, so that [Write] would refuse. Call it before a long run.
func Check(out string) error {
	return errors.Join(replaceable(filepath.Join(out, resultsFile), csvOpenings...), replaceable(filepath.Join(out, pageFile), pageOpening()))
}

// replaceable returns an error unless path is absent, empty, or a file with one of the openings.
func replaceable(path string, openings ...string) error {
	info, err := os.Stat(path)
	if err != nil || info.Mode().IsRegular() && (info.Size() == 0 || slices.ContainsFunc(openings, func(text string) bool { return beginsWith(path, text) })) {
		return nil //nolint:nilerr // there is nothing to lose, and writing reports any fault
	}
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
