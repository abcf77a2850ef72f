// Package compat holds the suite to what its release, commit 6833671, did. It has
// only tests, which pass unchanged on that commit. docs/compatibility.md describes them.
package compat

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
)

var update = flag.Bool("update", false, "write the golden files of the tests that are run")

// A pin names one value in a golden file.
type pin struct{ table, row, profile string }

// pins are what a golden file holds, or what a test has found. In the file a table
// starts with "[table]", and a row is "row | profiles | value".
type pins map[pin]string

func goldenPath(name string) string { return filepath.Join("testdata", name+".txt") }

// readPins reads a golden file. It returns nil if that is to be written again.
func readPins(t *testing.T, name string) pins {
	t.Helper()
	if *update {
		return nil
	}
	golden, table := pins{}, ""
	for line := range strings.Lines(string(readFile(t, goldenPath(name)))) {
		switch fields := strings.SplitN(strings.TrimSpace(line), " | ", 3); {
		case line[0] == '[':
			table = strings.Trim(fields[0], "[]")
		case len(fields) == 3:
			for _, profile := range strings.Fields(fields[1]) {
				golden[pin{table, fields[0], profile}] = fields[2]
			}
		default:
			t.Fatalf("%s has the line %q", goldenPath(name), line)
		}
	}
	if len(golden) == 0 {
		t.Fatalf("%s pins nothing", goldenPath(name))
	}
	return golden
}

// tables returns the names of the tables that have pins.
func (p pins) tables() map[string]bool {
	names := map[string]bool{}
	for key := range p {
		names[key.table] = true
	}
	return names
}

func (p pins) sorted() []pin {
	return slices.SortedFunc(maps.Keys(p), func(a, b pin) int {
		return slices.Compare([]string{a.table, a.row, a.profile}, []string{b.table, b.row, b.profile})
	})
}

// String gives the text of the golden file. Profiles in which a row is the same share a line.
func (p pins) String() string {
	var text strings.Builder
	keys, table := p.sorted(), ""
	for len(keys) > 0 {
		first := keys[0]
		if first.table != table {
			table = first.table
			fmt.Fprintf(&text, "[%s]\n", table)
		}
		var profiles []string
		for ; len(keys) > 0 && keys[0].table == table && keys[0].row == first.row && p[keys[0]] == p[first]; keys = keys[1:] {
			profiles = append(profiles, keys[0].profile)
		}
		fmt.Fprintf(&text, "%s | %s | %s\n", first.row, strings.Join(profiles, " "), p[first])
	}
	return text.String()
}

// differences lists the pins of golden that p lacks or has otherwise. It passes over those that only p has.
func (p pins) differences(golden pins) (lines []string) {
	for _, key := range golden.sorted() {
		if got, ok := p[key]; !ok {
			lines = append(lines, fmt.Sprintf("[%s] %s is missing in %s", key.table, key.row, key.profile))
		} else if got != golden[key] {
			lines = append(lines, fmt.Sprintf("[%s] %s in %s:\n     got %s\n    want %s", key.table, key.row, key.profile, got, golden[key]))
		}
	}
	return lines
}

// check compares p with the golden file of that name, or writes it.
func (p pins) check(t *testing.T, name string, golden pins) {
	t.Helper()
	if *update {
		writeFile(t, goldenPath(name), p.String())
		return
	}
	const shown = 12
	if lines := p.differences(golden); lines != nil {
		t.Errorf("%d of the %d pins in %s do not hold:\n%s", len(lines), len(golden), goldenPath(name), strings.Join(lines[:min(shown, len(lines))], "\n"))
	}
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	return fatal.Must[[]byte](t)(os.ReadFile(path))
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// digest fingerprints strings, numbers and slices of them. A change goes unseen once in 16 million times.
func digest(values ...any) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendln(nil, values...)))[:6]
}

func TestOnlyAMissingOrChangedPinIsADifference(t *testing.T) {
	same, changed, missing, extra := pin{"t", "same", "smoke"}, pin{"t", "changed", "smoke"}, pin{"t", "same", "full"}, pin{"t", "extra", "smoke"}
	got := pins{same: "1", changed: "2", extra: "3"}.differences(pins{same: "1", changed: "1", missing: "1"})
	if len(got) != 2 || !strings.Contains(got[0], "changed in smoke") || !strings.Contains(got[1], "same is missing in full") {
		t.Errorf("got the differences %q", got)
	}
}
