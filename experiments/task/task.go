// Package task says what is asked of a recording: the sensor that gives its
// channels, how windows are cut from it, and the classes to tell apart.
//
// A task knows no data set and no model. Its [Cutter] places windows and gives their
// truth, and an [Encoder] turns each into an input. One encoder serves simulated
// cohorts, named data sets, manifests and saved models, since all of them give it the
// channels of package manifest. The value of each part is its settings, so keep
// those plain.
package task

import (
	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/models/waveform"
)

// A Task is a question about windows of a recording.
type Task struct {
	Classes []string // of two, the second is the positive one
	Sensor  Sensor   // nil takes recordings that have the encoders' channels already
	Cutter  Cutter

	// Waveform gives the signal behind a window, of shape {length, 1} for a chest's
	// trace or {length, 2} for I and Q. It sets the length of the task's window, and
	// is the input of every method that has no encoder of its own.
	Waveform Encoder

	Rule waveform.Rule // classifies a waveform by thresholds from physiology; it may be nil
}

// Seconds returns the length of the task's window.
func (t Task) Seconds() float64 { return t.Waveform.Setup().Seconds }

// A Sensor turns recordings into ones with the channels that an encoder takes.
type Sensor interface {
	// Sense returns a recording for each of d's, in order. It leaves d unchanged.
	Sense(d *datasets.Dataset, setup manifest.Setup) ([]datasets.Recording, error)
}

// A Cutter places windows and gives their truth. It computes no input.
type Cutter interface {
	// Cut returns windows of so many seconds, in the order of their recordings, and without X.
	Cut(d *datasets.Dataset, classes []string, seconds float64, seed uint64) ([]datasets.Window, error)
}

// An Encoder turns windows of a recording into a model's inputs. Its Setup says
// how long a window it reads.
type Encoder = manifest.Encoder

// A PortableCutter says how it cuts recordings of which only labelled stretches are
// known, such as a manifest's. Any other cutter gives way to the zero [Sliding] there.
type PortableCutter interface {
	// Portable returns false if the cutter needs more than that, such as breath marks.
	Portable() (Sliding, bool)
}

// A PortableEncoder reads channels that only its study's own data has, or depends
// on whether recordings are a radar's. Any other encoder takes every recording.
type PortableEncoder interface {
	// Portable returns the encoder for other recordings, or false if there is none.
	// radar says that they are a radar's, and go through no simulated one.
	Portable(radar bool) (Encoder, bool)
}

// A SeededEncoder draws at random. A manifest and a saved model give it no seed.
type SeededEncoder interface {
	WithSeed(seed uint64) Encoder
}
