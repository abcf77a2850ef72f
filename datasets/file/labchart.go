package file

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A labChart is LabChart's MAT export. Its one vector holds all channels and
// blocks end to end, and the other variables have a value for each channel and block.
type labChart struct {
	data     []float64
	channels int
	tables   map[string][]float64 // by their names, with a block's channels together
}

// addLabChart lists the channels of such an export, if the variables are one.
func (w *workspace) addLabChart() (found bool, err error) {
	named := func(name string) (variable, bool) {
		i := slices.IndexFunc(w.variables, func(v variable) bool { return leaf(v.name) == name })
		if i < 0 {
			return variable{}, false
		}
		return w.variables[i], true
	}
	data, _ := named("data")
	starts, hasStarts := named("datastart")
	if _, hasEnds := named("dataend"); data.values == nil || !hasStarts || !hasEnds || starts.read == nil {
		return false, nil
	}
	l := labChart{data: data.values, channels: 1, tables: map[string][]float64{}}
	if len(starts.shape) > 0 {
		l.channels = starts.shape[0]
	}
	for name := range strings.FieldsSeq("datastart dataend samplerate scaleunits scaleoffset unittextmap blocktimes") {
		if v, _ := named(name); v.values != nil {
			l.tables[name] = v.values
		} else if v.read != nil {
			t, err := v.read()
			if m, failure := t.matrix(); err == nil && failure == nil {
				l.tables[name] = m.transposed().re
			}
		}
	}
	if n := len(l.tables["datastart"]); n == 0 || n != len(l.tables["dataend"]) || n > maxVariables {
		return true, errors.New("datastart and dataend, which part the channels of LabChart's export, are damaged or differ in size")
	}
	titles, _ := named("titles")
	units, _ := named("unittext")
	if n := len(titles.text); l.channels == 1 && n == len(l.tables["datastart"]) { // a script has saved the column as a row
		l.channels = n
	}
	for k := range l.channels {
		name := data.column(k)
		if k < len(titles.text) && titles.text[k] != "" {
			name = titles.text[k]
		}
		for _, run := range l.runs(k) {
			ch := channel{name: name, load: func() (*Signal, error) { return l.signal(run) }}
			if len(l.runs(k)) > 1 {
				ch.name += fmt.Sprintf(" (from block %d)", run[0]/l.channels+1)
			} else if w.alias(data.column(k), ch); l.channels == 1 {
				w.alias(data.name, ch)
			}
			if unit := l.value("unittextmap", run[0], 0); unit >= 1 && unit <= float64(len(units.text)) {
				ch.units = units.text[int(unit)-1]
			}
			w.channels = append(w.channels, ch)
		}
	}
	return true, nil
}

// value returns an entry of a table, or absent. A table of one value holds for all.
func (l labChart) value(table string, entry int, absent float64) float64 {
	switch x := l.tables[table]; {
	case len(x) == 1 && table != "blocktimes":
		return x[0]
	case entry < len(x):
		return x[entry]
	}
	return absent
}

// runs returns the entries of a channel's blocks that hold samples, cut where the rate or the unit changes.
func (l labChart) runs(channel int) (runs [][]int) {
	for entry := channel; entry < len(l.tables["datastart"]); entry += l.channels {
		alike := func(table string) bool { return l.value(table, entry, 0) == l.value(table, runs[len(runs)-1][0], 0) }
		switch {
		case l.value("datastart", entry, 0) < 0: // the channel was off
		case runs != nil && alike("samplerate") && alike("unittextmap"):
			runs[len(runs)-1] = append(runs[len(runs)-1], entry)
		default:
			runs = append(runs, []int{entry})
		}
	}
	return runs
}

// signal joins blocks, with the pauses between them as gaps.
func (l labChart) signal(entries []int) (*Signal, error) {
	s := &Signal{SampleRate: l.value("samplerate", entries[0], 0)}
	began := func(entry int) float64 { return l.value("blocktimes", entry/l.channels, math.NaN()) * 86400 } // from days
	stored, unknown := 0, 0
	for i, entry := range entries {
		first, last := l.value("datastart", entry, 0), l.value("dataend", entry, 0)
		if last > float64(len(l.data)) && first <= float64(len(l.data)) {
			s.warn("data ends %g samples before dataend", last-float64(len(l.data)))
			last = float64(len(l.data))
		}
		if stored += int(last-first) + 1; !(first >= 1 && first <= last && last <= float64(len(l.data))) || stored > len(l.data) {
			return nil, fmt.Errorf("datastart and dataend give the samples %g to %g, and data has %d", first, last, len(l.data))
		}
		if i > 0 {
			before := entries[i-1]
			pause := math.Round((began(entry)-began(before))*s.SampleRate) - (l.value("dataend", before, 0) - l.value("datastart", before, 0) + 1)
			if !(pause >= 1 && float64(len(s.Trace))+pause <= maxStretch*float64(stored)) {
				pause, unknown = 1, unknown+1
			}
			s.Trace = append(s.Trace, slices.Repeat([]float64{math.NaN()}, int(pause))...)
		}
		offset, scale := l.value("scaleoffset", entry, 0), l.value("scaleunits", entry, 1) // of an export in 16 bits
		for _, x := range l.data[int(first)-1 : int(last)] {
			s.Trace = append(s.Trace, (x+offset)*scale)
		}
	}
	if len(entries) > 1 {
		s.warn("its %d blocks are read as one recording, with the pauses between them as gaps", len(entries))
	}
	if unknown > 0 {
		s.warn("%d pauses are of unknown length or too long to keep; each is marked as a gap of one sample, and later times may be wrong", unknown)
	}
	return s, nil
}
