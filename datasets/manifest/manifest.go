// Package manifest makes a user's own recordings into a data set.
//
// A manifest is a table with a row for each labelled stretch of a file. [Read]
// parses it, [Manifest.Load] reads the files into a [Set], and that cuts windows
// for a paper's [Encoder]. The same encoder takes a new recording through
// [Sensor.Windows]. docs/recordings.md describes the columns.
package manifest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/file"
	"github.com/respbench/respbench/datasets/table"
)

// A Manifest lists labelled stretches of files. It has at least two labels.
type Manifest struct {
	Path string
	Rows []Row

	warnings []string
}

// A Row labels the time from Start up to End, in seconds, of one channel of a file.
type Row struct {
	Number         int    // its line in the manifest, as a spreadsheet counts
	File           string // as written, with forward slashes
	Subject, Label string
	Start, End     float64 // End is +Inf for the file's own

	SampleRate float64 // zero takes the file's
	Channel    string
	Range      file.Range          // where the chest is looked for
	Config     string              // of a DCA1000 capture, as File
	Provenance datasets.Provenance // empty leaves it to what the file holds
}

// maxSize bounds a manifest, in bytes. It leaves room for about a million rows.
const maxSize = 64 << 20

// Read parses the manifest at path, or the manifest.csv of a folder. It opens no
// other file. Subjects or labels that differ only in letter case are taken as one.
func Read(path string) (*Manifest, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, "manifest.csv")
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("the manifest cannot be read: %w", err)
	}
	defer f.Close() //nolint:errcheck // it is only read
	text, err := table.ReadTextUpTo(f, maxSize)
	if err != nil {
		return nil, fmt.Errorf("%s is no manifest: %w", path, err)
	}
	m := &Manifest{Path: path}
	for _, w := range text.Warnings {
		m.warnings = append(m.warnings, path+": "+w)
	}
	if err := m.parse(text); err != nil {
		return nil, err
	}
	m.unify("subject", func(row *Row) *string { return &row.Subject })
	m.unify("label", func(row *Row) *string { return &row.Label })
	if classes := m.classes(); len(classes) < 2 {
		return nil, fmt.Errorf("%s: every row has the label %q, and a classifier needs at least two classes", path, classes[0])
	}
	return m, nil
}

// unify gives names that differ only in letter case the first one's spelling.
func (m *Manifest) unify(column string, of func(*Row) *string) {
	first, said := map[string]string{}, map[string]bool{}
	for i := range m.Rows {
		name := of(&m.Rows[i])
		key := strings.ToLower(*name)
		if first[key] == "" {
			first[key] = *name
		}
		if *name != first[key] && !said[*name] {
			said[*name] = true
			m.warnings = append(m.warnings, m.fault(m.Rows[i], fmt.Errorf("the %s %q is taken to be %q", column, *name, first[key])).Error())
		}
		*name = first[key]
	}
}

func (m *Manifest) classes() (labels []string) {
	for _, row := range m.Rows {
		labels = append(labels, row.Label)
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

// fault puts a row's place before an error.
func (m *Manifest) fault(row Row, err error) error {
	if row.File == "" {
		return fmt.Errorf("%s, row %d: %w", m.Path, row.Number, err)
	}
	return fmt.Errorf("%s, row %d (%s): %w", m.Path, row.Number, row.File, err)
}
