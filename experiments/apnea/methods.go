package apnea

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/internal/gauge"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
)

// A design is the whole path from fragments to network. Rows are changes to the paper's.
type design struct {
	classes []string
	cutter  fragments
	encoder encoder
	network neural.Network
	draws   int // of the patterns, in a pooled row
}

func paperDesign(p experiments.Profile) design {
	return design{
		classes: threeClasses,
		cutter:  fragments{PerClass: experiments.ByProfile(p, 16, patternsInClass, patternsInClass)},
		encoder: encoder{Signal: bothQuadratures, Carrier: carrier, Level: 3, BySpan: true},
		network: perceptron(experiments.ByProfile(p, 20, 5000, 5000)),
		draws:   experiments.ByProfile(p, 1, 2, 10),
	}
}

func (d design) with(change func(*design)) design {
	change(&d)
	return d
}

// everyPattern uses all of a data set's fragments, with the classes counted alike.
func everyPattern(d *design) { d.cutter.PerClass, d.network.Balance = 0, neural.WeightClasses }

func (d design) capped() string { return fmt.Sprintf("at most %d steps", d.network.Steps) }

func (d design) task() task.Task {
	return task.Task{Classes: d.classes, Cutter: d.cutter, Waveform: beltWaveform(fragmentSeconds, sampleRate), Rule: rule{len(d.classes)}}
}

func (d design) method(variant string) experiments.Method {
	return experiments.Method{
		Name: "mlp", Variant: variant, Encoder: d.encoder, Validate: d.network.Patience > 0,
		New: func() models.Model { return new(d.network) },
	}
}

// CrossTask returns the paper's perceptron on the Haar details of any task's waveform.
func CrossTask(p experiments.Profile) []experiments.Method {
	d := paperDesign(p).with(everyPattern)
	m := d.method("")
	m.Name, m.Encoder, m.Transform = "apnea-mlp", nil, details{d.encoder.Level}
	m.Least = experiments.Quick // each length of window is a network to compile
	return []experiments.Method{m}
}

// The paper's rate at the start. It is read as a rate on the mean of the squared
// errors, over the paper's 90 patterns × 3 outputs. The trainer descends their
// sum, on which 0.05 tends to saturate the outputs.
const (
	paperRate = 0.05
	startRate = paperRate / (90 * 3)
)

// perceptron is the paper's network: bipolar sigmoids in the hidden and output
// layers, trained on the whole set at a rate that adapts, until the
// summed squared error is 0.02 or the validation error has stopped falling.
func perceptron(steps int) neural.Network {
	return neural.Network{
		Layers:      hidden(hiddenUnits),
		Optimiser:   neural.Adaptive{Rate: startRate},
		Loss:        neural.SquaredError,
		Goal:        0.02,
		Steps:       steps,
		CheckEvery:  10,
		Patience:    20,
		Keep:        neural.KeepBestLoss,
		Standardise: true,
	}
}

func hidden(units int) []neural.Layer {
	return []neural.Layer{neural.Dense{Units: units}, neural.Tanh{}}
}

// referenceNetwork has the paper's hidden layer, and trains as scikit-learn's
// MLPClassifier does: Adam on the cross-entropy, in batches of 200, without
// validation or class weights.
func referenceNetwork(steps int) neural.Network {
	return neural.Network{Layers: hidden(hiddenUnits), Optimiser: neural.Adam{}, Batch: 200, Steps: steps, Standardise: true}
}

// Sleep scoring calls a fall of the flow by 90% an apnea, and one by 30% a hypopnea.
// A belt shows effort, which ends in a central apnea and goes on in an obstructive one.
const (
	stopped = 0.1
	reduced = 0.7
)

// rule compares a fragment's depth, in millimetres, with that of an ordinary breath.
type rule struct{ Classes int }

func (r rule) Class(channels [][]float64, _ float64) (int, error) {
	share := gauge.Depth(channels[0]) / (1000 * beltDepth)
	switch {
	case r.Classes == len(twoClasses):
		return apneaIf(share < reduced), nil
	case share < stopped:
		return slices.Index(threeClasses, datasets.LabelCentral), nil
	case share < reduced:
		return slices.Index(threeClasses, datasets.LabelObstructive), nil
	}
	return slices.Index(threeClasses, datasets.LabelCalm), nil
}

// minuteRule finds its ordinary breath in the window: it compares the middle 10 s,
// the shortest apnea, with the deepest 10 s.
type minuteRule struct{}

func (minuteRule) Class(channels [][]float64, rate float64) (int, error) {
	x, deepest := channels[0], 0.0
	n := min(int(10*rate), len(x))
	for first := 0; first+n <= len(x); first += max(n/2, 1) {
		deepest = max(deepest, gauge.Depth(x[first:first+n]))
	}
	return apneaIf(gauge.Depth(x[(len(x)-n)/2:][:n]) < reduced*deepest), nil
}

func apneaIf(shallow bool) int {
	if shallow {
		return slices.Index(twoClasses, datasets.LabelApnea)
	}
	return slices.Index(twoClasses, datasets.LabelNormal)
}
