package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A layout says where in a text the table is.
type layout struct {
	start   int // the first line of data
	unfit   int // a line just above the data that does not name its columns, or 0
	width   int
	names   []string // as written; nil if there is no header
	units   []string
	aliases []string
	numeric []bool     // of each column: most of its cells are not words
	rising  bool       // the first column does, in every later row
	kinds   []cellKind // of each column
	notes   []string   // the comments and titles above the data
}

// A cellKind is what a column's cells hold besides plain values.
type cellKind byte

const (
	quantities cellKind = iota + 1 // numbers with a unit
	packed                         // lists of numbers, or numbers with names
)

// isWord reports whether a cell is neither a number, a date nor a missing value.
func isWord(cell string) bool {
	if isNumber(cell) || isMissing(cell) {
		return false
	}
	_, isComplex := parseComplex(cell)
	_, isStamp := new(stampParser).parse(cell)
	return !isComplex && !isStamp
}

// isWord reports whether a cell is not what column i holds.
func (l *layout) isWord(i int, cell string) bool {
	return isWord(cell) && (l.kinds[i] != quantities || !isQuantity(cell)) && (l.kinds[i] != packed || !isPacket(cell))
}

// count returns how many of a row's cells in numeric columns are values, and how many words.
func (l *layout) count(r Row) (values, words int) {
	for i, cell := range r.Cells[:min(len(r.Cells), len(l.numeric))] {
		switch {
		case !l.numeric[i] || isMissing(cell):
		case l.isWord(i, cell):
			words++
		default:
			values++
		}
	}
	return values, words
}

// findLayout finds the first rows of numbers, and looks upward from them for a header.
func (t *Text) findLayout() (*layout, error) {
	var rows, comments []Row
	for row := range t.scan() {
		if row.width > maxColumns {
			return nil, fmt.Errorf("line %d has over %d cells; write one sample a line", row.Line, maxColumns)
		}
		if row.comment == "" {
			row.Cells = slices.Clone(row.Cells)
			if rows = append(rows, row); len(rows) == sampleRows {
				break
			}
		} else if len(comments) < sampleRows {
			comments = append(comments, row)
		}
	}
	l := newLayout(rows)
	first := l.firstData(rows)
	if first < 0 {
		return nil, errors.New("the file has no rows of numbers")
	}
	above := t.findHeader(l, rows[:first])
	l.start = rows[above].Line
	for _, row := range slices.Concat(comments, rows[:above]) {
		if row.Line < l.start {
			l.notes = append(l.notes, row.comment+strings.Join(row.Cells, "; "))
		}
	}
	if l.names == nil {
		l.names = t.commentedNames(comments, l)
	}
	if l.names == nil && above > 0 && len(rows[above-1].Cells) > 1 && !statesFact(l.notes[len(l.notes)-1]) {
		l.unfit = rows[above-1].Line
	}
	l.width = max(l.width, len(l.names))
	return l, nil
}

// newLayout finds the usual width of the later rows, and which columns hold values.
func newLayout(rows []Row) *layout {
	l := new(layout)
	later := rows[len(rows)/2:]
	if len(later) > 1 {
		later = rows[(len(rows)-1)/2 : len(rows)-1] // the last may be cut short
	}
	widths := map[int]int{}
	for _, r := range later {
		if widths[r.width]++; widths[r.width] > widths[l.width] {
			l.width = r.width
		}
	}
	l.rising = len(later) > 2*fewestRows
	for i := 1; i < len(later) && l.rising; i++ {
		before, _ := parseNumber(later[i-1].Cell(0))
		now, _ := parseNumber(later[i].Cell(0))
		l.rising = now.value > before.value
	}
	for i := range l.width {
		var filled, words, measured, packets int
		for _, r := range later {
			switch cell := r.Cell(i); {
			case cell == "":
				continue
			case !isWord(cell):
			case isQuantity(cell):
				measured++
			case isPacket(cell):
				packets++
			default:
				words++
			}
			filled++
		}
		var kind cellKind
		switch {
		case 2*measured > filled:
			kind, words = quantities, words+packets
		case 5*packets > filled && 2*filled > len(later): // some lists look like numbers with marks between thousands
			kind, words = packed, words+measured
		default:
			words += measured + packets
		}
		l.kinds, l.numeric = append(l.kinds, kind), append(l.numeric, 2*words < filled || l.width == 1 && filled == 0)
	}
	return l
}

// firstData returns the first of two whole rows without words, or else the best there is, or -1.
func (l *layout) firstData(rows []Row) int {
	clean := func(r Row) bool {
		values, words := l.count(r)
		return words == 0 && values > 0 && r.width >= l.needed()
	}
	for i := 1; i < len(rows); i++ {
		if clean(rows[i-1]) && clean(rows[i]) && (i > 1 || !isPandasHeader(rows[0])) {
			return i - 1
		}
	}
	if i := slices.IndexFunc(rows, clean); i >= 0 || l.needed() == 0 {
		return i
	}
	return slices.IndexFunc(rows, func(r Row) bool { _, words := l.count(r); return words == 0 })
}

// needed returns the number of cells up to the last numeric column.
func (l *layout) needed() int {
	n := len(l.numeric)
	for n > 0 && !l.numeric[n-1] {
		n--
	}
	return n
}
