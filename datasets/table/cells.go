package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// readCells adds the section's rows to the blocks.
func (s section) readCells(blocks *[]*block, l *layout) error {
	end, rows := s.findEnd(l)
	if rows*l.width > len(s.text)+freeCells {
		return fmt.Errorf("most rows have far fewer cells than the table's %d columns", l.width)
	}
	b := s.under(blocks, l, l.names)
	for _, c := range b.columns {
		c.values = slices.Grow(c.values, rows)
	}
	var skipped, overfull []int
	var all []field
	for row := range s.scan() {
		switch {
		case row.comment != "" || row.Line < l.start || row.Line > end:
			continue
		case len(*blocks) < maxLabels && l.isHeader(row):
			if b.finish(s); slices.Equal(row.Cells, b.header) {
				skipped = append(skipped, row.Line)
			}
			b = s.under(blocks, l, row.Cells)
			continue
		case l.isMessage(row):
			skipped = append(skipped, row.Line)
			continue
		case len(row.Cells) > l.width && isNumber(row.Cells[l.width]):
			overfull = append(overfull, row.Line)
			row.Cells = nil
		}
		b.lines = append(b.lines, row.Line)
		for i, c := range b.columns {
			if len(b.packets) > 0 && b.packets[i] != nil {
				all, _ = fields(all[:0], row.Cell(i), false)
				b.packets[i].add(all, func(field) int { return 0 })
			} else {
				c.add(row.Cell(i), row.Line)
			}
		}
	}
	b.finish(s)
	if len(skipped) > 0 {
		s.warnf("text among the rows is left out: %s", someLines(skipped))
	}
	if len(overfull) > 0 {
		s.warnf("rows of more than %d numbers count as gaps: %s", l.width, someLines(overfull))
	}
	return nil
}

func someLines(lines []int) string {
	if len(lines) == 1 {
		return fmt.Sprintf("line %d", lines[0])
	}
	return fmt.Sprintf("line %d and %d more", lines[0], len(lines)-1)
}

// isHeader reports whether a row names the columns again, or names others in the place of some.
func (l *layout) isHeader(r Row) bool {
	if l.names == nil || len(r.Cells) != len(l.names) {
		return false
	}
	for i, cell := range r.Cells {
		if cell != "" && cell == l.names[i] && i < len(l.numeric) && l.numeric[i] {
			values, _ := l.count(r)
			return values == 0 || slices.Equal(r.Cells, l.names)
		}
	}
	return slices.Equal(r.Cells, l.names)
}

// isMessage reports whether a row is a logger's remark, which stands for no sample.
func (l *layout) isMessage(r Row) bool {
	if r.width >= l.needed() {
		return false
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
		values         int                        // the rows so far that hold them
		titles         []int                      // how many of those lie above each line of text
		fewest, digits = math.MaxInt, math.MaxInt // decimals in the last column: above the last row, and in it
	)
	key, column := slices.Index(l.numeric, true), l.needed()-1
	for row := range t.scan() {
		if row.Line < l.start {
			continue
		}
		if row.comment != "" {
			titles = append(titles, values)
			continue
		}
		rows++
		// A date is slow to parse, and starts with a digit or holds a colon.
		if cell := row.Cell(key); cell != "" && cell[0] > '9' && l.isWord(key, cell) {
			if !l.isHeader(row) {
				titles = append(titles, values)
			}
			if footer == 0 {
				footer = row.Line
			}
			continue
		}
		before, footer, last, values = last.Line, 0, row, values+1
		fewest, digits = min(fewest, digits), decimals(row.Cell(column))
	}
	if titles = slices.DeleteFunc(slices.Compact(titles), func(n int) bool { return n == values }); partsEvenly(titles, values) {
		t.warnf("lines of text part the rows into %d runs of one length, which are taken to follow one another; if they are several channels end to end, save each as a column", len(titles)+1)
	}
	const enough = 8 // rows, to know how the last column is written
	switch {
	case footer > 0:
		t.warnf("text below the rows is left out, from line %d", footer)
	case before == 0 || last.Line != t.above+strings.Count(t.text, "\n")+1:
	case last.width < l.needed(), last.width == column+1 && rows > enough && digits < fewest:
		t.warnf("line %d is cut short; read as far as the file is whole", last.Line)
		return before, rows
	}
	return last.Line, rows
}

// partsEvenly reports whether cuts after so many of the rows leave a few long runs of one length.
func partsEvenly(cuts []int, rows int) bool {
	for i, cut := range cuts {
		if cut*(len(cuts)+1) != (i+1)*rows {
			return false
		}
	}
	return len(cuts) > 0 && len(cuts) < mostInTurn && cuts[0] >= 100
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
