// Package trained keeps the models that `respbench run --save-model` trains, and
// applies them to new recordings.
//
// A model is a folder with its description, model.json, and its weights. It opens
// in every later release; docs/recordings.md gives the format.
package trained

import (
	"fmt"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
)

// A Description says what a model is, and what it learned from.
type Description struct {
	Experiment string              `json:"experiment"`
	Data       string              `json:"data"`
	Provenance datasets.Provenance `json:"provenance"`
	Model      string              `json:"model"`
	Variant    string              `json:"variant"`
	Profile    experiments.Profile `json:"profile"`
	Seed       uint64              `json:"seed,string"`
	World      string              `json:"world,omitempty"` // empty for the default
	Run        time.Time           `json:"run"`             // when the run that trained it began

	Classes      []string `json:"classes"`
	Windows      int      `json:"windows"` // that it learned from
	Undertrained bool     `json:"undertrained"`

	// BalancedAccuracy is that of its row of the table under Protocol. The model
	// itself has seen all the data, and has had no test.
	BalancedAccuracy float64              `json:"balanced_accuracy"`
	Protocol         experiments.Protocol `json:"protocol"`
}

// String names the model and its data: "rate svm cwt-30s, trained on lab.csv".
func (d Description) String() string {
	return strings.TrimSpace(d.Experiment+" "+d.Model+" "+d.Variant) + ", trained on " + d.Data
}

// A Model is a paper's processing and a classifier that has been fitted to it.
type Model struct {
	Description
	Dir string // its folder

	encoder    manifest.Encoder
	sensor     manifest.Sensor
	classifier models.Model
}

// A Window is a stretch of a recording, and what a model makes of it.
type Window struct {
	Start         float64   `json:"start"` // seconds
	End           float64   `json:"end"`
	Class         string    `json:"class"`         // the likeliest
	Probabilities []float64 `json:"probabilities"` // in the order of the model's Classes
}

// Seconds returns the length of the model's window, which is the least that a recording must last.
func (m *Model) Seconds() float64 { return m.encoder.Setup().Seconds }

// Classify applies the model to the whole of a trace, which [chest.Find] gives.
// Its windows are in order and overlap: they are a quarter of their length apart,
// but from 1 to 5 s. Those that touch a gap are left out. The error for a trace
// that is shorter than one wraps [manifest.ErrTooShort].
func (m *Model) Classify(t *chest.Trace) ([]Window, error) {
	inputs, err := m.sensor.Windows(t, m.encoder)
	if err != nil {
		return nil, fmt.Errorf("%v, cannot take the recording: %w", m, err)
	}
	x := make([][]float32, len(inputs.Items))
	for i, w := range inputs.Items {
		x[i] = w.X
	}
	if len(x) == 0 {
		return nil, nil
	}
	probabilities, err := m.classifier.Predict(x)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.Dir, err)
	}
	windows := make([]Window, len(x))
	for i, p := range probabilities {
		if len(p) != len(m.Classes) || floats.HasNaN(p) {
			return nil, fmt.Errorf("%s is damaged: it names %d classes, and gives the probabilities %v", m.Dir, len(m.Classes), p)
		}
		windows[i] = Window{inputs.Items[i].Start, inputs.Items[i].End, m.Classes[floats.MaxIdx(p)], p}
	}
	return windows, nil
}

// Cautions returns the reasons, if there are any, to doubt what the model makes of a trace.
func (m *Model) Cautions(t *chest.Trace) (cautions []string) {
	if m.Profile == experiments.Smoke {
		cautions = append(cautions, "the model was trained under the smoke profile, whose figures mean nothing")
	} else if m.Undertrained {
		cautions = append(cautions, "the model's training had not levelled off")
	}
	switch {
	case m.Provenance == datasets.Simulated:
		cautions = append(cautions, "the model has seen only simulated recordings")
	case m.sensor.Matches(t):
	case m.sensor.Radar:
		cautions = append(cautions, "the model learned from a radar's I and Q, which this recording lacks")
	default:
		cautions = append(cautions, "the model learned from belts or other traces, and this recording is a radar's")
	}
	if m.sensor.Carrier > 0 && t.Carrier == 0 && m.sensor.Matches(t) {
		cautions = append(cautions, fmt.Sprintf("the recording names no carrier, so it is taken to be from a radar of %.4g GHz, like those that the model learned from", m.sensor.Carrier/1e9))
	}
	return cautions
}

// Best returns the first of the models, as [Load] orders them, whose window fits
// in so many seconds. If none does, it returns the first with the shortest window.
func Best(list []*Model, seconds float64) (best *Model) {
	for _, m := range list {
		if m.Seconds() <= seconds {
			return m
		}
		if best == nil || m.Seconds() < best.Seconds() {
			best = m
		}
	}
	return best
}
