package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

var (
	counterNames = []string{"", "#", "n", "no", "nr", "idx", "index", "row", "sample", "samples", "frame", "counter", "unnamed: 0"}

	// fractionName matches that of a column with the part of a second that the one before it lacks.
	fractionName = regexp.MustCompile(`^(?i)(.*[._ ])?((?:m|u|n|milli|micro|nano)s(?:ec(?:ond)?s?)?)$`)
)

// isCounter reports whether a column only numbers the rows.
func (s *series) isCounter() bool {
	for i := 1; i < len(s.values); i++ {
		if s.values[i]-s.values[i-1] != 1 {
			return false
		}
	}
	const unixFrom = 6.3e8 // 1990
	return !s.dated && s.values[0] < unixFrom && slices.Contains(counterNames, strings.ToLower(s.name)) && s.isReal()
}

func (s *series) isReal() bool {
	return !slices.ContainsFunc(s.imag, func(x float64) bool { return x != 0 })
}

func (s *series) isTimeName() bool { return clock.IsName(s.name) }

func (s *series) isTime() bool {
	return s.dated || s.numbers > 0 && s.isReal() && clock.IsAxis(clock.Axis{Name: s.name, Unit: s.unit, Times: s.values}, s.leads && s.name == "")
}

// addFraction adds to a column of whole seconds the next one, if that holds their fractions.
func (s *series) addFraction(next *series) bool {
	m := fractionName.FindStringSubmatch(next.name)
	if m == nil || !strings.HasPrefix(s.name, m[1]) || next.isText() || !s.isTime() {
		return false
	}
	if unit, _ := (clock.Axis{Name: s.name, Unit: s.unit}).StatedUnit(); unit != 0 && unit != 1 {
		return false
	}
	unit := clock.Seconds(m[2])
	for i, x := range next.values {
		if x < 0 || x*unit >= 1 || s.values[i] > math.Floor(s.values[i]) {
			return false
		}
	}
	for i, x := range next.values {
		s.values[i] += x * unit
	}
	s.unit = "s"
	return true
}

// timing returns what a time column gives for some of the block's rows, or for nil all.
func (b *block) timing(s *series, rows []int) clock.Timing {
	a := clock.Axis{Name: s.name, Unit: s.unit, Times: at(s.values, rows), Lines: at(b.lines, rows)}
	if s.dated && s.stamps.clocked == 0 {
		return clock.Timing{Name: s.name, Failure: "has dates with no time of day"}
	}
	if unit, _ := a.StatedUnit(); unit == 0 {
		a.Unit = cmp.Or(b.facts.values["clock"], b.facts.timeUnit, a.Unit)
	}
	t := clock.Fit(a)
	if s.stamps.doubtful && t.Rate > 0 {
		t.Remarks = append(t.Remarks, "does not show whether day or month comes first, and is read in the order that keeps its dates closer")
	}
	return t
}

// A sampler gives each signal of a block its sampling.
type sampler struct {
	*block
	times, signals []*series
	beside         map[*series]*series // each signal's time column, if they stand in groups that have one each
	given, stated  float64

	fitted map[fitKey]clock.Timing
}

// A fitKey is a time column, and how many of its rows are fitted.
type fitKey struct {
	times *series
	rows  int
}

