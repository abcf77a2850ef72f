package table

import (
	"regexp"
	"slices"
	"strings"
)

var (
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([^\w"]?)"?[,;\t]*$`)
	commaNumber   = regexp.MustCompile(`^[-+−]?\d+(,\d+)?([eE][-+]?\d+)?$`)
	surelyDecimal = regexp.MustCompile(`^[-−]0,|,0\d|^[^,]*$`)
	partingComma  = regexp.MustCompile(`\D,|,\D`)
)

// findSeparator takes the separator that parts the most lines.
func (t *Text) findSeparator() {
	var lines []string
	for line := range strings.Lines(t.text) {
		if m := separatorLine.FindStringSubmatch(strings.TrimRight(line, "\n")); m != nil && len(m[1]) == 1 {
			t.separator = m[1][0]
			return
		}
		if line = strings.TrimSpace(line); line != "" && !isComment(line) {
			if lines = append(lines, line); len(lines) == sampleRows {
				break
			}
		}
	}
	votes, spaced := map[byte]int{}, 0
	var cells []string
	for _, line := range lines {
		parts := func(separator byte) bool {
			cells, _ = split(cells[:0], line, separator)
			return len(cells) > 1 && strings.Count(cells[0], `"`)%2 == 0 // or else it lies within quotes
		}
		other := false
		for _, s := range []byte("\t;|") {
			if parts(s) && (s != '\t' || !strings.Contains(line, ",\t") && !strings.Contains(line, ";\t")) {
				votes[s]++
				other = true
			}
		}
		if parts(' ') {
			spaced++
			if !other && !slices.ContainsFunc(cells, func(c string) bool { return !isNumber(c) }) {
				votes[' ']++
				other = true
			}
		}
		// Beside another separator, commas between digits are decimal marks.
		if parts(',') && (!other || partingComma.MatchString(line)) {
			votes[',']++
		}
	}
	t.separator = slices.MaxFunc([]byte("\t;|, "), func(a, b byte) int { return votes[a] - votes[b] })
	switch {
	case 3*votes[t.separator] > len(lines):
		if t.separator == ',' && t.isOneColumn(lines) {
			t.separator = '\n'
		}
	case 2*spaced > len(lines):
		t.separator = ' '
	default:
		t.separator = '\n'
	}
}

// isOneColumn reports whether lines such as "17,25" are numbers with a decimal
// comma, rather than pairs of whole numbers.
func (t *Text) isOneColumn(lines []string) bool {
	first := slices.IndexFunc(lines, commaNumber.MatchString)
	if first < 0 {
		return false
	}
	numbers, sure := 0, 0
	for _, line := range lines[first:] {
		switch {
		case commaNumber.MatchString(line):
			numbers++
			if surelyDecimal.MatchString(line) {
				sure++
			}
		case strings.Contains(line, ","):
			return false
		}
	}
	named := first > 0
	switch {
	case named && strings.Contains(lines[first-1], ",") && !strings.Contains(lines[first-1], ", "):
		return false
	case sure > 1 && sure > numbers/50:
		return true
	case !named:
		t.warnf(`lines such as %.40q are read as two columns; if the comma is a decimal mark, put "sep=;" on the first line`, lines[first])
	case !strings.Contains(lines[first-1], ","):
		t.warnf(`lines such as %.40q are read as one number; if they are two, put "sep=," on the first line`, lines[first])
		return true
	}
	return false
}
