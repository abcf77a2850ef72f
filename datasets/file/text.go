package file

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/internal/bids"
	"github.com/respbench/respbench/datasets/table"
)

const maxBIDSSidecar = 1 << 20

// binName matches the name of a column that is a range bin: a number, a range, or "bin 3".
var binName = regexp.MustCompile(`^(?i)((range)?[ _]?(bin|tap|gate|range)[ _]?)?\d+([.,]\d+)? ?[cm]?m?$`)

func openText(s *source, o Options) (*contents, error) {
	description, warnings := describeText(s.path)
	t, err := table.ReadDescribed(io.NewSectionReader(s.file, 0, s.size), o.SampleRate, description)
	if err != nil {
		return nil, err
	}
	c := &contents{format: "text", warnings: append(warnings, t.Warnings...), noRate: t.NoRate}
	for i, column := range t.Columns {
		c.noRate = cmp.Or(c.noRate, column.NoRate)
		c.channels = append(c.channels, textChannel(column.Name, column, func() *Signal { return &Signal{Trace: t.Samples(i)} }))
	}
	c.lookUp = func(name string) (channel, bool) {
		if i, err := t.Find(name); err == nil {
			return c.channels[i], true
		}
		return columnRun(t, name)
	}
	if n := len(t.Columns); n > fewColumns {
		c.hint = fmt.Sprintf("; a run of columns, such as %.40s-%.40s, is read as a radar's frames", t.Columns[0].Name, t.Columns[n-1].Name)
	}
	if !areBins(t.Complex) {
		for i, column := range t.Complex {
			c.channels = append(c.channels, textChannel(column.Name, column, func() *Signal { return &Signal{Baseband: rows(t.ComplexSamples(i), 1)} }))
		}
		return c, nil
	}
	c.channels = append(c.channels, textChannel("frames", t.Complex[0], func() *Signal { return binsInText(t) }))
	if c.preferred = "frames"; len(t.Columns) > 0 {
		c.guess = fmt.Sprintf("the complex columns are read as a radar's frames, without the real ones: %s", choices(c.channels[:len(t.Columns)]))
	}
	return c, nil
}

// fewColumns is the most that are likelier to be signals of their own than a radar's bins.
const fewColumns = 8

// textChannel returns a channel that is sampled as column is.
func textChannel(name string, column table.Column, samples func() *Signal) channel {
	return channel{name: name, units: column.Unit, aside: column.Aside, load: func() (*Signal, error) {
		s := samples()
		s.SampleRate, s.Warnings = column.SampleRate, append(s.Warnings, column.Warnings...)
		return s, nil
	}}
}

// describeText returns what the BIDS sidecars of a table state, if it has any.
func describeText(path string) (d table.Description, warnings []string) {
	var sidecar bids.Sidecar
	for _, path := range bids.Sidecars(path) {
		data, err := readSidecar(path, maxBIDSSidecar)
		if err == nil {
			err = sidecar.Merge(data)
		}
		if err != nil {
			warnings = append(warnings, fmt.Sprintf("%s is not used: %v", filepath.Base(path), err))
		} else if sidecar.Columns != nil || sidecar.SamplingFrequency > 0 {
			d = table.Description{Source: filepath.Base(path), SampleRate: sidecar.SamplingFrequency, Names: sidecar.Columns, Units: sidecar.Units()}
		}
	}
	return d, warnings
}

// sampledAlike reports whether columns can stand side by side in frames.
func sampledAlike(columns []table.Column) bool {
	return !slices.ContainsFunc(columns, func(c table.Column) bool { return c.Len != columns[0].Len || c.SampleRate != columns[0].SampleRate })
}

// areBins reports whether complex columns are one radar's range bins: they are
// named as such, or are many and differ only by a number.
func areBins(columns []table.Column) bool {
	stem := func(c table.Column) string { return strings.TrimRight(c.Name, "0123456789") }
	return len(columns) > 1 && sampledAlike(columns) && !slices.ContainsFunc(columns, func(c table.Column) bool {
		return !binName.MatchString(c.Name) && (len(columns) <= fewColumns || stem(c) != stem(columns[0]))
	})
}

// binsInText returns the table's complex columns. Where no time column shows
// that the rows are frames, they may be bins.
func binsInText(t *table.Table) *Signal {
	first := t.Complex[0]
	m := matrix{rows: first.Len, columns: len(t.Complex), re: make([]float64, first.Len*len(t.Complex)), im: make([]float64, first.Len*len(t.Complex))}
	for k := range t.Complex {
		for i, z := range t.ComplexSamples(k) {
			m.re[i*m.columns+k], m.im[i*m.columns+k] = real(z), imag(z)
		}
	}
	if first.Timed {
		return m.signal()
	}
	return m.oriented()
}

// columnRun returns the real columns that a name such as "13-132" spans, as frames.
func columnRun(t *table.Table, name string) (channel, bool) {
	from, to, _ := strings.Cut(name, "-")
	first, errFirst := t.Find(from)
	last, errLast := t.Find(to)
	if errFirst != nil || errLast != nil || first >= last || !sampledAlike(t.Columns[first:last+1]) {
		return channel{}, false
	}
	return textChannel(name, t.Columns[first], func() *Signal {
		bins := last + 1 - first
		frames := rows(make([]float64, t.Columns[first].Len*bins), bins)
		for k := range bins {
			for i, x := range t.Samples(first + k) {
				frames[i][k] = x
			}
		}
		return &Signal{RF: frames}
	}), true
}
