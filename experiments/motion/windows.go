package motion

import (
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// Windows of every length have the same centres, so that all are asked about the
// same instants. The first comes after the trackers' buffers have filled, and on a
// half second, since Table I's phases change on whole ones.
const (
	longestWindow = 10.0 // seconds
	firstCentre   = 20.5
)

// instants gives a window the class of the instant at its centre. Where the classes
// are rest and movement alone, a window that holds any coughing is left out.
type instants struct {
	Hop float64 // seconds between centres
}

// Cut implements [task.Cutter].
func (c instants) Cut(d *datasets.Dataset, classes []string, seconds float64, _ uint64) (items []datasets.Window, _ error) {
	if !(seconds > 0 && seconds <= longestWindow && c.Hop > 0) {
		return nil, fmt.Errorf("a window of %g s must be within %g s, and it and a hop of %g s must be positive", seconds, longestWindow, c.Hop)
	}
	for i, r := range d.Recordings {
		for centre := firstCentre; centre+longestWindow/2 <= r.Duration(); centre += c.Hop {
			window := datasets.Span{Start: centre - seconds/2, End: centre + seconds/2}
			if class, ok := classOf(window, r.Spans, classes); ok {
				items = append(items, datasets.Window{Recording: i, Start: window.Start, End: window.End, Class: class})
			}
		}
	}
	if items == nil {
		return nil, fmt.Errorf("no window: a recording needs labels and at least %g s", firstCentre+longestWindow/2)
	}
	return items, nil
}

// Portable implements [task.PortableCutter].
func (c instants) Portable() (task.Sliding, bool) {
	return task.Sliding{Hop: c.Hop, Centred: true}, true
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

// An encoder gives a window's phase in radians, one channel a radar, each less its
// mean. The paper's input is thus a waveform already.
type encoder struct {
	Seconds float64 `json:"seconds"`
	Stride  int     `json:"stride"`  // keep one frame in so many, after unwrapping
	Wrapped bool    `json:"wrapped"` // fold the phase back into ±π, as it is before unwrapping

	// These pick among a cohort's channels. Without a radar, the recording's one phase is taken.
	Radar    radar    `json:"-"`
	Selector selector `json:"-"`
}

func (e encoder) Setup() manifest.Setup {
	device := simulate.AWR1843()
	return manifest.Setup{Seconds: e.Seconds, SampleRate: device.FrameRate, Carrier: device.StartFrequency}
}

// Portable implements [task.PortableEncoder]. Other recordings are of one radar, whose range bin has been chosen already.
func (e encoder) Portable(bool) (task.Encoder, bool) {
	return encoder{Seconds: e.Seconds, Stride: e.Stride, Wrapped: e.Wrapped}, e.Radar == 0 || e.Radar != both && e.Selector == coherency
}

func (e encoder) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	var phases [][]float64
	for _, radar := range e.Radar.each() {
		name := manifest.Phase
		if radar != 0 {
			name = radar.channel(e.Selector)
		}
		phase, err := r.Channel(name)
		if err != nil {
			return nil, nil, err
		}
		if phases = append(phases, phase); e.Stride < 1 || e.Stride > len(phase) {
			return nil, nil, fmt.Errorf("a stride of %d frames makes no window", e.Stride)
		}
	}
	x, channels := make([][]float32, len(windows)), make([][]float64, len(phases))
	for i, w := range windows {
		for c, phase := range phases {
			channels[c] = e.thin(w.Of(phase, r.SampleRate))
		}
		x[i] = datasets.Float32s(channels...)
	}
	return x, []int{len(channels[0]), len(channels)}, nil
}

func (e encoder) thin(phase []float64) []float64 {
	var kept []float64
	for i := 0; i < len(phase); i += e.Stride {
		v := phase[i]
		if e.Wrapped {
			v = math.Remainder(v, 2*math.Pi)
		}
		kept = append(kept, v)
	}
	return dsp.RemoveMean(kept)
}