// newSampler takes the block's times and signals, in the file's order.
func (t *Table) newSampler(b *block, columns []*series, isTime []bool, given float64) *sampler {
	p := &sampler{block: b, given: given, beside: map[*series]*series{}, fitted: map[fitKey]clock.Timing{}}
	var runs [][]*series // of times and of signals, in turn
	for i, s := range columns {
		if i == 0 || isTime[i] != isTime[i-1] {
			runs = append(runs, nil)
		}
		if runs[len(runs)-1] = append(runs[len(runs)-1], s); isTime[i] {
			p.times = append(p.times, s)
		} else {
			p.signals = append(p.signals, s)
		}
	}
	for i := 0; i < len(runs) && len(runs) >= 4 && len(runs)%2 == 0; i += 2 {
		times, signals := runs[i], runs[i+1]
		if !isTime[0] {
			times, signals = signals, times
		}
		for _, s := range signals {
			p.beside[s] = times[len(times)-1]
		}
	}
	if len(b.rates) > 0 {
		p.stated = b.rates[0].rate
	}
	if slices.ContainsFunc(b.rates, func(r statedRate) bool { return r.rate != p.stated }) {
		p.stated = 0
		if t.timeByHeaders(p) {
			return p
		}
	}
	if len(b.rates) > 1 && len(p.times) == 0 && p.stated > 0 {
		t.warnf("the %d blocks, each under its header, are taken to follow one another", len(b.rates))
	}
	return p
}

// timeByHeaders times the rows of blocks whose headers state different rates, if each states one.
func (t *Table) timeByHeaders(p *sampler) bool {
	times := &series{name: "of the headers", unit: "s"}
	var elapsed float64
	for i, r := range p.rates {
		if r.rate == 0 {
			return false
		}
		if before := p.rates[max(i-1, 0)]; before.rate != r.rate {
			t.warnf("the rate changes from %.5g to %.5g Hz at the header above line %d; the blocks are taken to follow one another", before.rate, r.rate, p.lines[before.end])
		}
		for len(times.values) < r.end {
			times.values, elapsed = append(times.values, elapsed), elapsed+1/r.rate
		}
	}
	p.times = []*series{times}
	clear(p.beside)
	return true
}

// sampling returns how a signal is sampled, and the rows that it has, or nil for all.
func (p *sampler) sampling(s *series) (clock.Sampling, []int) {
	times := p.times
	if own := p.beside[s]; own != nil && len(times) > 2*mostInTurn {
		times = []*series{own}
	}
	times = times[:min(len(times), 2*mostInTurn)]
	rows, sparse := p.rowsOf(s)
	timings := make([]clock.Timing, len(times))
	for i, column := range times {
		key := fitKey{column, len(rows)}
		if timing, ok := p.fitted[key]; ok && !sparse {
			timings[i] = timing
		} else if timings[i] = p.timing(column, rows); !sparse {
			p.fitted[key] = timings[i]
		}
	}
	stated := p.stated
	if sparse && len(times) > 0 {
		stated = 0 // it is the rows' rate
	}
	sampling := clock.Pick(s.name, timings, slices.Index(times, p.beside[s])).Settle("time column", p.given, stated)
	if sampling.Rate == 0 {
		sampling.NoRate = cmp.Or(sampling.NoRate, "the file has no time column")
	}
	if n := inTurn(at(s.values, rows)); n > 0 {
		sampling.Warnings = append(sampling.Warnings, fmt.Sprintf("column %.40q alternates in a cycle of %d rows; unless that is hum, it holds "+
			"several channels, interleaved in turn, and each must be saved as a column", s.name, n))
	}
	return sampling, rows
}

// rowsOf returns the rows that belong to a signal, or nil for all. A sparse signal, which is
// slower than the rows, has only those with a value. One of several runs ends with its own times.
func (p *sampler) rowsOf(s *series) (rows []int, sparse bool) {
	runs, end := 0, 0
	for row, x := range s.values {
		if !math.IsNaN(x) {
			if end != row {
				runs++
			}
			end = row + 1
		}
	}
	sparse = (p.logged || len(p.times) > 0) && runs >= 4*fewestRows && 4*runs > s.numbers && s.words == 0
	ends := len(p.times) > 1 && end < len(s.values) && slices.ContainsFunc(p.times, func(times *series) bool {
		return end > 0 && !math.IsNaN(times.values[end-1]) && math.IsNaN(times.values[end]) && math.IsNaN(times.values[len(s.values)-1])
	})
	for row := 0; row < end && (sparse || ends); row++ {
		if !sparse || !math.IsNaN(s.values[row]) {
			rows = append(rows, row)
		}
	}
	return rows, sparse
}
