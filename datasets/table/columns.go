package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	holdsNumber = regexp.MustCompile(`^"(?:[-+\[(<{]*\d|.*[^\w.][\d.]*\d" on)`) // a series' first word, which is quoted, starts or ends in one
	plainName   = regexp.MustCompile(`^\pL\w*$`)
)

// manyBins is more columns than signals of their own are likely to fill.
const manyBins = 64

// settle ends the reading of a block's columns, and joins those that only complete a neighbour.
func (t *Table) settle(b *block) {
	for _, s := range b.columns {
		s.settle(b.decimal)
	}
	var kept []*series
	for i, s := range b.columns {
		if i > 0 && len(kept) > 0 && kept[len(kept)-1] == b.columns[i-1] && (b.columns[i-1].addUnit(s) || b.columns[i-1].addFraction(s)) {
			continue
		}
		if n := len(kept) - 1; n >= 0 && s.name == "" && !s.isText() && kept[n].name == "" && kept[n].words == len(s.values) &&
			len(kept[n].labels) == 1 && plainName.MatchString(kept[n].labels[0]) {
			s.alias = kept[n].labels[0] // as in "resp 512 pulse 70"
		}
		if b.facts.timeName != "" && s.name == b.facts.timeName {
			s.unit = "s"
		}
		kept = append(kept, s)
	}
	b.columns = kept
	// Times are expected in the first column that is more than a count, and at the end of a radar's frame.
	filled := slices.DeleteFunc(slices.Clone(kept), (*series).isText)
	if len(filled) < 2 {
		return
	}
	for _, s := range filled {
		if s.leads = true; !s.isCounter() && (s.number > 0 || s.name != "") {
			break
		}
	}
	if last := filled[len(filled)-1]; len(filled) > manyBins || filled[len(filled)-2].imag != nil {
		last.leads = true
	}
}

// addUnit takes the next column as the unit of each row, if it holds nothing but units of one kind.
func (s *series) addUnit(next *series) bool {
	if s.isText() || s.dated || s.unit != "" || next.numbers > 0 || 10*next.words < 9*s.numbers || !isUnit(next.labels[0]) {
		return false
	}
	factors := []float64{1}
	for _, unit := range next.labels {
		factors = append(factors, conversion(unit, next.labels[0]))
	}
	// A letter or two in a column with a name of its own may as well be labels.
	if slices.ContainsFunc(factors, math.IsNaN) || next.name != "" && !strings.Contains(strings.ToLower(next.name), "unit") {
		return false
	}
	for row, l := range next.label {
		s.values[row] *= factors[l]
	}
	s.unit = next.labels[0]
	return true
}

// addColumns keeps the signals of the blocks, each with its sampling.
func (t *Table) addColumns(blocks []*block, sampleRate float64) {
	type signal struct {
		Column
		block *block
		alone bool // in its block
	}
	var all []signal
	named := map[string]*block{} // nil for a name that several blocks have
	for _, b := range blocks {
		columns, isTime := t.sort(b)
		p := t.newSampler(b, columns, isTime, sampleRate)
		signals := p.signals
		complexFrom := slices.IndexFunc(signals, func(s *series) bool { return s.imag != nil })
		for i, s := range signals {
			// MATLAB writes a bin with no imaginary part as it does a real number.
			if s.imag == nil && complexFrom >= 0 && i > complexFrom && s.name == strconv.Itoa(s.number) &&
				slices.ContainsFunc(signals[i:], func(s *series) bool { return s.imag != nil }) {
				s.imag = make([]float64, len(s.values))
			}
			all = append(all, signal{p.column(s), b, len(signals) == 1})
			if other, ok := named[s.name]; !ok {
				named[s.name] = b
			} else if other != b {
				named[s.name] = nil
			}
		}
	}
	if len(all) == 0 {
		return
	}
	shared := slices.DeleteFunc(slices.Clone(all[0].Warnings), func(w string) bool {
		return slices.ContainsFunc(all, func(s signal) bool { return !slices.Contains(s.Warnings, w) })
	})
	t.Warnings = append(t.Warnings, shared...)
	for _, s := range all {
		s.Warnings = slices.DeleteFunc(slices.Clone(s.Warnings), func(w string) bool { return slices.Contains(shared, w) })
		switch {
		case named[s.Name] != nil:
		case s.block.sourced && s.alone:
			s.Name, s.alias, s.number = s.block.label, s.block.label+":"+s.Name, 0
		case s.Name != s.block.label:
			s.Name, s.alias, s.number = s.block.label+":"+s.Name, "", 0
		}
		if s.imag != nil {
			t.Complex = append(t.Complex, s.Column)
		} else {
			t.Columns = append(t.Columns, s.Column)
		}
	}
}

// sort returns the block's times and signals, each with a name, and which are the times.
func (t *Table) sort(b *block) (columns []*series, isTime []bool) {
	several := len(slices.DeleteFunc(slices.Clone(b.columns), (*series).isText)) > 1
	for _, s := range b.columns {
		name := cmp.Or(s.name, "prefix")
		if s.name == "" && s.number > 0 {
			name = strconv.Itoa(s.number)
		}
		switch timed := s.isTime(); {
		case s.numbers == 0 && s.words == 0:
			if s.name != "" {
				t.warnf("column %.40q has no numbers, and is left out", name)
			}
			continue
		case several && s.isCounter():
			continue
		case timed:
			if s.number == 0 {
				name = cmp.Or(s.name, "time stamp")
			}
			isTime = append(isTime, true)
		case s.isText():
			if len(s.labels) > 2*mostInTurn && 2*s.words > len(s.values) && holdsNumber.MatchString(s.word) {
				t.warnf("column %.40q holds numbers in a form that is not known, first %s, and is left out", name, s.word)
			}
			continue
		default:
			if isTime = append(isTime, false); s.words > 0 {
				t.warnf("column %.40q has text in %d of its cells, first %s; they count as gaps", name, s.words, s.word)
			}
			if s.comma != "" && b.commaParted {
				t.warnf("column %.40q has cells such as %.40q, each read as one number; if they are lists, save them without quotes", name, s.comma)
			}
		}
		s.name, columns = name, append(columns, s)
	}
	return columns, isTime
}
