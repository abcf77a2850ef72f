package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// maxLabels is the most different words that a column may label its rows with.
const maxLabels = 255

// A series is one column's values, a row at a time.
type series struct {
	name, alias, unit string
	number            int  // of its column in the file, from 1; zero if it has none
	leads             bool // it stands where times are expected
	measured          bool // its cells may end in a unit

	values  []float64 // NaN where there is no number; once settled, dates are in seconds
	imag    []float64 // nil unless a cell is complex
	numbers int
	stamps  stamps // the cells that are dates or times of day
	dated   bool

	marks    markCount
	doubtful [2][]int32 // the rows of numbers like 1.234, and like 1,234
	comma    string     // the first number with a comma in it

	words  int
	word   string   // the first, with its line
	labels []string // the different words
	label  []uint8  // of each row, from 1, or 0
}

func (s *series) add(cell string, line int) {
	n, ok := parseNumber(cell)
	if !ok && s.measured {
		n, ok = s.quantity(cell)
	}
	if ok {
		s.numbers++
		if s.marks.add(n); n.doubtful {
			i := strings.IndexByte(".,", n.mark)
			s.doubtful[i] = append(s.doubtful[i], int32(len(s.values)))
		}
		if s.comma == "" && strings.Contains(cell, ",") && !strings.Contains(cell, ".") {
			s.comma = cell
		}
		s.values = append(s.values, n.value)
		return
	}
	if z, ok := parseComplex(cell); ok {
		s.numbers++
		s.values, s.imag = append(s.values, real(z)), append(padded(s.imag, len(s.values)), imag(z))
		return
	}
	if !s.stamps.add(cell, len(s.values)) && !isMissing(cell) {
		s.addWord(cell, line)
	}
	s.values = append(s.values, math.NaN())
}

// padded returns x with zeros up to the length n.
func padded[T any](x []T, n int) []T { return append(x, make([]T, n-len(x))...) }

// quantity reads a number with a unit, in the unit of the column's first.
func (s *series) quantity(cell string) (number, bool) {
	text, unit := cutUnit(cell)
	n, ok := parseNumber(text)
	if !ok || unit == s.unit {
		return n, ok
	}
	if s.numbers == 0 && isUnit(unit) || s.unit == "" && isUnit(unit) {
		s.unit = unit
	}
	n.value *= conversion(unit, s.unit)
	n.doubtful = n.doubtful && unit == s.unit
	return n, !math.IsNaN(n.value)
}

func (s *series) addWord(cell string, line int) {
	if s.words++; s.words == 1 {
		s.word = fmt.Sprintf("%.40q on line %d", cell, line)
	}
	i := slices.Index(s.labels, cell)
	if i < 0 && len(s.labels) < maxLabels {
		i, s.labels = len(s.labels), append(s.labels, cell)
	}
	s.label = append(padded(s.label, len(s.values)), uint8(i+1))
}

// settle ends the reading. It reads the doubtful numbers by the column's decimal
// mark, or else by the file's, and turns a column of dates into seconds.
func (s *series) settle(decimal byte) {
	for _, row := range s.doubtful[strings.IndexByte(",.", s.marks.mark(decimal))] {
		s.values[row] = thousands(s.values[row])
	}
	s.doubtful = [2][]int32{}
	if s.imag != nil {
		s.imag = padded(s.imag, len(s.values))
	}
	if s.label != nil {
		s.label = padded(s.label, len(s.values))
	}
	if s.dated = len(s.stamps.all) > s.numbers; s.dated {
		s.values, s.stamps.doubtful = s.stamps.seconds(len(s.values))
		s.numbers, s.unit = len(s.stamps.all), "s"
	}
}

// isText reports whether a column holds remarks, a few of which may be numbers.
func (s *series) isText() bool { return s.numbers == 0 || s.words > 9*s.numbers }

// of returns the series of some of the rows.
func (s *series) of(rows []int) *series {
	part := *s
	part.values, part.imag, part.label = at(s.values, rows), at(s.imag, rows), at(s.label, rows)
	part.numbers, part.words = 0, 0
	for i, x := range part.values {
		if !math.IsNaN(x) {
			part.numbers++
		} else if part.label != nil && part.label[i] != 0 {
			part.words++
		}
	}
	return &part
}

// at returns the given rows of x. If either is nil, it returns x.
func at[T any](x []T, rows []int) []T {
	if x == nil || rows == nil {
		return x
	}
	some := make([]T, len(rows))
	for i, row := range rows {
		some[i] = x[row]
	}
	return some
}
