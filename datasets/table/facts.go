package table

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// facts are what a file states of its table, other than in a row of names.
type facts struct {
	maker                 string
	names, units, aliases []string
	aside                 *regexp.Regexp // matches the columns that are no signals
	unnamedTime           bool           // columns of times may stand before the named ones
	timeName              string         // of any further columns of times
	timeUnit              string         // of a time column that names none

	values map[string]string // the first of each single fact, as written
}

// gather notes what each match of a pattern, which may be nil, states in text.
func (f *facts) gather(p *regexp.Regexp, text string) {
	if p == nil {
		return
	}
	for _, match := range p.FindAllStringSubmatchIndex(text, maxColumns) {
		found := map[string]string{}
		for i, group := range p.SubexpNames() {
			if match[2*i] >= 0 && group != "" {
				found[group] = cmp.Or(text[match[2*i]:match[2*i+1]], found[group])
			}
		}
		f.note(found)
	}
}

// note takes the groups of one match. These are known:
//
//	names, units, aliases  lists, parted by the group separator or else by the usual ones
//	name, unit             of one more column
//	rate, period           a number, in the unit of the group per or else in hertz or seconds
//	count                  a period that means nothing without per
//	start, stop            of the recording, in milliseconds
//	clock                  the unit of the time column
//	counts                 the samples of each column
func (f *facts) note(found map[string]string) {
	if f.values == nil {
		f.values = map[string]string{}
	}
	list := func(text string) []string {
		separator := cmp.Or(found["separator"], f.values["separator"], ",")
		if found["separator"]+f.values["separator"] == "" && strings.ContainsAny(text, "\t;") {
			separator = string(text[strings.IndexAny(text, "\t;")])
		}
		cells, _ := split(nil, text, separator[0])
		return trimEmpty(cells)
	}
	for group, text := range found {
		switch group {
		case "names":
			f.names = append(f.names, list(text)...)
		case "name":
			f.names = append(f.names, strings.Trim(text, "\"\t,; "))
		case "units":
			f.units = append(f.units, list(text)...)
		case "unit":
			f.units = append(f.units, strings.Trim(text, "\"\t,; "))
		case "aliases":
			if f.aliases = list(text); f.values[group] != "" {
				f.aliases = nil // of several devices, whose columns cannot be told apart
			}
		case "count":
			if found["per"] != "" {
				f.values["period"] = cmp.Or(f.values["period"], text+" "+found["per"])
			}
		case "rate", "period":
			text += " " + found["per"]
		}
		f.values[group] = cmp.Or(f.values[group], text)
	}
}

// rate returns the sample rate that the facts state for so many rows of t, or 0.
func (f *facts) rate(t *Text, rows int) float64 {
	number := func(group string) (float64, string) {
		text, unit, _ := strings.Cut(f.values[group], " ")
		x, _ := t.Number(text) // 0 if it is none
		if f.maker != "" {     // a program writes no marks between thousands
			x, _ = strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		}
		return x, unit
	}
	rate, unit := number("rate")
	if strings.HasPrefix(strings.ToLower(unit), "k") {
		rate *= 1000
	}
	period, unit := number("period")
	start, _ := number("start")
	stop, _ := number("stop")
	for _, rate := range []float64{rate, 1 / clock.Seconds(cmp.Or(unit, "s")) / period, 1000 * float64(rows) / (stop - start)} {
		if clock.ValidRate(rate) {
			return rate
		}
	}
	return 0
}

// describe gives the layout the names and units that the facts state, if it has none and they fit.
func (f *facts) describe(t *Text, l *layout) {
	if counts := strings.FieldsFunc(f.values["counts"], func(r rune) bool { return r < '0' || r > '9' }); len(slices.Compact(counts)) > 1 {
		t.warnf("the channels have different numbers of samples (%.60s), so the stated rate may not be that of each; export them at one rate", f.values["counts"])
	}
	if f.names == nil || l.names != nil {
		return
	}
	unnamed := l.needed() - len(f.names)
	if f.unnamedTime && l.rising && len(f.names) < l.width { // the last named column may hold no numbers
		unnamed = max(unnamed, 1)
	}
	if unnamed > 0 && !f.unnamedTime || len(f.names) > l.width {
		t.warnf("the %s header names %d columns, but the rows have %d, so they go by number", f.maker, len(f.names), l.needed())
		return
	}
	blank := make([]string, max(unnamed, 0))
	l.names, l.units = slices.Concat(blank, f.names), slices.Concat(blank, f.units)
	if len(f.aliases) <= len(l.names) {
		l.aliases = slices.Concat(make([]string, len(l.names)-len(f.aliases)), f.aliases)
	}
}

// gatherAny notes what a title or a comment states.
func (f *facts) gatherAny(note string) {
	for _, p := range inAnyHeader {
		f.gather(p, note[:min(len(note), headBytes)])
	}
}

// statesFact reports whether a line is a title that states a fact, rather than a row of names.
func statesFact(line string) bool {
	return slices.ContainsFunc(inAnyHeader[:2], func(p *regexp.Regexp) bool { return p.MatchString(line) })
}
