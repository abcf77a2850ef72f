package table

import (
	"fmt"
	"slices"
	"strings"
)

// A block is rows that share their columns: a table, or one sensor's part of it.
type block struct {
	label   string // tells its columns from another block's of the same names
	columns []*series
	lines   []int // of each row
	logged  bool  // each line names its values, so a value that it lacks is no gap
	sourced bool  // it is one sensor's part of a table
	rates   []statedRate
	facts   facts

	header  []string         // the names that it stands under
	packets map[int]*packets // of the columns that hold them, while the rows are read
	decimal byte

	commaParted bool // commas part its cells, and are not its decimal mark
}

// A statedRate is the one that a header gives for the rows up to end, or 0.
type statedRate struct {
	end  int
	rate float64
}

// finish notes what a section, whose rows end the block so far, says of them.
func (b *block) finish(s section) {
	start := 0
	if len(b.rates) > 0 {
		start = b.rates[len(b.rates)-1].end
	}
	if start < len(b.lines) {
		b.rates, b.facts, b.decimal = append(b.rates, statedRate{len(b.lines), s.rate(s.Text, len(b.lines)-start)}), s.facts, s.decimal
		b.commaParted = s.separator == ',' && s.decimal == '.'
	}
}

// under returns the block that has these names, which it adds if there is none.
func (s section) under(blocks *[]*block, l *layout, names []string) *block {
	for _, b := range *blocks {
		if slices.Equal(b.header, names) && len(b.columns) == l.width && !b.logged {
			return b
		}
	}
	b := &block{label: fmt.Sprintf("block %d", len(*blocks)+1), header: slices.Clone(names), packets: map[int]*packets{}}
	cell := func(cells []string, i int) string { return Row{Cells: cells}.Cell(i) }
	for i := range l.width {
		c := &series{name: cell(names, i), alias: cell(l.aliases, i), unit: strings.Trim(cell(l.units, i), "*"), number: s.firstNumber() + i}
		if i < len(l.kinds) && l.kinds[i] == packed {
			b.packets[i] = new(packets)
		}
		c.measured = i < len(l.kinds) && l.kinds[i] == quantities
		b.columns = append(b.columns, c)
	}
	*blocks = append(*blocks, b)
	return b
}

// unpack puts the fields of each column of packets in its place.
func (b *block) unpack(room int) error {
	var columns []*series
	for i, c := range b.columns {
		if b.packets[i] == nil {
			columns = append(columns, c)
			continue
		}
		parts, err := b.packets[i].columns(c.name, b.lines, room)
		if err != nil {
			return err
		}
		names := strings.FieldsFunc(c.name, func(r rune) bool { return strings.ContainsRune(",;|\t", r) })
		for k, part := range parts {
			if part.leads = false; len(names) == len(parts) && len(parts) > 1 {
				part.name = strings.TrimSpace(names[k])
			} else if part.name == "" && len(b.columns) > 1 {
				part.name = fmt.Sprintf("%d:%d", c.number, k+1)
			}
			if len(b.columns) == 1 {
				part.number = k + 1
			}
		}
		columns = append(columns, parts...)
	}
	b.columns, b.packets = columns, nil
	return nil
}

// blocks reads the text, as a table under any headers or as a log.
func (t *Text) blocks(d Description) (blocks []*block, err error) {
	if err := t.refuse(); err != nil {
		return nil, err
	}
	sections := t.sections()
	for _, s := range sections {
		if d.Source != "" {
			s.maker, s.names, s.units = d.Source, d.Names, d.Units
			s.note(map[string]string{"rate": fmt.Sprint(d.SampleRate)})
		}
		if err := s.read(&blocks); err != nil {
			return nil, err
		}
		if s.Text != t {
			t.Warnings = append(t.Warnings, s.Warnings...)
		}
	}
	for _, b := range blocks {
		if b.logged {
			continue
		}
		if err := b.unpack(len(t.text) + freeCells); err != nil {
			return nil, err
		}
		b.columns = append(sections[0].stampColumn(b.lines), b.columns...)
	}
	return slices.DeleteFunc(blocks, func(b *block) bool { return len(b.lines) == 0 }), nil
}

// read adds the section's rows to the blocks.
func (s section) read(blocks *[]*block) error {
	s.undress()
	s.closeUpComplex()
	s.isolateLongRow()
	s.findSeparator()
	s.standUp()
	l, err := s.findLayout()
	if s.isLog() && (err != nil || l.names == nil || s.separator == ' ' || s.separator == '\n' || !slices.Contains(l.kinds, 0)) {
		logged, err := s.readLog()
		*blocks = append(*blocks, logged...)
		return err
	}
	if err != nil {
		return err
	}
	if s.findDecimal(); l.unfit > 0 {
		s.warnf("line %d does not name the %d columns under it, so they go by number", l.unfit, l.width)
	}
	for _, note := range l.notes {
		s.gatherAny(note)
	}
	s.describe(s.Text, l)
	return s.readCells(blocks, l)
}
