package rate

import (
	"fmt"
	"slices"
	"sort"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
)

const (
	lowHertz, highHertz = 0.1, 2
	filterOrder         = 4

	// Spectra are taken at this rate, which holds the whole band at a 32nd of the work.
	spectrumRate = 8
)

// segments cuts recordings into segments that do not overlap, and gives each one's spectrum.
type segments struct {
	Channel    string
	Seconds    float64
	Spectrum   spectrum
	Unfiltered bool // leave out the Butterworth filter
	ByMarks    bool // label by the breath marks even where a session has a label
}

func (s segments) Extract(d *datasets.Dataset, _ uint64) (*datasets.Windows, error) {
	transform, err := s.Spectrum.plan(int(s.Seconds * spectrumRate))
	if err != nil {
		return nil, err
	}
	w := &datasets.Windows{Classes: classes}
	for i, r := range d.Recordings {
		x, err := s.prepare(r)
		if err != nil {
			return nil, fmt.Errorf("recording %s: %w", r.Name, err)
		}
		for _, session := range r.Spans {
			for _, span := range session.Cut(s.Seconds, s.Seconds) {
				class, ok := s.class(r, span)
				if !ok {
					continue
				}
				values, err := transform(dsp.RemoveMean(span.Of(x, spectrumRate)))
				if err != nil {
					return nil, fmt.Errorf("recording %s at %g s: %w", r.Name, span.Start, err)
				}
				w.Shape = []int{len(values)}
				w.Items = append(w.Items, datasets.Window{Recording: i, Start: span.Start, End: span.End, Class: class, X: datasets.Float32s(values)})
			}
		}
	}
	return w, nil
}

// prepare removes the DC value, band-passes and lowers the sample rate.
func (s segments) prepare(r datasets.Recording) ([]float64, error) {
	x, err := r.Channel(s.Channel)
	if err != nil {
		return nil, err
	}
	x = dsp.RemoveMean(x)
	if !s.Unfiltered {
		filter, err := dsp.BandPass(filterOrder, lowHertz, highHertz, r.SampleRate)
		if err != nil {
			return nil, err
		}
		if x, err = filter.ZeroPhase(x); err != nil {
			return nil, err
		}
	}
	return dsp.Resample(x, r.SampleRate, spectrumRate)
}

// class returns a segment's class, if that can be told.
func (s segments) class(r datasets.Recording, span datasets.Span) (int, bool) {
	if class := slices.Index(classes, span.Label); class >= 0 && !s.ByMarks {
		return class, true
	}
	perMinute, ok := r.BreathRate(span)
	return sort.Search(len(borders), func(i int) bool { return perMinute < borders[i] }), ok
}
