package table

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
)

var (
	commaAfterName = regexp.MustCompile(`[:=] *(-0,\d|-?\d+,0\d)`)
	decimalPoint   = regexp.MustCompile(`[:=] *-?\d+\.\d`)
)

// isLog reports whether most lines name their own values.
func (t *Text) isLog() bool {
	return most(t.middle(), func(line string) bool {
		cells, _ := split(nil, line, t.separator)
		if !slices.ContainsFunc(cells, func(cell string) bool { return strings.ContainsAny(cell, ":=") && isWord(cell) }) {
			return false
		}
		all, _ := fields(nil, line, false)
		return slices.ContainsFunc(all, func(f field) bool { return f.name != "" && isValue(f.value) })
	})
}

// readLog returns a block for each kind of line, which is told by its tag and its first name.
func (s section) readLog() (blocks []*block, err error) {
	sample := strings.Join(s.middle(), "\n")
	if s.decimal = '.'; commaAfterName.MatchString(sample) && !decimalPoint.MatchString(sample) {
		s.decimal = ','
	}
	type kind struct {
		packets
		block
	}
	var (
		order   []*kind
		kinds   = map[[2]string]*kind{}
		skipped []int
		all     []field
		number  = s.above
	)
	for line := range strings.Lines(s.text) {
		if number++; number-s.above < sampleRows && (len(order) == 0 || len(order[len(order)-1].lines) < fewestRows) {
			s.gatherAny(line)
		}
		if line = strings.TrimSpace(line); line == "" || isComment(line) {
			continue
		}
		var tag string
		all, tag = fields(all[:0], line, s.decimal == ',')
		first := slices.IndexFunc(all, func(f field) bool { return f.name != "" && isValue(f.value) })
		if first < 0 {
			skipped = append(skipped, number)
			continue
		}
		key := [2]string{tag, all[first].name}
		if kinds[key] == nil {
			kinds[key] = &kind{block: block{label: cmp.Or(key[:]...), logged: true}}
			order = append(order, kinds[key])
		}
		kinds[key].lines = append(kinds[key].lines, number)
		kinds[key].add(all, func(f field) int {
			if cells, _ := split(nil, line[:f.end], s.separator); s.separator == ' ' || f.name == "" {
				return s.firstNumber() + len(cells) - 1
			}
			return 0
		})
	}
	for _, k := range order {
		if len(k.lines) < fewestRows {
			skipped = append(skipped, k.lines...)
			continue
		}
		columns, err := k.packets.columns("", k.lines, (len(s.text)+freeCells)*len(k.lines)/(number-s.above))
		if err != nil {
			return nil, err
		}
		k.block.columns = append(s.stampColumn(k.lines), columns...)
		k.finish(s)
		blocks = append(blocks, &k.block)
	}
	if blocks == nil {
		return nil, errors.New("the file is a log whose lines name their values, but too few lines name the same")
	}
	if slices.Sort(skipped); len(skipped) > 0 {
		s.warnf("text among the rows is left out: %s", someLines(skipped))
	}
	return blocks, nil
}
