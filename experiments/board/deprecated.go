package board

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
	"github.com/respbench/respbench/models/waveform"
)

// The names in this file were released before experiments.Study. They build a
// leaderboard by hand, from the same parts as a study's.

// windowLength falls back on the variant, for a leaderboard whose rows were written by hand.
func windowLength(row experiments.Row) float64 {
	named, _ := time.ParseDuration(row.Variant)
	return cmp.Or(row.WindowLength, named.Seconds())
}

// A Task is one paper's question, asked of one data set and one length of window.
//
// Deprecated: Use [task.Task] in an [experiments.Study].
type Task struct {
	Source datasets.Source

	// Waveform gives the windows that the paper's own model is scored on, of shape
	// {length, 1} for a chest's trace or {length, 2} for I and Q.
	Waveform datasets.Features
	Seconds  float64 // of a window
	Rate     float64 // of Waveform, in hertz

	Own  []experiments.Row // the paper's models on their own inputs
	Rule Judge             // of Waveform; it may be nil
}

// Variant names the task's rows by their window, as "15s".
func (t Task) Variant() string { return fmt.Sprintf("%gs", t.Seconds) }

// Table returns a paper's leaderboard, without the other papers' models. reduced
// says how the paper's own fall short of their full size.
//
// Deprecated: [experiments.Define] makes the leaderboard of a study.
func Table(paper string, p experiments.Profile, reduced string, tasks ...Task) experiments.Table {
	table := experiments.Baselines(p, task.Task{Waveform: task.Waveform{}})
	table.Rows, table.Reduced = nil, strings.Trim(reduced+"; "+table.Reduced, "; ")
	for _, t := range tasks {
		like, first := task.Task{Waveform: task.Waveform{Seconds: t.Seconds}}, 0
		if t.Rule != nil {
			like.Rule, first = atRate{t.Rule, t.Rate}, 1
		}
		rows := experiments.Baselines(p, like).Rows
		for i := range rows {
			rows[i].Source, rows[i].Features = t.Source, t.Waveform
		}
		for i, own := range t.Own {
			row := own.As(t.Variant())
			row.Model, row.WindowLength = paper+"-"+own.Model, t.Seconds
			rows = slices.Insert(rows, first+i, row)
		}
		table.Rows = append(table.Rows, rows...)
	}
	return table
}

// A Judge is a [waveform.Rule].
type Judge interface {
	Class(channels [][]float64, rate float64) (int, error)
}

// atRate gives a judge the rate that its task states.
type atRate struct {
	Judge Judge
	Rate  float64
}

func (a atRate) Class(channels [][]float64, _ float64) (int, error) {
	return a.Judge.Class(channels, a.Rate)
}

// An Entrant is a model that is given every task's waveform, as an [experiments.Method] is.
type Entrant struct {
	Name     string
	New      func(seconds float64) models.Model // returns it unfitted, for windows of that length
	Validate bool                               // it needs a validation set, which takes a fifth of the subjects
}

// Guests returns a paper's cross-task models, and says how they fall short at that profile.
type Guests func(experiments.Profile) (entrants []Entrant, reduced string)

// Entrants returns those of a paper's cross-task methods that run at a profile, as [Guests] does.
func Entrants(p experiments.Profile, methods []experiments.Method) (entrants []Entrant, reduced string) {
	var notes []string
	for _, m := range methods {
		if !m.RunsAt(p) {
			continue
		}
		entrants = append(entrants, Entrant{Name: m.Name, Validate: m.Validate, New: func(seconds float64) models.Model {
			return m.On(task.Task{Waveform: task.Waveform{Seconds: seconds}}).New()
		}})
		if m.Reduced != "" && !slices.Contains(notes, m.Reduced) {
			notes = append(notes, m.Reduced)
		}
	}
	return entrants, strings.Join(notes, "; ")
}

