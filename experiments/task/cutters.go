package task

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/internal/seed"
)

// Sliding cuts each labelled stretch into windows a hop apart. It leaves out those
// that touch a gap, and the stretches whose label is no class.
type Sliding struct {
	Hop float64 // seconds from one window to the next; 0 is the window's length

	// Centred gives a window the label at its centre. Otherwise it lies wholly within its stretch.
	Centred bool

	// Balanced keeps equally many windows of each class, drawn at random: as many
	// as the rarest has, or PerClass if that is positive and less.
	Balanced bool
	PerClass int
	Draw     int // tells such draws apart
}

func (s Sliding) method(e Encoder) manifest.Method {
	m := manifest.Method{Encoder: e, Hop: s.Hop, Centred: s.Centred, Balanced: s.Balanced, PerClass: s.PerClass, Draw: s.Draw}
	if m.Hop == 0 && e != nil {
		m.Hop = e.Setup().Seconds
	}
	return m
}

// Portable implements [PortableCutter].
func (s Sliding) Portable() (Sliding, bool) { return s, true }

// Cut implements [Cutter].
func (s Sliding) Cut(d *datasets.Dataset, classes []string, seconds float64, master uint64) ([]datasets.Window, error) {
	items, err := labelled(d, classes, seconds, s.place(seconds))
	if err != nil || !s.Balanced {
		return items, err
	}
	return Balance(items, classes, s.PerClass, seed.Rand(master, "balance", s.Draw)), nil
}

// A placing returns the windows of a recording's stretch.
type placing func(r datasets.Recording, stretch datasets.Span) []datasets.Span

func (s Sliding) place(seconds float64) placing {
	m := s.method(Waveform{Seconds: seconds})
	return func(r datasets.Recording, stretch datasets.Span) []datasets.Span {
		return m.Spans(stretch, r.Duration())
	}
}

// Last takes one window from each labelled stretch: its last seconds. It leaves out
// those that touch a gap, and the stretches that are shorter than Shortest, so that
// windows of any length up to that end at the same instants.
type Last struct {
	Shortest float64 // seconds
}

// Cut implements [Cutter].
func (l Last) Cut(d *datasets.Dataset, classes []string, seconds float64, _ uint64) ([]datasets.Window, error) {
	const rounding = 1e-9
	return labelled(d, classes, seconds, func(_ datasets.Recording, s datasets.Span) []datasets.Span {
		if s.End-s.Start < max(l.Shortest, seconds)-rounding {
			return nil
		}
		return []datasets.Span{{Start: max(s.End-seconds, 0), End: s.End}}
	})
}

// labelled returns the windows that place finds in each stretch whose label is a class. Each class must have one.
func labelled(d *datasets.Dataset, classes []string, seconds float64, place placing) ([]datasets.Window, error) {
	items := windowsOf(d, func(label string) int { return slices.Index(classes, label) }, place)
	if class, lacking := Lacking(items, classes); lacking {
		return nil, fmt.Errorf("no recording holds an unbroken %g s that is labelled %s", seconds, class)
	}
	return items, nil
}

// windowsOf leaves out the stretches for whose label classOf is negative.
func windowsOf(d *datasets.Dataset, classOf func(label string) int, place placing) (items []datasets.Window) {
	for i, r := range d.Recordings {
		for _, stretch := range r.Spans {
			class := classOf(stretch.Label)
			if class < 0 {
				continue
			}
			for _, w := range place(r, stretch) {
				if known(r, w) {
					items = append(items, datasets.Window{Recording: i, Start: w.Start, End: w.End, Class: class})
				}
			}
		}
	}
	return items
}

// known reports whether w lies within r, and all its samples there are known.
func known(r datasets.Recording, w datasets.Span) bool {
	first, end := int(math.Round(w.Start*r.SampleRate)), int(math.Round(w.End*r.SampleRate))
	if first < 0 || end > int(math.Round(r.Duration()*r.SampleRate)) {
		return false
	}
	for n := first; n < end; n++ {
		if slices.ContainsFunc(r.Channels, func(c datasets.Channel) bool { return n >= len(c.Samples) || math.IsNaN(c.Samples[n]) }) ||
			n < len(r.Frames) && slices.ContainsFunc(r.Frames[n], cmplx.IsNaN) {
			return false
		}
	}
	return true
}

// Lacking returns the first class that none of the windows has, if there is one.
func Lacking(items []datasets.Window, classes []string) (class string, lacking bool) {
	for i, class := range classes {
		if !slices.ContainsFunc(items, func(w datasets.Window) bool { return w.Class == i }) {
			return class, true
		}
	}
	return "", false
}

// Balance is [datasets.Windows.Balance] for a cutter's windows.
func Balance(items []datasets.Window, classes []string, limit int, rng *rand.Rand) []datasets.Window {
	w := datasets.Windows{Classes: classes, Items: items}
	w.Balance(limit, rng)
	return w.Items
}
