package table

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
)

const (
	maxColumns = 1 << 16
	sampleRows = 1000    // the layout is judged on this many
	freeCells  = 1 << 22 // that even the smallest file may leave empty
)

// A Text is a file's rows of cells, before any meaning is given to them.
type Text struct {
	Gzipped  bool
	Warnings []string

	text      string
	page      codePage // that the text was decoded from; zero for Unicode
	separator byte     // ' ' is any run of blanks, and '\n' makes each line one cell
	decimal   byte
	above     int       // the lines of the file before text
	prefixes  *prefixes // nil if the lines had none
}

// A Row is a line of cells, or several lines where a quoted cell spans them.
type Row struct {
	Line  int      // where it starts, from 1
	Cells []string // without quotes, blanks around them, or empty cells at the end

	width   int    // counts the empty cells at the end too
	comment string // the whole line, if it is one
}

// Cell returns cell i, or "" if the row has none such.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// ReadText decodes r, and finds its separator and its decimal mark.
func ReadText(r io.Reader) (*Text, error) { return ReadTextUpTo(r, maxText) }

// ReadTextUpTo is [ReadText] for a text that must not be over limit bytes long, once unpacked.
func ReadTextUpTo(r io.Reader, limit int64) (*Text, error) {
	t := new(Text)
	if err := t.decode(r, min(limit, maxText)); err != nil {
		return nil, err
	}
	t.findSeparator()
	t.findDecimal()
	return t, nil
}

// Rows returns the rows in order, titles and header among them. It leaves out
// empty rows, a "sep=" line, code fences, and comments: lines that start with #, % or //.
func (t *Text) Rows() []Row {
	var rows []Row
	for row := range t.scan() {
		if row.comment == "" && len(row.Cells) > 0 {
			row.Cells = slices.Clone(row.Cells)
			rows = append(rows, row)
		}
	}
	return rows
}

// scan yields the comments and the rows that are not empty. It reuses Cells.
func (t *Text) scan() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		var cells []string
		for rest, line := t.text, t.above+1; rest != ""; {
			first, after, _ := strings.Cut(rest, "\n")
			first = strings.TrimSpace(first)
			row := Row{Line: line}
			if isComment(first) {
				row.comment = first
			} else {
				cells, after = split(cells[:0], rest, t.separator)
				row.Cells, row.width = trimEmpty(cells), len(cells)
			}
			line += strings.Count(rest[:len(rest)-len(after)], "\n")
			rest = after
			// A lone "" is how pandas writes a missing value in a single column.
			if (len(row.Cells) > 0 || row.comment != "" || first == `""`) && !yield(row) {
				return
			}
		}
	}
}

func trimEmpty(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func isComment(line string) bool {
	if line == "" {
		return false
	}
	switch line[0] {
	case '#':
		return !spreadsheetError.MatchString(line)
	case '%':
		return true
	case '/':
		return strings.HasPrefix(line, "// ") // "//host/share" is a path
	case '`':
		return strings.HasPrefix(line, "```")
	case 's', 'S', '"':
		return separatorLine.MatchString(line)
	}
	return false
}

// split appends the cells of text's first row, and returns the text after that row.
func split(cells []string, text string, separator byte) ([]string, string) {
	ends := func(c byte) bool { return c == separator || c == '\n' || separator == ' ' && c == '\t' }
	blank := func(c byte) bool { return c == ' ' || c == '\t' && separator != '\t' }
	for {
		for text != "" && blank(text[0]) {
			text = text[1:]
		}
		cell, n := quoted(text)
		for n > 0 && n < len(text) && !ends(text[n]) && blank(text[n]) {
			n++
		}
		if n == 0 || n < len(text) && !ends(text[n]) { // no quotes, or ones that are part of the cell
			for n = 0; n < len(text) && !ends(text[n]); {
				n++
			}
			cell = text[:n]
		}
		if len(cells) <= maxColumns && (separator != ' ' || n > 0) {
			cells = append(cells, strings.TrimSpace(cell))
		}
		if n == len(text) {
			return cells, ""
		}
		if text[n] == '\n' {
			return cells, text[n+1:]
		}
		text = text[n+1:]
	}
}

// quoted returns what stands between the quotes that text starts with, and the
// length with them; or 0. A stray quote must not swallow the rows after it, so
// the closing one has to be on its line, or near.
func quoted(text string) (string, int) {
	if text == "" || text[0] != '"' {
		return "", 0
	}
	const maxBytes, maxLines = 4096, 10
	for i, lines := 1, 0; i < len(text) && (lines == 0 || i < maxBytes && lines < maxLines); i++ {
		switch {
		case text[i] == '\n':
			lines++
		case strings.HasPrefix(text[i:], `""`):
			i++
		case text[i] == '"':
			return strings.ReplaceAll(text[1:i], `""`, `"`), i + 1
		}
	}
	return "", 0
}

func (t *Text) warnf(format string, args ...any) {
	t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...))
}
