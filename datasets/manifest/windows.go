package manifest

import (
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/seed"
)

// A Cut is the windows that a method takes from a set, without their inputs.
type Cut struct {
	datasets.Windows

	Gapped int   // windows left out because they touch a gap
	Short  []Row // in which no window fits

	// Unused says which file is too short to give any window, if one is. Lacking
	// says which class has no window, if one has none.
	Unused, Lacking error
}

// Cut says which windows m takes. classes are the set's, in any order.
func (s *Set) Cut(m Method, classes []string, master uint64) Cut {
	c, seconds := Cut{Windows: datasets.Windows{Classes: classes}}, m.Encoder.Setup().Seconds
	for i, t := range s.takes {
		before := len(c.Short)
		for _, row := range t.rows {
			spans := m.Spans(datasets.Span{Start: row.Start, End: row.End}, t.seconds)
			if len(spans) == 0 {
				c.Short = append(c.Short, row)
			}
			for _, w := range spans {
				if t.touchesGap(w) {
					c.Gapped++
				} else {
					c.Items = append(c.Items, datasets.Window{Recording: i, Start: w.Start, End: w.End, Class: slices.Index(classes, row.Label)})
				}
			}
		}
		if len(c.Short)-before == len(t.rows) && c.Unused == nil {
			c.Unused = s.tooShort(t.rows[0], seconds)
		}
	}
	slices.SortFunc(c.Short, func(a, b Row) int { return a.Number - b.Number })
	for class, name := range classes {
		if !slices.ContainsFunc(c.Items, func(w datasets.Window) bool { return w.Class == class }) {
			c.Lacking = s.lacking(name, c.Short, seconds)
			break
		}
	}
	if m.Balanced {
		c.Balance(m.PerClass, seed.Rand(master, "balance", m.Draw))
	}
	return c
}

// Spans returns the windows of a labelled stretch, in a recording of so many seconds.
func (m Method) Spans(s datasets.Span, recorded float64) []datasets.Span {
	seconds := m.Encoder.Setup().Seconds
	if !m.Centred {
		return s.Cut(seconds, m.Hop)
	}
	first, last := max(s.Start, seconds/2), min(s.End, recorded-seconds/2) // where a centre may lie
	if last < first {
		return nil
	}
	hops := max(math.Floor((last-first)/m.Hop), 1) - 1
	start := (first + last - hops*m.Hop - seconds) / 2
	return datasets.Span{Start: start, End: start + hops*m.Hop + seconds}.Cut(seconds, m.Hop)
}

func (s *Set) tooShort(row Row, seconds float64) error {
	return s.manifest.fault(row, fmt.Errorf("its %.4g s are %w of %g s", row.End-row.Start, ErrTooShort, seconds))
}

func (s *Set) lacking(class string, short []Row, seconds float64) error {
	if i := slices.IndexFunc(short, func(row Row) bool { return row.Label == class }); i >= 0 {
		return fmt.Errorf("%w, and no other row gives one labelled %q", s.tooShort(short[i], seconds), class)
	}
	row := s.manifest.Rows[slices.IndexFunc(s.manifest.Rows, func(row Row) bool { return row.Label == class })]
	return s.manifest.fault(row, fmt.Errorf("every window of %g s that is labelled %q touches a gap", seconds, class))
}

// Windows returns the windows of [Set.Cut] with their inputs.
func (s *Set) Windows(m Method, classes []string, master uint64) (*datasets.Windows, error) {
	c := s.Cut(m, classes, master)
	if c.Lacking != nil {
		return nil, c.Lacking
	}
	return &c.Windows, Encode(&c.Windows, func(i int, spans []datasets.Span) (x [][]float32, shape []int, err error) {
		t := s.takes[i]
		r, err := t.recording(m.Encoder.Setup(), t.subjectDepth, s.Sensor.Radar)
		if err == nil {
			x, shape, err = m.Encoder.Encode(r, spans)
		}
		if err != nil {
			err = s.manifest.fault(t.rows[0], err)
		}
		return x, shape, err
	})
}
