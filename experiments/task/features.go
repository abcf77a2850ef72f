package task

import (
	"errors"
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
)

// Features are a task's windows through one encoder. They implement [datasets.Features].
type Features struct {
	Classes []string
	Sensor  Sensor
	Cutter  Cutter
	Encoder Encoder
}

// Features returns the task's windows through an encoder; nil stands for its waveform.
func (t Task) Features(e Encoder) Features {
	if e == nil {
		e = t.Waveform
	}
	return Features{t.Classes, t.Sensor, t.Cutter, e}
}

// Extract cuts d's windows, and encodes them.
func (f Features) Extract(d *datasets.Dataset, seed uint64) (*datasets.Windows, error) {
	if f.Cutter == nil || f.Encoder == nil {
		return nil, errors.New("a task needs a Cutter, and a Waveform or a method's Encoder")
	}
	e, recordings := f.Encoder, d.Recordings
	if seeded, ok := e.(SeededEncoder); ok {
		e = seeded.WithSeed(seed)
	}
	items, err := f.Cutter.Cut(d, f.Classes, e.Setup().Seconds, seed)
	if err == nil && f.Sensor != nil {
		recordings, err = f.Sensor.Sense(d, e.Setup())
	}
	if err != nil {
		return nil, err
	}
	w := &datasets.Windows{Classes: f.Classes, Items: items}
	return w, manifest.Encode(w, func(i int, spans []datasets.Span) ([][]float32, []int, error) {
		x, shape, err := e.Encode(recordings[i], spans)
		if err != nil {
			err = fmt.Errorf("recording %s: %w", d.Recordings[i].Name, err)
		}
		return x, shape, err
	})
}

// Portable returns the features for recordings of which only labelled stretches
// are known, or false if they need more. radar says that those are a radar's.
func (f Features) Portable(radar bool) (Features, bool) {
	sliding, suits := Sliding{}, f.Sensor == nil || f.Sensor == Sensor(FrontEnd{})
	if c, ok := f.Cutter.(PortableCutter); ok && suits {
		sliding, suits = c.Portable()
	}
	if e, ok := f.Encoder.(PortableEncoder); ok && suits {
		f.Encoder, suits = e.Portable(radar)
	}
	return Features{f.Classes, FrontEnd{}, sliding, f.Encoder}, suits
}

// Method returns the portable features in the form that a manifest takes.
func (f Features) Method(radar bool) (manifest.Method, bool) {
	f, ok := f.Portable(radar)
	return f.Cutter.(Sliding).method(f.Encoder), ok
}
