package task

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
)

// AtCarrier is the zero [FrontEnd] for a model that was trained on another radar. Where
// a recording names its carrier, its phase is scaled to what the same motion would give
// at the encoder's. I and Q stay as they were recorded.
type AtCarrier struct{}

// Sense implements [Sensor].
func (AtCarrier) Sense(d *datasets.Dataset, setup manifest.Setup) ([]datasets.Recording, error) {
	sensed, err := FrontEnd{}.Sense(d, setup)
	for _, r := range sensed {
		if r.Carrier > 0 && setup.Carrier > 0 {
			phase, _ := r.Channel(manifest.Phase) // a front end always gives one
			floats.Scale(setup.Carrier/r.Carrier, phase)
		}
	}
	return sensed, err
}

// Mapped is [Sliding] for recordings that are only tested on, and whose labels are
// not the task's. A class may have no window.
type Mapped struct {
	Labels [][]string // for each class, the labels that count as it
	Hop    float64    // seconds from one window to the next; 0 is the window's length
}

// Cut implements [Cutter].
func (m Mapped) Cut(d *datasets.Dataset, _ []string, seconds float64, _ uint64) ([]datasets.Window, error) {
	classOf := func(label string) int {
		return slices.IndexFunc(m.Labels, func(labels []string) bool { return slices.Contains(labels, label) })
	}
	return windowsOf(d, classOf, Sliding{Hop: m.Hop}.place(seconds)), nil
}
