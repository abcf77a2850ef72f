package motion

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
)

// Windows of every length have the same centres, so that all are asked about the
// same instants. The first comes after the trackers' buffers have filled, and on a
// half second, since Table I's phases change on whole ones.
const (
	longestWindow = 10.0 // seconds
	firstCentre   = 20.5
)

// phaseWindows cuts the phase into windows, one channel a radar, each less its
// mean. A window has the class of the instant at its centre.
type phaseWindows struct {
	Radars   []radar
	Selector selector
	Wrapped  bool // fold the phase back into ±π, as it is before unwrapping

	// Classes is 3, or 2 for rest and movement alone: then a window that holds any
	// coughing is left out.
	Classes int

	Seconds, Hop float64 // a window's length, and the time between centres
	Stride       int     // keep one frame in so many, after unwrapping
}

// Extract implements [datasets.Features].
func (f phaseWindows) Extract(d *datasets.Dataset, _ uint64) (*datasets.Windows, error) {
	if err := f.check(d); err != nil {
		return nil, err
	}
	w := &datasets.Windows{Classes: []string{resting, movement, cough}[:f.Classes]}
	for i, rec := range d.Recordings {
		items, err := f.cut(rec, w.Classes)
		if err != nil {
			return nil, fmt.Errorf("recording %s: %w", rec.Name, err)
		}
		for _, item := range items {
			item.Recording = i
			w.Items = append(w.Items, item)
		}
	}
	if len(w.Items) == 0 {
		return nil, fmt.Errorf("no window: a recording needs labels and at least %g s", firstCentre+longestWindow/2)
	}
	w.Shape = []int{len(w.Items[0].X) / len(f.Radars), len(f.Radars)}
	return w, nil
}

func (f phaseWindows) check(d *datasets.Dataset) error {
	switch {
	case len(f.Radars) == 0:
		return errors.New("windows need at least one radar")
	case f.Classes != 2 && f.Classes != 3:
		return fmt.Errorf("there are 2 or 3 classes, not %d", f.Classes)
	case !(f.Seconds > 0 && f.Seconds <= longestWindow):
		return fmt.Errorf("a window of %g s is not above 0 and within %g s", f.Seconds, longestWindow)
	case !(f.Hop > 0) || f.Stride < 1:
		return fmt.Errorf("a hop of %g s and a stride of %d frames must both be positive", f.Hop, f.Stride)
	}
	for _, rec := range d.Recordings {
		if first := d.Recordings[0]; rec.SampleRate != first.SampleRate {
			return fmt.Errorf("recording %s has a frame rate of %g Hz, and %s of %g Hz", rec.Name, rec.SampleRate, first.Name, first.SampleRate)
		}
	}
	return nil
}

func (f phaseWindows) cut(rec datasets.Recording, classes []string) ([]datasets.Window, error) {
	phases := make([][]float64, len(f.Radars))
	for i, r := range f.Radars {
		var err error
		if phases[i], err = rec.Channel(r.channel(f.Selector)); err != nil {
			return nil, err
		}
	}
	var items []datasets.Window
	for centre := firstCentre; centre+longestWindow/2 <= rec.Duration(); centre += f.Hop {
		window := datasets.Span{Start: centre - f.Seconds/2, End: centre + f.Seconds/2}
		class, ok := classOf(window, rec.Spans, classes)
		if !ok {
			continue
		}
		channels := make([][]float64, len(phases))
		for i, phase := range phases {
			channels[i] = f.prepare(window.Of(phase, rec.SampleRate))
		}
		items = append(items, datasets.Window{Start: window.Start, End: window.End, Class: class, X: datasets.Float32s(channels...)})
	}
	return items, nil
}

// classOf returns the class at the window's centre. ok is false if that has no
// label, or if the window reaches into a span that is none of the classes.
func classOf(window datasets.Span, spans []datasets.Span, classes []string) (class int, ok bool) {
	centre := (window.Start + window.End) / 2
	for _, s := range spans {
		if s.End <= window.Start || s.Start >= window.End {
			continue
		}
		i := slices.Index(classes, s.Label)
		if i < 0 {
			return 0, false
		}
		if s.Start <= centre && centre < s.End {
			class, ok = i, true
		}
	}
	return class, ok
}

func (f phaseWindows) prepare(phase []float64) []float64 {
	var kept []float64
	for i := 0; i < len(phase); i += f.Stride {
		v := phase[i]
		if f.Wrapped {
			v = math.Remainder(v, 2*math.Pi)
		}
		kept = append(kept, v)
	}
	return dsp.RemoveMean(kept)
}
