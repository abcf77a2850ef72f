// Package table reads CSV and other text tables as people and programs save them.
//
// [ReadText] gives rows of cells. It takes gzip; UTF-8 and UTF-16, with or without
// a byte-order mark, and Windows code pages; any line ending; and cells parted by commas,
// semicolons, tabs, bars or blanks, quoted or not. [Read] gives evenly sampled
// signals, with the sample rate that a time column or a header shows. It knows
// the headers of some makers' exports, and serial logs.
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
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// A Table is a set of evenly sampled signals. They share their length and rate,
// unless the file gives some a clock of their own.
type Table struct {
	Columns []Column // those that hold real numbers, without times and row counts
	Complex []Column // those that hold complex ones

	// These are the first column's.
	Len        int
	SampleRate float64
	NoRate     string

	Gzipped  bool
	Warnings []string

	page codePage
}

// A Column is one signal of a table.
type Column struct {
	Name  string // as in the header, or else the column's number in the file, from 1
	Unit  string // from the header, a row of units or the cells; may be empty
	Aside bool   // the file's maker keeps a counter or a switch in it

	Len        int      // samples, those in gaps included
	SampleRate float64  // hertz; zero if not known
	NoRate     string   // why it is not known
	Timed      bool     // the file has a time column for it
	Warnings   []string // beyond the table's

	number       int
	alias        string // another name that finds it
	values, imag []float64
	grid         clock.Grid
}

// Read reads a table with one sample a row, one long row of samples, or a log
// whose lines name their values.
//
// The header is optional, and may have titles and comments above it and units
// below. A cell that holds no number becomes NaN, and a column with none is left out.
// Several signals in one column, as in a cell that holds a list or in the rows of
// sensors that take turns, become columns of their own.
//
// The sample rate is sampleRate, unless that is zero; or else the time column's;
// or else what a line above the data states, as in "# Sampling rate: 100 Hz".
// Of several time columns a signal takes its own, or else the finest.
// A time column holds dates, times of day, Unix time, or numbers in the unit
// that the file gives. With no unit, steps under 1 are seconds, and larger ones
// the fraction of a second that gives 1 to 1000 Hz, with a warning. Jitter and
// repeated times leave the samples as they are, and a jump in time becomes a run
// of NaN. A time column that contradicts sampleRate is ignored, with a warning.
func Read(r io.Reader, sampleRate float64) (*Table, error) {
	return ReadDescribed(r, sampleRate, Description{})
}

// A Description is what a file beside a table states of it.
type Description struct {
	Source       string // names that file in warnings; without it the rest is ignored
	SampleRate   float64
	Names, Units []string
}

// ReadDescribed is [Read] for a table whose header is in another file.
func ReadDescribed(r io.Reader, sampleRate float64, d Description) (*Table, error) {
	if sampleRate != 0 && !clock.ValidRate(sampleRate) {
		return nil, fmt.Errorf("a sample rate of %g Hz is not possible", sampleRate)
	}
	text := new(Text)
	if err := text.decode(r, maxText); err != nil {
		return nil, err
	}
	blocks, err := text.blocks(d)
	if err != nil {
		return nil, err
	}
	t := &Table{Gzipped: text.Gzipped, Warnings: text.Warnings, page: text.page}
	var sources []*block
	for _, b := range blocks {
		t.settle(b)
		sources = append(sources, t.bySource(b)...)
	}
	t.addColumns(sources, sampleRate)
	all := slices.Concat(t.Columns, t.Complex)
	if len(all) == 0 {
		return nil, errors.New(strings.Join(append([]string{"the file has no column of numbers, times aside"}, t.Warnings...), "; "))
	}
	t.Len, t.SampleRate, t.NoRate = all[0].Len, all[0].SampleRate, all[0].NoRate
	return t, nil
}

// Samples returns a new slice with the samples of Columns[i]. NaN marks a gap.
func (t *Table) Samples(i int) []float64 { return t.Columns[i].grid.Take(t.Columns[i].values) }

// ComplexSamples returns a new slice with the samples of Complex[i]. NaN marks a gap.
func (t *Table) ComplexSamples(i int) []complex128 {
	c := t.Complex[i]
	return cmplxs.Complex(make([]complex128, c.Len), c.grid.Take(c.values), c.grid.Take(c.imag))
}

// Find returns the index in Columns of the one that a user's name picks. It tries
// the name as written, then in any letter case, then without a unit in brackets,
// then as a maker's other name for it, then as a column's number in the file,
// then as saved in another code page.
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
		func(c Column) bool { return c.alias != "" && strings.EqualFold(c.alias, name) },
		func(c Column) bool { return c.number > 0 && strconv.Itoa(c.number) == name },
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

const maxWarnings = 1000

func (t *Table) warnf(format string, args ...any) {
	if w := fmt.Sprintf(format, args...); len(t.Warnings) < maxWarnings && !slices.Contains(t.Warnings, w) {
		t.Warnings = append(t.Warnings, w)
	}
}
