package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
	"github.com/respbench/respbench/datasets/internal/wrap"
)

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
	sparse = (p.logged || len(p.times) > 0) && runs >= 4*fewestRows && 4*runs > s.numbers && 5*s.numbers < 3*end && s.words == 0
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

// column returns a signal as it is sampled.
func (p *sampler) column(s *series) Column {
	sampling, rows := p.sampling(s)
	c := Column{
		Name: s.name, Unit: strings.Trim(s.unit, "()[]-"), Aside: p.facts.aside != nil && p.facts.aside.MatchString(s.name),
		SampleRate: sampling.Rate, NoRate: sampling.NoRate, Warnings: sampling.Warnings, Timed: len(p.times) > 0,
		number: s.number, alias: s.alias, values: at(s.values, rows), imag: at(s.imag, rows), grid: sampling.Grid,
	}
	if c.Len = len(c.values); c.grid != nil {
		c.Len = len(c.grid)
	}
	// Between the two sides of a wrap there is nothing to interpolate.
	if c.imag == nil && c.grid.Interpolates() {
		if remark := wrap.Undo(c.values); remark != "" {
			c.Warnings = append(c.Warnings, "column "+strconv.Quote(c.Name)+" "+remark)
		}
	}
	return c
}
