package manifest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/simulate"
)

// ErrTooShort is wrapped by the error for a recording in which no window fits.
var ErrTooShort = errors.New("too short for a window")

// A Sensor is what must be remembered of a set's recordings to treat a new one
// alike. The zero value stands for a paper's own simulated radar.
type Sensor struct {
	// Radar says that the recordings were a radar's, and taken as they were.
	// Traces says that some of them were its phase alone.
	Radar  bool `json:"radar"`
	Traces bool `json:"traces"`

	// The least depth of a subject, and of a recording, in the files' unit.
	SubjectDepth   float64 `json:"subject_depth"`
	RecordingDepth float64 `json:"recording_depth"`

	// Carrier, in hertz, is set if the displacement was a radar's phase in true metres.
	// It stands in for that of a new recording which names none.
	Carrier float64 `json:"carrier,omitempty"`
}

// The lengths of a window, in seconds, that an encoder may ask for.
const shortestWindow, longestWindow = 1, 600

// Windows encodes all of a new recording, in windows a quarter of their length
// apart, but from 1 to 5 s. It leaves out those that touch a gap. They have no class.
//
// The recording is scaled by its own depth, or by the shallowest subject's if that
// is more, so that one without breathing stays shallow. One under a tenth of the
// shallowest recording's is taken to be in another unit, and keeps its own. If the
// sensor has a carrier, a radar's recording is not scaled, but given in true metres.
func (s Sensor) Windows(t *chest.Trace, e Encoder) (*datasets.Windows, error) {
	setup := e.Setup()
	if !(setup.Seconds >= shortestWindow && setup.Seconds <= longestWindow) {
		return nil, fmt.Errorf("a window of %g s is not from %d to %d s long", setup.Seconds, shortestWindow, longestWindow)
	}
	x, err := newSignal(t)
	if err != nil {
		return nil, err
	}
	spans := datasets.Span{End: x.seconds}.Cut(setup.Seconds, min(max(math.Floor(setup.Seconds/4), 1), 5))
	if len(spans) == 0 {
		return nil, fmt.Errorf("its %.1f s are %w of %g s", x.seconds, ErrTooShort, setup.Seconds)
	}
	w := new(datasets.Windows)
	if spans = slices.DeleteFunc(spans, x.touchesGap); len(spans) == 0 {
		return w, nil
	}
	depth := x.depth
	if s.Matches(t) && depth >= s.RecordingDepth/10 {
		depth = max(depth, s.SubjectDepth)
	}
	r, err := x.recording(setup, depth, t.IQ != nil && (s.Radar || setup.AnyRadar) || s.Radar && s.Traces)
	if err != nil {
		return nil, err
	}
	if s.Carrier > 0 && s.Matches(t) {
		inMetres(r, cmp.Or(t.Carrier, s.Carrier))
	}
	inputs, shape, err := e.Encode(r, spans)
	if err != nil {
		return nil, err
	}
	w.Shape = shape
	for k, span := range spans {
		w.Items = append(w.Items, datasets.Window{Start: span.Start, End: span.End, X: inputs[k]})
	}
	return w, nil
}

// Channels returns what an encoder with that setup is given of each of one subject's
// traces. Gaps are bridged, so windows that touch one are for the caller to leave out.
// The displacement of a radar's trace that names its carrier is in true metres.
func (s Sensor) Channels(traces []*chest.Trace, setup Setup) ([][]datasets.Channel, error) {
	signals, depth, err := subjectSignals(traces)
	if err != nil {
		return nil, err
	}
	channels := make([][]datasets.Channel, len(traces))
	for i, x := range signals {
		r, err := x.recording(setup, depth, s.Radar)
		if err != nil {
			return nil, err
		}
		if s.Radar && traces[i].Carrier > 0 {
			inMetres(r, traces[i].Carrier)
		}
		channels[i] = r.Channels
	}
	return channels, nil
}

// SensorOf returns what must be remembered of each subject's traces, for [Sensor.Windows]
// to treat a new one as [Sensor.Channels] treats these. radar says that all are a radar's.
func SensorOf(subjects [][]*chest.Trace, radar bool) (Sensor, error) {
	s := Sensor{Radar: radar, SubjectDepth: math.MaxFloat64, RecordingDepth: math.MaxFloat64}
	for _, traces := range subjects {
		signals, depth, err := subjectSignals(traces)
		if err != nil {
			return Sensor{}, err
		}
		for i, t := range traces {
			s.SubjectDepth, s.RecordingDepth, s.Traces = min(s.SubjectDepth, depth), min(s.RecordingDepth, signals[i].depth), s.Traces || t.IQ == nil
			if radar {
				s.Carrier = cmp.Or(s.Carrier, t.Carrier)
			}
		}
	}
	return s, nil
}

// subjectSignals returns the signals of one subject's traces, and the depth of the deepest.
func subjectSignals(traces []*chest.Trace) (signals []*signal, depth float64, err error) {
	for _, t := range traces {
		x, err := newSignal(t)
		if err != nil {
			return nil, 0, err
		}
		signals, depth = append(signals, x), max(depth, x.depth)
	}
	return signals, depth, nil
}

// inMetres replaces the displacement of a radar's recording by what its phase measures.
func inMetres(r datasets.Recording, carrier float64) {
	displacement, _ := r.Channel(Displacement) // signal.recording gives both
	phase, _ := r.Channel(Phase)
	floats.ScaleTo(displacement, simulate.SpeedOfLight/(4*math.Pi*carrier), phase)
}

// Matches reports whether a trace is of the sensor's kind: a radar's, or not.
func (s Sensor) Matches(t *chest.Trace) bool {
	if t.IQ != nil {
		return s.Radar
	}
	return !s.Radar || s.Traces
}
