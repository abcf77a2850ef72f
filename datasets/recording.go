// Package datasets holds labelled recordings, the windows cut from them, and
// the named data sets: the public ones, and any that a program registers.
//
// A recording here is a few named signals at one sample rate, or a radar's
// frames of range bins, from which a task takes such signals.
package datasets

import (
	"fmt"
	"strings"
)

// Provenance says how much of a data set is real.
type Provenance string

// The kinds of provenance.
const (
	Simulated  Provenance = "simulated"
	RealMotion Provenance = "real-motion" // a real belt or impedance trace, through a simulated radar
	RealRadar  Provenance = "real-radar"
)

// A Dataset is a set of recordings of one provenance.
type Dataset struct {
	Provenance Provenance
	Recordings []Recording
}

// A Recording is one unbroken measurement of one person or object.
type Recording struct {
	Name       string // unique within its data set
	Subject    string // the person or object; recordings of one subject share it
	Kind       string // what was recorded, such as "fan" or "sitting"; may be empty
	SampleRate float64
	Channels   []Channel // all of one length
	Spans      []Span    // labelled stretches, in order of their starts
	Breaths    []float64 // times of each end of inspiration in seconds, where known

	Carrier float64        // of the radar, in hertz; 0 if there is none or it is not known
	Frames  [][]complex128 // baseband by frame and range bin, at SampleRate, where the bin has not been chosen
}

// A Channel is a named signal. NaN marks a sample that is not known.
type Channel struct {
	Name    string
	Samples []float64
}

// A Span labels the time from Start up to End, in seconds.
type Span struct {
	Start, End float64
	Label      string
}

// Duration returns the recording's length in seconds.
func (r Recording) Duration() float64 {
	switch {
	case len(r.Channels) > 0:
		return float64(len(r.Channels[0].Samples)) / r.SampleRate
	case len(r.Frames) > 0:
		return float64(len(r.Frames)) / r.SampleRate
	}
	return 0
}

// Channel returns the samples of the named channel.
func (r Recording) Channel(name string) ([]float64, error) {
	var names []string
	for _, c := range r.Channels {
		if c.Name == name {
			return c.Samples, nil
		}
		names = append(names, c.Name)
	}
	return nil, fmt.Errorf("recording %s has no channel %q; it has %s", r.Name, name, strings.Join(names, ", "))
}
