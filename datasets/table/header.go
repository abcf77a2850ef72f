package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

var (
	unitCell   = regexp.MustCompile(`^(?i)(|-+|[(\[].*[)\]]|[mµμunk]?(s|sec|v|m|n|g|pa|l|l/s|l/min|hz|ohms?)|(milli|micro)?(seconds?|volts?)|min|h|cm|cmh2o|mbar|rad|deg|%|a\.?u\.?|counts?|bpm|°c)$`)
	spoiltCell = regexp.MustCompile(`\d[.,]\d+$`) // more likely a sample with a word before it than a name
	labelsLine = regexp.MustCompile(`^(?i)(labels|columns)\s*[:=]+\s*`)
)

// isPandasHeader knows ",0,1": an index with no name, and columns named by number.
func isPandasHeader(r Row) bool {
	for i, cell := range r.Cells {
		if i == 0 && cell != "" || i > 0 && cell != fmt.Sprint(i-1) {
			return false
		}
	}
	return len(r.Cells) > 1
}

// findHeader sets the names and units from the rows above the first clean
// ones, and returns how many of those rows are not data.
func (t *Text) findHeader(l *layout, rows []Row) int {
	names := func(i int) []string {
		r := rows[i]
		r.Cells = t.fitNames(r.Cells, l.needed())
		values, words := l.count(r)
		named := words > 2*values || isPandasHeader(r) || words > 0 && slices.ContainsFunc(r.Cells, clock.IsName) && !statesFact(strings.Join(r.Cells, " "))
		if !named || len(r.Cells) < l.needed() {
			return nil
		}
		return r.Cells
	}
	isUnits := func(i int) bool {
		return i < len(rows) && len(rows[i].Cells) > 0 && !slices.ContainsFunc(rows[i].Cells, func(c string) bool { return !unitCell.MatchString(c) })
	}
	for i := len(rows) - 1; i >= 0; i-- {
		if names(i) == nil || i > 0 && (isUnits(i) || spoiltCell.MatchString(rows[i].Cell(0))) && names(i-1) != nil {
			continue
		}
		if l.names = names(i); isUnits(i + 1) {
			l.units = rows[i+1].Cells
			i++
		}
		return i + 1
	}
	above := len(rows)
	for ; above > 0; above-- {
		if _, words := l.count(rows[above-1]); words > 0 || rows[above-1].width < l.needed() {
			break
		}
	}
	return above
}

// fitNames mends a header that blanks have parted: a unit joins its name, and
// a first column with no name, as R writes it, gets an empty one.
func (t *Text) fitNames(cells []string, width int) []string {
	if t.separator != ' ' {
		return cells
	}
	var names []string
	for _, cell := range cells {
		if n := len(names); n > 0 && (strings.HasPrefix(cell, "(") || strings.HasPrefix(cell, "[")) && !unitCell.MatchString(cells[0]) {
			names[n-1] += " " + cell
		} else {
			names = append(names, cell)
		}
	}
	switch {
	case len(names) > 1 && len(names) == width-1:
		return slices.Insert(names, 0, "")
	case len(names) > width+1:
		return nil // a sentence
	}
	return names
}

// commentedNames returns the names in a comment above the data, as NumPy and BioSPPy write them.
func (t *Text) commentedNames(comments []Row, l *layout) []string {
	last := true
	for _, c := range slices.Backward(comments) {
		if c.Line > l.start || !strings.ContainsAny(c.comment[:1], "#%/") {
			continue
		}
		line := strings.TrimLeft(c.comment, "#%/ ")
		label := labelsLine.FindString(line)
		cells, _ := split(nil, line[len(label):], t.separator)
		cells = t.fitNames(trimEmpty(cells), l.needed())
		values, _ := l.count(Row{Cells: cells})
		prose := l.width == 1 && strings.ContainsAny(line, " :=,;\t")
		if len(cells) >= l.needed() && len(cells) <= l.width && values == 0 && (label != "" || last && !prose) {
			return cells
		}
		last = false
	}
	return nil
}
