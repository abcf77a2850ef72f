package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A series is one column's values, a row at a time.
type series struct {
	name, unit string
	values     []float64 // NaN where there is no number
	numbers    int
	stamps     stamps // the cells that are dates or times of day

	marks    markCount
	doubtful [2][]int32 // the rows of numbers like 1.234, and like 1,234
	words    int
	word     string // the first, with its line
}

func (s *series) add(cell string, line int) {
	n, ok := parseNumber(cell)
	switch {
	case ok:
		s.numbers++
		if s.marks.add(n); n.doubtful {
			i := strings.IndexByte(".,", n.mark)
			s.doubtful[i] = append(s.doubtful[i], int32(len(s.values)))
		}
		s.values = append(s.values, n.value)
		return
	case s.stamps.add(cell, len(s.values)), isMissing(cell):
	default:
		if s.words++; s.words == 1 {
			s.word = fmt.Sprintf("%.40q on line %d", cell, line)
		}
	}
	s.values = append(s.values, math.NaN())
}

// settle reads the doubtful numbers by the column's decimal mark, or else by the file's.
func (s *series) settle(decimal byte) {
	for _, row := range s.doubtful[strings.IndexByte(",.", s.marks.mark(decimal))] {
		s.values[row] = thousands(s.values[row])
	}
	s.doubtful = [2][]int32{}
}

// readCells returns the columns, and the line of each row.
func (t *Text) readCells(l *layout) ([]*series, []int, error) {
	end, rows := t.findEnd(l)
	if rows*l.width > len(t.text)+freeCells {
		return nil, nil, fmt.Errorf("most rows have far fewer cells than the table's %d columns", l.width)
	}
	columns := make([]*series, l.width)
	for i := range columns {
		columns[i] = &series{name: Row{Cells: l.names}.Cell(i), unit: Row{Cells: l.units}.Cell(i), values: make([]float64, 0, rows)}
	}
	lines := make([]int, 0, rows)
	var skipped, overfull []int
	for row := range t.scan() {
		switch {
		case row.comment != "" || row.Line < l.start || row.Line > end:
			continue
		case l.isMessage(row):
			skipped = append(skipped, row.Line)
			continue
		case len(row.Cells) > l.width && isNumber(row.Cells[l.width]):
			overfull = append(overfull, row.Line)
			row.Cells = nil
		}
		lines = append(lines, row.Line)
		for i, c := range columns {
			c.add(row.Cell(i), row.Line)
		}
	}
	if len(skipped) > 0 {
		t.warnf("text among the rows is left out: %s", someLines(skipped))
	}
	if len(overfull) > 0 {
		t.warnf("rows of more than %d numbers count as gaps: %s", l.width, someLines(overfull))
	}
	for _, c := range columns {
		c.settle(t.decimal)
	}
	return columns, lines, nil
}

func someLines(lines []int) string {
	if len(lines) == 1 {
		return fmt.Sprintf("line %d", lines[0])
	}
	return fmt.Sprintf("line %d and %d more", lines[0], len(lines)-1)
}

// isMessage reports whether a row stands for no sample: the header again, or a logger's remark.
func (l *layout) isMessage(r Row) bool {
	if r.width >= l.needed() {
		return l.names != nil && slices.Equal(r.Cells, l.names)
	}
	values, words := l.count(r)
	return values == 0 && words > 0
}

// findEnd returns the last line of data, and at least the number of rows. It
// leaves out a footer, such as a row of totals, and a last line that is cut short.
func (t *Text) findEnd(l *layout) (end, rows int) {
	var (
		last           Row
		before, footer int
		fewest, digits = math.MaxInt, math.MaxInt // decimals in the last column: above the last row, and in it
	)
	key, column := slices.Index(l.numeric, true), l.needed()-1
	for row := range t.scan() {
		if row.comment != "" || row.Line < l.start {
			continue
		}
		rows++
		// A date is slow to parse, and starts with a digit or holds a colon.
		if cell := row.Cell(key); cell != "" && cell[0] > '9' && isWord(cell) {
			if footer == 0 {
				footer = row.Line
			}
			continue
		}
		before, footer, last = last.Line, 0, row
		fewest, digits = min(fewest, digits), decimals(row.Cell(column))
	}
	const enough = 8 // rows, to know how the last column is written
	switch {
	case footer > 0:
		t.warnf("text below the rows is left out, from line %d", footer)
	case before == 0 || last.Line != strings.Count(t.text, "\n")+1:
	case last.width < l.needed(), last.width == column+1 && rows > enough && digits < fewest:
		t.warnf("line %d is cut short; read as far as the file is whole", last.Line)
		return before, rows
	}
	return last.Line, rows
}

// decimals counts the characters from a cell's decimal mark on. A cell that is empty or only a sign gives -1.
func decimals(cell string) int {
	if cell == "" || cell == "-" {
		return -1
	}
	if i := strings.LastIndexAny(cell, ".,"); i >= 0 {
		return len(cell) - i
	}
	if isMissing(cell) {
		return math.MaxInt
	}
	return 0
}
