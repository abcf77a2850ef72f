package file

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// A real matrix of up to maxColumns is that many signals. A wider one is a radar's
// frames unless its columns have labels, and up to doubtfulColumns that is said.
const (
	maxColumns      = 7
	doubtfulColumns = 64
)

var (
	labelsName = regexp.MustCompile(`label|title|name|chan|col|head|signal|lead`)
	binLabel   = regexp.MustCompile(`(?i)^(range)?[ _]?(bin|range|sample)[ _]?[\d.]+$`)
)

// channelsOf returns the channels of a variable: none, one, or one for each column.
func (w *workspace) channelsOf(v variable) []channel {
	long := v.long()
	if len(long) == 0 {
		return nil
	}
	if v.complex || len(long) > 2 {
		return []channel{w.radar(v)}
	}
	count := 1
	if len(long) == 2 {
		count = slices.Min(long)
	}
	labels := w.texts(v.name, count, false)
	if count > maxColumns && labels == nil {
		for i := 0; i < count && count <= doubtfulColumns; i++ {
			w.alias(v.column(i), channel{name: v.column(i), load: func() (*Signal, error) {
				channels, err := w.columns(v, nil)
				if err != nil || i >= len(channels) {
					return nil, cmp.Or(err, errors.New("the file ends before that column"))
				}
				return channels[i].load()
			}})
		}
		return []channel{w.radar(v)}
	}
	channels, err := w.columns(v, labels)
	if err != nil {
		return []channel{{name: v.name, load: func() (*Signal, error) { return nil, err }}}
	}
	for i := range min(len(labels), len(channels)) {
		w.alias(v.column(i), channels[i])
	}
	if count > maxColumns {
		w.radar(v) // so that it can be asked for as frames
	}
	return channels
}

// column returns the name of a column that has no label.
func (v variable) column(i int) string {
	if v.alone {
		return strconv.Itoa(i + 1)
	}
	return fmt.Sprintf("%s:%d", v.name, i+1)
}

// texts returns the labels, or else the units, of a matrix's n columns, or nil.
func (w *workspace) texts(matrix string, n int, units bool) []string {
	found := w.describing(matrix, func(v variable) bool {
		return len(v.text) == n && strings.HasPrefix(plain(v.name), "unit") == units && (n > 1 || units) && !binLabel.MatchString(v.text[n-1])
	})
	if i := slices.IndexFunc(found, func(v variable) bool { return units || labelsName.MatchString(plain(v.name)) }); i >= 0 {
		return found[i].text
	} else if found != nil && n > maxColumns {
		return found[0].text
	}
	return nil
}

// columns returns the channels of a vector, or of signals side by side, which run
// along the longer side. Those of them that hold times are the clocks of the others.
func (w *workspace) columns(v variable, labels []string) (channels []channel, err error) {
	t, err := v.read()
	if err != nil {
		return nil, err
	}
	m, err := t.matrix()
	if err != nil {
		return nil, fmt.Errorf("variable %q: %w", v.name, err)
	}
	traces := m.traces()
	units := w.texts(v.name, len(traces), true)
	var axes []clock.Axis
	for i, x := range traces {
		ch, label := channel{name: v.name, aside: isAxis(x) || (len(x) < minSamples || v.logical) && !v.alone}, ""
		if len(traces) > 1 {
			ch.name = v.column(i)
		}
		if i < len(labels) && strings.TrimSpace(labels[i]) != "" {
			label = strings.TrimSpace(labels[i])
			ch.name = strings.TrimPrefix(outer(v.name)+"."+label, ".")
		}
		if units != nil {
			ch.units = units[i]
		}
		if len(traces) == 1 {
			ch.aside = ch.aside || v.isClock
		} else if a := (clock.Axis{Name: cmp.Or(label, fmt.Sprint("column ", i+1)), Unit: ch.units, Times: x}); len(x) >= minSamples && clock.IsAxis(a, label == "" && isAxis(x)) {
			axes, ch.aside = append(axes, a), true
		}
		ch.load = func() (*Signal, error) {
			s := &Signal{Trace: slices.Clone(x)}
			w.time(s, v, label, axes)
			return s, nil
		}
		channels = append(channels, ch)
	}
	return channels, nil
}

// isAxis reports whether x rises and never falls, as time, range and counters do.
func isAxis(x []float64) bool { return slices.IsSorted(x) && x[0] < x[len(x)-1] }