// Invite returns e with the papers' models on its leaderboard, where their names are free.
//
// Deprecated: Use [experiments.AddCrossTask].
func Invite(e *experiments.Experiment, papers ...Guests) *experiments.Experiment {
	return change(e, func(t *experiments.Table, p experiments.Profile) {
		for _, guests := range papers {
			entrants, reduced := guests(p)
			before := len(t.Rows)
			for _, entrant := range entrants {
				t.Rows = add(t.Rows, entrant, true)
			}
			if len(t.Rows) > before {
				t.Reduced = strings.Trim(t.Reduced+"; "+reduced, "; ")
			}
		}
	})
}

// An Input is a [waveform.Transform].
type Input interface {
	Rate() float64
	Plan(length int) (func(channels [][]float64) ([]float64, error), error)
}

// Adapted is [waveform.Adapted].
//
// Deprecated: Give an [experiments.Method] a Transform.
type Adapted struct {
	Model    models.Model
	Input    Input   // nil leaves the waveform as it is
	Seconds  float64 // of a window
	PerClass int     // if positive, the most windows of a class to train on

	shape []int
}

func (a *Adapted) adapted() *waveform.Adapted {
	return &waveform.Adapted{Model: a.Model, Transform: a.Input, Seconds: a.Seconds, PerClass: a.PerClass, Shape: a.shape}
}

// Fit implements [models.Model].
func (a *Adapted) Fit(ctx context.Context, t models.Training) error {
	a.shape = t.Shape
	return a.adapted().Fit(ctx, t)
}

// Predict implements [models.Model].
func (a *Adapted) Predict(x [][]float32) ([][]float64, error) { return a.adapted().Predict(x) }

// Parameters implements [models.Sized].
func (a *Adapted) Parameters() int { return a.adapted().Parameters() }

// AdaptNetwork is [waveform.Adapt] for a network.
//
// Deprecated: Give an [experiments.Method] a Transform.
func AdaptNetwork(n *neural.Network, in Input, seconds float64) models.Model {
	return waveform.Adapt(n, in, seconds, 0)
}

// A Waveform is a [task.Waveform] of the windows of other features.
//
// Deprecated: Use [task.Waveform].
type Waveform struct {
	Of datasets.Features

	Channels []string // of the source's recordings
	Recorded []string // those of package manifest that stand in for them

	Low, High float64 // of a Butterworth band-pass of order 4, in hertz; zero leaves it out
	Rate      float64 // hertz
	Gain      float64 // zero is 1
	Normalise bool    // divide a window by its root mean square
	Seconds   float64 // if positive, widens each window to this length about its centre
}

func (f Waveform) encoder(channels []string, s manifest.Setup) task.Waveform {
	return task.Waveform{
		Seconds: cmp.Or(f.Seconds, s.Seconds), Channels: channels, Rate: f.Rate, Low: f.Low, High: f.High,
		Gain: f.Gain, Normalise: f.Normalise, SensorRate: s.SampleRate, Carrier: s.Carrier,
	}
}

// Extract implements [datasets.Features].
func (f Waveform) Extract(d *datasets.Dataset, seed uint64) (*datasets.Windows, error) {
	w, err := f.Of.Extract(d, seed)
	if err != nil {
		return nil, err
	}
	for i := range w.Items {
		if item := &w.Items[i]; f.Seconds > 0 {
			centre := (item.Start + item.End) / 2
			item.Start, item.End = centre-f.Seconds/2, centre+f.Seconds/2
		}
	}
	w.Shape = nil
	return w, manifest.Encode(w, func(i int, spans []datasets.Span) ([][]float32, []int, error) {
		return f.encoder(f.Channels, manifest.Setup{Seconds: spans[0].End - spans[0].Start}).Encode(d.Recordings[i], spans)
	})
}

// Recut returns the paper's features, and the encoder that replaces theirs. By it
// the runner carries a waveform over to a manifest.
func (f Waveform) Recut() (datasets.Features, func(manifest.Setup) manifest.Encoder) {
	return f.Of, func(s manifest.Setup) manifest.Encoder { return f.encoder(f.Recorded, s) }
}
