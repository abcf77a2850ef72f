// Package table reads CSV and other text tables as people and programs save them.
//
// [ReadText] gives rows of cells. It takes gzip; UTF-8 and UTF-16, with or without
// a byte-order mark, and Windows code pages; any line ending; and cells parted by commas,
// semicolons, tabs, bars or blanks, quoted or not. [Read] gives evenly sampled
// signals, with the sample rate that a time column or a comment shows.
//
// What a file leaves in doubt is either left unknown or named in a warning.
//
// # Limits
//
// The text is held in memory, with eight bytes for each cell. It may be 4 GiB
// long and 65,536 columns wide. A gzip file may expand to 200 times its size,
// plus 32 MiB. Gaps may stretch a signal to ten times its rows, plus 2²² samples;
// a time column that asks for more gives no sample rate.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// A Table is a set of evenly sampled signals of one length.
type Table struct {
	Columns    []Column // those that hold numbers, without times and row counts
	Len        int      // samples in each column, those in gaps included
	SampleRate float64  // hertz; zero if not known
	NoRate     string   // why it is not known
	Gzipped    bool
	Warnings   []string

	grid clock.Grid
	page codePage
}

// A Column is one signal of a table.
type Column struct {
	Name string // as in the header, or else the column's number in the file, from 1
	Unit string // from a row of units under the header; may be empty

	number int
	values []float64
}

// Read reads a table with one sample a row, or one long row of samples.
//
// The header is optional, and may have titles and comments above it and units
// below. A cell that holds no number becomes NaN, and a column with none is left out.
//
// The sample rate is sampleRate, unless that is zero; or else the time column's;
// or else what a line above the data states, as in "# Sampling rate: 100 Hz".
// A time column holds dates, times of day, Unix time, or numbers in the unit
// that its name gives. With no unit, steps under 1 are seconds, and larger ones
// the fraction of a second that gives 1 to 1000 Hz, with a warning. Jitter and
// repeated times leave the samples as they are, and a jump in time becomes a run
// of NaN. A time column that contradicts sampleRate is ignored, with a warning.
func Read(r io.Reader, sampleRate float64) (*Table, error) {
	if sampleRate != 0 && !clock.ValidRate(sampleRate) {
		return nil, fmt.Errorf("a sample rate of %g Hz is not possible", sampleRate)
	}
	text, err := ReadText(r)
	if err != nil {
		return nil, err
	}
	text.standUp()
	l, err := text.findLayout()
	if err != nil {
		return nil, err
	}
	columns, lines, err := text.readCells(l)
	if err != nil {
		return nil, err
	}
	t := &Table{Len: len(lines), Gzipped: text.Gzipped, Warnings: text.Warnings, NoRate: "the file has no time column", page: text.page}
	times := t.sortColumns(columns)
	if len(t.Columns) == 0 {
		return nil, errors.New(strings.Join(append([]string{"the file has no column of numbers, times aside"}, t.Warnings...), "; "))
	}
	t.setRate(times, lines, sampleRate, text.statedRate(l))
	return t, nil
}

// sortColumns keeps the signals, and returns the columns of times.
func (t *Table) sortColumns(columns []*series) (times []*series) {
	filled := 0
	for _, s := range columns {
		if s.numbers+len(s.stamps.all) > 0 {
			filled++
		}
	}
	first := filled > 1
	for i, s := range columns {
		name := cmp.Or(s.name, strconv.Itoa(i+1))
		switch {
		case s.numbers+len(s.stamps.all) == 0:
			if s.name != "" && s.words == 0 {
				t.warnf("column %.40q has no numbers, and is left out", name)
			}
			continue
		case filled > 1 && s.isCounter():
			continue
		case s.isTime(first):
			s.name = name
			times = append(times, s)
		case s.words > 9*s.numbers: // remarks, a few of which are numbers
			continue
		default:
			unit := strings.Trim(s.unit, "()[]-")
			t.Columns = append(t.Columns, Column{Name: name, Unit: unit, number: i + 1, values: s.values})
			if s.words > 0 {
				t.warnf("column %.40q has text in %d of its cells, first %s; they count as gaps", name, s.words, s.word)
			}
		}
		first = false
	}
	return times
}

// Samples returns a new slice with the Len samples of Columns[i]. NaN marks a gap.
func (t *Table) Samples(i int) []float64 { return t.grid.Take(t.Columns[i].values) }

// Find returns the index in Columns of the one that a user's name picks. It tries
// the name as written, then in any letter case, then without a unit in brackets,
// then as a column's number in the file, then as saved in another code page.
func (t *Table) Find(name string) (int, error) {
	name = strings.TrimSpace(name)
	misread := t.page.misreadings(name)
	for _, matches := range []func(Column) bool{
		func(c Column) bool { return c.Name == name },
		func(c Column) bool { return strings.EqualFold(c.Name, name) },
		func(c Column) bool {
			i := strings.IndexAny(c.Name, "([（")
			return i > 0 && strings.EqualFold(strings.TrimSpace(c.Name[:i]), name)
		},
		func(c Column) bool { return strconv.Itoa(c.number) == name },
		func(c Column) bool { return slices.Contains(misread, c.Name) },
	} {
		i := slices.IndexFunc(t.Columns, matches)
		if i < 0 {
			continue
		}
		if j := slices.IndexFunc(t.Columns[i+1:], matches); j >= 0 {
			return 0, fmt.Errorf("columns %d and %d are both called %q; pick one by its number", t.Columns[i].number, t.Columns[i+1+j].number, name)
		}
		return i, nil
	}
	var names []string
	for _, c := range t.Columns[:min(len(t.Columns), 40)] {
		names = append(names, fmt.Sprintf("%.40q", c.Name))
	}
	return 0, fmt.Errorf("no column of numbers is called %q; the file has %s", name, strings.Join(names, ", "))
}

func (t *Table) warnf(format string, args ...any) {
	t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...))
}
