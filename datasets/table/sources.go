package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
)

// mostInTurn is the most sensors whose rows are looked for where nothing labels them.
const mostInTurn = 8

var (
	// sourceName matches the name of a column that says where each row is from.
	sourceName = regexp.MustCompile(`^(?i)(?:(?:sensor|channel|chan|ch|device|dev|node|signal|variable|source|antenna|rx|bin|range_?bin|stream|topic)[ _-]?(?:id|name|type|no|nr|number|index)?|id|mac|addr|address)$`)

	// partName matches that of one that counts rows, or parts one signal in time.
	partName = regexp.MustCompile(`(?i)seq|count|index|sample|frame|trial|block|run|epoch|segment|session|lap|stage|phase|valid|flag|status|minute|hour|^min$|^day$`)
)

// bySource parts a block whose rows are from several sensors, in turn or end to end.
func (t *Table) bySource(b *block) (parts []*block) {
	for i, s := range b.columns {
		labels, label := s.asLabels(i < 4 || i == len(b.columns)-1)
		if len(labels) < 2 || !b.isSource(s, label, len(labels)) {
			continue
		}
		others := slices.Delete(slices.Clone(b.columns), i, i+1)
		return t.part(b, others, labels, label)
	}
	// With no labels, sensors that take turns show in a time that each of their rows repeats.
	times := slices.IndexFunc(b.columns, (*series).isTime)
	for _, s := range b.columns[:min(len(b.columns), mostInTurn)] {
		if times < 0 || s.isText() || s.isTime() {
			continue
		}
		if n := inTurn(s.values); n > 0 && repeats(b.columns[times].values, n) {
			label := make([]uint8, len(b.lines))
			for row := range label {
				label[row] = uint8(1 + row%n)
			}
			var labels []string
			for k := range n {
				labels = append(labels, fmt.Sprintf("row %d of %d", k+1, n))
			}
			return t.part(b, b.columns, labels, label)
		}
	}
	return []*block{b}
}

// part returns the blocks of the rows that bear each label.
func (t *Table) part(b *block, columns []*series, labels []string, label []uint8) (parts []*block) {
	rows := make([][]int, 1+len(labels))
	for row, l := range label {
		rows[l] = append(rows[l], row)
	}
	var strays []int
	for l, rows := range rows {
		if l == 0 || len(rows) < fewestRows {
			strays = append(strays, at(b.lines, append([]int{}, rows...))...)
			continue
		}
		part := &block{label: labels[l-1], sourced: true, lines: at(b.lines, rows), logged: b.logged, facts: b.facts}
		if b.sourced {
			part.label = b.label + ":" + part.label
		}
		if len(b.rates) == 1 {
			part.rates = []statedRate{{len(rows), b.rates[0].rate}}
		}
		for _, s := range columns {
			if s = s.of(rows); s.numbers+s.words > 0 {
				part.columns = append(part.columns, s)
			}
		}
		parts = append(parts, t.bySource(part)...)
	}
	if slices.Sort(strays); len(strays) > 0 {
		t.warnf("rows from no sensor that is named often are left out: %s", someLines(strays))
	}
	return parts
}

// asLabels returns the few words that a column holds, and each row's from 1, or
// nil. Whole numbers count if its name suggests it, or if numbered is true.
func (s *series) asLabels(numbered bool) (labels []string, label []uint8) {
	if s.isText() {
		unlabelled := len(s.values) - len(slices.DeleteFunc(slices.Clone(s.label), func(l uint8) bool { return l == 0 }))
		if 10*unlabelled > len(s.values) {
			return nil, nil
		}
		return s.labels, s.label
	}
	most := 2 * mostInTurn
	if sourceName.MatchString(s.name) {
		most = maxLabels
	} else if !numbered || s.dated || s.imag != nil || s.isTimeName() {
		return nil, nil
	}
	var seen []float64
	for _, x := range s.values {
		i := slices.Index(seen, x)
		if i < 0 && !math.IsNaN(x) {
			if x != math.Trunc(x) || len(seen) == most {
				return nil, nil
			}
			i, seen = len(seen), append(seen, x)
			labels = append(labels, cmp.Or(s.name, "sensor")+" "+strconv.FormatFloat(x, 'f', -1, 64))
		}
		label = append(label, uint8(i+1))
	}
	if 10*s.numbers < 9*len(s.values) {
		return nil, nil
	}
	return labels, label
}

// isSource reports whether the labels of a column tell sensors apart, rather than
// mark events. Its name may say so. Or else, where the label changes, time
// does not advance, or a signal leaps and is far nearer to that label's last row.
func (b *block) isSource(s *series, label []uint8, labels int) bool {
	var (
		last             [1 + maxLabels]int // the row after each label's latest
		counts           [1 + maxLabels]int
		changes, earlier []int // the rows where the label changes, and that label's row before each, or -1
	)
	for row, l := range label {
		if row > 0 && l != label[row-1] {
			changes, earlier = append(changes, row), append(earlier, last[l]-1)
		}
		last[l], counts[l] = row+1, counts[l]+1
	}
	if slices.Sort(counts[1:]); counts[maxLabels-1] < 2*fewestRows {
		return false
	}
	if sourceName.MatchString(s.name) && (s.isText() || 3*len(changes) > len(label) || len(changes) == labels-1 && !slices.ContainsFunc(b.columns, (*series).isTime)) {
		return slices.ContainsFunc(b.columns, func(c *series) bool { return c != s && !c.isText() && !c.isTime() })
	}
	if partName.MatchString(s.name) {
		return false
	}
	for _, c := range b.columns[:min(len(b.columns), 2*mostInTurn)] {
		if c == s || c.isText() {
			continue
		}
		if c.isTime() || c.isTimeName() {
			if stalls(c.values, label, changes) {
				return true
			}
		} else if 100*len(changes) > len(label) && leaps(c.values, changes, earlier) {
			return true
		}
	}
	return false
}
