package table

import (
	"slices"
	"strings"
)

// isolateLongRow makes comments of the few short lines round one that holds nearly all of the text.
func (t *Text) isolateLongRow() {
	const mostLines, fewestBytes = 64, 1000
	lines := strings.SplitN(t.text, "\n", mostLines+1)
	long := slices.IndexFunc(lines, func(line string) bool { return len(line) >= fewestBytes && len(line) > len(t.text)/5*4 })
	if len(lines) > mostLines || long < 0 || isComment(lines[long]) {
		return
	}
	var others []int
	for i, line := range lines {
		if line = strings.TrimSpace(line); i != long && line != "" && !isComment(line) {
			lines[i], others = "# "+line, append(others, t.above+i+1)
		}
	}
	if others != nil {
		t.text = strings.Join(lines, "\n")
		t.warnf("line %d is read as one row of samples, and the text round it is left out: %s", t.above+long+1, someLines(others))
	}
}

// standUp makes a column of a text that is one long row, as MATLAB writes a row vector.
func (t *Text) standUp() {
	const fewest = 16 // cells; a shorter row is rather one sample of each of several signals
	var only Row
	for row := range t.scan() {
		if row.comment != "" {
			continue
		}
		if only.Line > 0 || len(row.Cells) < fewest || isWord(row.Cells[1]) || t.prefixes != nil {
			return
		}
		only = row
	}
	if only.Line == 0 {
		return
	}
	lines := strings.Split(t.text, "\n")
	cells := strings.Split(lines[only.Line-t.above-1], string(t.separator))
	if t.separator == ' ' {
		cells = strings.Fields(lines[only.Line-t.above-1])
	}
	lines[only.Line-t.above-1] = strings.Join(cells, "\n")
	t.text, t.separator = strings.Join(lines, "\n"), '\n'
}
