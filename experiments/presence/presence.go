// Package presence rebuilds Blehr's thesis "ANN based respiration detection
// using UWB radar" (NTNU, 2017): telling breathing from fans, lamps and other
// things that move to and fro.
//
// An impulse radar's RF frames are demodulated and gated to one range. The
// spectra of 20 s windows, a second apart, make images of 50 × 50 pixels, and a
// small convolutional network classifies them. docs/presence.md lists what the
// thesis leaves open, and what differs here.
package presence

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
)

// The classes, in the order of their indices. Respiration is the positive one.
const (
	noise       = "noise"
	respiration = "respiration"
)

var classes = []string{noise, respiration}

// Experiment describes the thesis.
func Experiment() *experiments.Experiment {
	return experiments.Define(experiments.Info{
		Name:     "presence",
		Title:    "Breathing against fans and lamps",
		Citation: "H. Blehr, ANN based respiration detection using UWB radar, master's thesis, NTNU, 2017",
		// Section 5.1.1: other recordings of the same situations, and some new situations.
		Paper: split.RecordingSplit{Test: 0.3, Unseen: []string{twoInBed, secondRobot}},
		Steps: steps,
	}, study)
}

func study(p experiments.Profile, data experiments.Data) experiments.Study {
	d := thesisDesign(p, data)
	if data.Name == datasets.Paired {
		return d.onPaired().Study(p, data)
	}
	// A stride that is no multiple of five meets each of a person's situations.
	tested := experiments.ByProfile(p, sampled{cohort{1, firstDecision}, 12}, sampled{cohort{3, firstDecision + 6}, 3}, sampled{cohort{6, firstDecision + 30}, 1})
	s := experiments.Study{
		Task: d.task(), Cohort: d.cohort, Tables: d.tables(p, data), Claims: claims(p, data),
		Methods: []experiments.Method{d.cnn(""), d.fullyConnected()}, Reduced: "presence-cnn: " + d.reduced(),
		Robustness: &experiments.Robustness{
			Method: d.cnn(""), Reduced: d.reduced(), Training: d.cohort, Tested: tested,
			TestedOn: fmt.Sprintf("tested on %d recordings of %g s", tested.Of.Sets*takesInSet/tested.Stride, tested.Of.Seconds),
			// The other carriers lie in the UWB band, from 3.1 to 10.6 GHz. The last is the X4's upper one.
			Radar: experiments.Radar{Distance: 1, Carrier: device().Carrier, Carriers: []float64{4.5e9, 6.5e9, 8.7e9}},
		},
	}
	switch {
	case data.Simulated():
		s.Tables = append(s.Tables, d.scenesTable())
	case data.MarkedBreathing(): // MARSH's 23 traces give about as many recordings as three sets
		s.Source = followed{Traces: data.Source, Sets: min(d.cohort.Sets, 3), Seconds: d.cohort.Seconds}
	}
	return s
}

// A design is the thesis's path from recordings to a network, or a variant of it.
type design struct {
	cohort   cohort
	cutter   decisions
	images   encoder
	network  network
	manifest bool // it is for a user's recordings
}

// thesisDesign returns that of appendices A.2 to A.4 at a profile's size.
func thesisDesign(p experiments.Profile, data experiments.Data) design {
	d := design{cutter: decisions{Every: 6}, images: thesisImages.halved(), network: deep(), manifest: data.Manifest()}
	n := &d.network
	switch p {
	case experiments.Smoke:
		d.cohort = cohort{Sets: 1, Seconds: 75}
		n.Filters, n.Hidden, n.Batch, n.Steps, n.Checks = 2, 8, 8, 6, 2
	case experiments.Full:
		d.cohort, d.cutter, d.images = cohort{Sets: 12, Seconds: 180}, decisions{Every: 1, Limit: 16000}, thesisImages
		n.Steps, n.Checks = 3000, 12
		if data.MarkedBreathing() { // a quarter as many things to learn
			n.Steps = 1800
		}
	default:
		d.cohort = cohort{Sets: 6, Seconds: 130}
		n.Filters, n.Hidden, n.Batch, n.Steps, n.Checks = 6, 96, 32, 2400, 8
	}
	if p != experiments.Full { // at the thesis's learning rate, small batches are too noisy to learn from
		n.SGD.Rate, n.SGD.Drops, n.SGD.DropFactor = 0.01, 1, 0.25
	}
	return d
}

func (d design) with(change func(*design)) design {
	change(&d)
	return d
}

// task's waveform is I and Q over the time that an image covers, at a rate that holds
// twice its band. Like an image, it is normalised, so that loudness tells nothing.
func (d design) task() task.Task {
	return task.Task{Classes: classes, Cutter: d.cutter, Rule: rule{}, Waveform: task.Waveform{
		Seconds: float64(d.images.seconds()), Channels: []string{manifest.I, manifest.Q}, Rate: 4, Normalise: true,
		SensorRate: frameRate, Carrier: device().Carrier,
	}}
}

// firstDecision is the second at which the thesis's first image is complete.
const firstDecision = windowSeconds + side - 1

// decisions says when in a recording a model is asked. All encoders share these
// instants, however far back each looks, so all rows sit the same test.
type decisions struct {
	Every int // seconds
	Limit int // most windows of a class; 0 is as many as the rarer class has
}

// Cut implements [task.Cutter]. It balances the classes by dropping windows at random (section 4.2.3).
func (at decisions) Cut(d *datasets.Dataset, classes []string, seconds float64, master uint64) (items []datasets.Window, _ error) {
	if at.Every < 1 || seconds < 1 || seconds > firstDecision {
		return nil, fmt.Errorf("inputs of %g s every %d s: they must be 1 to %d s long, and at least 1 s apart", seconds, at.Every, firstDecision)
	}
	for i, r := range d.Recordings {
		switch {
		case len(r.Spans) != 1 || !slices.Contains(classes, r.Spans[0].Label):
			return nil, fmt.Errorf("recording %s needs one span, labelled %s or %s", r.Name, noise, respiration)
		case r.Duration() < firstDecision:
			return nil, fmt.Errorf("recording %s lasts %.0f s, and an image takes %d s", r.Name, r.Duration(), firstDecision)
		}
		for end := float64(firstDecision); end <= r.Duration(); end += float64(at.Every) {
			items = append(items, datasets.Window{Recording: i, Start: end - seconds, End: end, Class: slices.Index(classes, r.Spans[0].Label)})
		}
	}
	return task.Balance(items, classes, at.Limit, seed.Rand(master, "balance")), nil
}

// Portable implements [task.PortableCutter]. It starts each kind of input as soon as a
// stretch holds one, so that recordings too short for an image can still feed the others.
func (at decisions) Portable() (task.Sliding, bool) {
	return task.Sliding{Hop: float64(at.Every), Balanced: true, PerClass: at.Limit}, true
}
