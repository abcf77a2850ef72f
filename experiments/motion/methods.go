package motion

import (
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
	"github.com/respbench/respbench/simulate"
)

// A design is all that a row of the CNN can vary.
type design struct {
	result
	profile experiments.Profile
	data    experiments.Data
	encoder encoder
	balance neural.Balance
}

// paperDesign returns the design behind one part of Table III. In place of the
// paper's class weights, quick draws the classes equally often: the expected loss
// is the same, and levels off in fewer steps.
func paperDesign(p experiments.Profile, data experiments.Data, r result) design {
	return design{
		result: r, profile: p, data: data,
		encoder: encoder{Seconds: 5, Stride: experiments.ByProfile(p, 25, 5, 1), Radar: r.radar, Selector: coherency},
		balance: experiments.ByProfile(p, neural.WeightClasses, neural.SampleClasses, neural.WeightClasses),
	}
}

func (d design) task() task.Task {
	return task.Task{Classes: classes[:d.classes], Cutter: instants{Hop: d.hop()}, Waveform: d.encoder, Rule: rule{}}
}

// hop is the seconds from one window to the next.
func (d design) hop() float64 { return experiments.ByProfile(d.profile, 3.0, 1, 1) }

// method is the CNN, with Table III's figures. Those are for a position of the radar that a manifest does not give.
func (d design) method() experiments.Method {
	m := experiments.Method{Name: "cnn", New: func() models.Model { return network(d.profile, d.balance) }, Validate: true}
	if !d.data.Manifest() {
		m.Variant, m.Published = d.name(), d.figures()
	}
	return m
}

// CrossTask returns the paper's network on any task's waveform.
func CrossTask(p experiments.Profile) []experiments.Method {
	const quickSteps = 600 // fewer than on its native task, since other windows are up to six times as long
	return []experiments.Method{{
		Name: "motion-cnn", Validate: true, Least: experiments.Quick, // each length of window is a network to compile
		Reduced: experiments.ByProfile(p, "",
			fmt.Sprintf("motion-cnn has 8 filters, and at most %d steps", quickSteps), fmt.Sprintf("motion-cnn takes at most %d steps", fullSteps)),
		New: func() models.Model {
			n := network(p, neural.SampleClasses)
			if p == experiments.Quick {
				n.Steps = quickSteps
			}
			return n
		},
	}}
}

// A block is two equal convolutions, batch normalisation, pooling and dropout.
type block struct{ kernel, filters int }

// layers returns Table II with the given dropout rate and blocks, less the output
// layer, which the trainer adds.
func layers(dropout float64, blocks ...block) []neural.Layer {
	var all []neural.Layer
	for _, b := range blocks {
		conv := neural.Conv1D{Kernel: b.kernel, Filters: b.filters, Same: true, L2: 0.01}
		all = append(all, conv, neural.ELU{}, conv, neural.ELU{}, neural.BatchNorm{}, neural.MaxPool1D{Size: 2}, neural.Dropout{Rate: dropout})
	}
	return append(all, neural.Dense{Units: 40}, neural.ELU{}, neural.Dropout{Rate: dropout})
}

// Caps on the steps of one training.
const (
	smokeSteps = 10
	quickSteps = 5000
	fullSteps  = 4900 // 32 epochs of three classes
)

// network returns the paper's CNN and its training, reduced for the profile.
func network(p experiments.Profile, balance neural.Balance) *neural.Network {
	n := &neural.Network{
		Layers:    layers(0.5, block{50, 64}, block{50, 64}, block{25, 32}),
		Optimiser: neural.Adam{Rate: 1e-4}, Batch: 32, Balance: balance, Standardise: true,
		Epochs: 300, Patience: 20, Keep: neural.KeepBestLoss,
		MinSteps: 1000, // on a small fraction, twenty epochs are too few steps to judge by
		MaxSteps: fullSteps,
	}
	switch p {
	case experiments.Quick:
		// At a fifth of the frame rate, these kernels span the paper's times.
		// Dropping half of only 8 filters leaves too little to learn with.
		n.Layers = layers(0.1, block{10, 8}, block{10, 8}, block{5, 8})
		n.Optimiser = neural.Adam{Rate: 2e-3}
		n.Epochs, n.MinSteps, n.MaxSteps, n.Steps = 0, 0, 0, quickSteps
		n.CheckEvery, n.Patience = 100, 5
		if balance != neural.SampleClasses {
			n.CheckEvery = 200 // a batch then holds about three windows of events, and learning is slower
		}
	case experiments.Smoke:
		n.Layers = layers(0.5, block{4, 2})
		n.MaxSteps = smokeSteps
	}
	return n
}

// The deepest breath moves the chest by 12 mm. At 30 a minute, it peaks at 19 mm a second.
const (
	deepestBreath = 0.012 // metres
	fastestBreath = math.Pi * deepestBreath * 30 / 60
)

// rule calls it rest unless, within a second of the centre, the body moves faster than
// any breath. Then it is a turn if the body also travels further than any breath, and
// otherwise a cough.
type rule struct{}

func (rule) Class(channels [][]float64, rate float64) (int, error) {
	phase, metres := channels[0], simulate.SpeedOfLight/(4*math.Pi*simulate.AWR1843().StartFrequency)
	step, speed := max(int(rate/10), 1), 0.0 // a tenth of a second, whatever the frame rate
	for i := max(len(phase)/2-int(rate), 0); i+step < min(len(phase)/2+int(rate), len(phase)); i++ {
		speed = max(speed, metres*math.Abs(phase[i+step]-phase[i])*rate/float64(step))
	}
	label := cough
	switch {
	case speed <= fastestBreath:
		label = resting
	case metres*(slices.Max(phase)-slices.Min(phase)) > deepestBreath:
		label = movement
	}
	return slices.Index(classes, label), nil
}
