// Package datasets holds labelled recordings, the windows cut from them, and
// the loaders of the public data sets.
//
// A recording here is a few named signals at one sample rate. A radar's range
// bins have been reduced to such signals before a recording is made.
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
	if len(r.Channels) == 0 {
		return 0
	}
	return float64(len(r.Channels[0].Samples)) / r.SampleRate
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
