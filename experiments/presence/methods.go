package presence

import (
	"math"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/internal/gauge"
	"github.com/respbench/respbench/experiments/presence/internal/augment"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/neural"
)

// cnn is the network on the images.
func (d design) cnn(variant string) experiments.Method {
	return experiments.Method{
		Name: "cnn", Variant: variant, Encoder: d.images, Validate: true,
		New: func() models.Model { return d.network.model(d.images.Frequencies) },
	}
}

func (d design) row(variant string) experiments.Row { return d.cnn(variant).On(d.task()) }

// waveformSteps is the fully connected network's steps over a CNN's. It learns
// more slowly, and its steps cost little.
const waveformSteps = 8

// fullyConnected is the network of sections 4.3 and 6.1.2. The thesis does not say
// how it was trained; two drops of the learning rate let it settle.
func (d design) fullyConnected() experiments.Method {
	d.network = d.network.fullyConnected()
	d.network.Shifts = 0 // the augmentation is defined on images
	d.network.Steps *= waveformSteps
	d.network.SGD = deep().SGD
	d.network.SGD.Drops, d.network.SGD.DropFactor = 2, 0.1
	m := d.cnn("")
	m.Name, m.Encoder = "mlp", encoder{Input: waveformInput}
	return m
}

// cueRow shows what rate and loudness alone give away.
func (d design) cueRow() experiments.Row {
	return experiments.Method{Name: "knn", Variant: "rate-loudness", Encoder: encoder{Input: cueInput}, New: func() models.Model {
		knn := func(k int) models.Model { return &classic.KNN{K: k, Standardise: true} }
		if d.manifest { // which may give fewer windows than would vote
			return &classic.Tuned{Candidates: []models.Model{knn(75), knn(15), knn(3)}}
		}
		return knn(75)
	}}.On(d.task())
}

// CrossTask returns the thesis's fully connected network on any task's waveform. The
// CNN needs 69 s, so it does not run on the other tasks, whose windows are shorter.
func CrossTask(p experiments.Profile) []experiments.Method {
	m := thesisDesign(p, experiments.Data{}).fullyConnected()
	m.Name, m.Encoder, m.Transform, m.Least = "presence-mlp", nil, standardised{}, experiments.Full
	if p != experiments.Full {
		m.Reduced = "presence-mlp is as narrow as on its native task"
	}
	return []experiments.Method{m}
}

// A network is one of the thesis's networks and its training.
type network struct {
	Filters, Kernel int              // of the first convolution; no filters means none
	Pool            neural.MaxPool2D // Rows in time, Columns in frequency; zero means none
	Second          int              // filters of 5 × 5 in a second convolution (section 6.3.2)
	Hidden          int              // ReLU units with dropout before the output

	SGD                  neural.SGD
	Batch, Steps, Checks int
	Shifts               int // of the data augmentation, which the thesis calls expansion; zero means none
}

// deep returns the network of appendix A.4, with no length of training.
func deep() network {
	return network{
		Filters: 15, Kernel: 9, Pool: neural.MaxPool2D{Rows: 2, Columns: 2}, Hidden: 180,
		SGD: neural.SGD{Rate: 0.02, Momentum: 0.9, WeightDecay: 1e-4}, Batch: 128, Shifts: 20,
	}
}

// first returns the first CNN (section 4.4.1): twice the filters, of 5 × 5, and
// no hidden layer.
func (n network) first() network {
	n.Filters, n.Kernel, n.Hidden = 2*n.Filters, 5, 0
	return n
}

// fullyConnected returns n without its convolution.
func (n network) fullyConnected() network {
	n.Filters, n.Pool = 0, neural.MaxPool2D{}
	return n
}

func (n network) layers() []neural.Layer {
	var layers []neural.Layer
	convolve := func(filters, kernel int) {
		if filters == 0 {
			return
		}
		layers = append(layers, neural.Conv2D{Filters: filters, Rows: kernel, Columns: kernel}, neural.ReLU{})
		if n.Pool != (neural.MaxPool2D{}) {
			layers = append(layers, n.Pool)
		}
	}
	convolve(n.Filters, n.Kernel)
	convolve(n.Second, 5)
	if n.Hidden > 0 {
		layers = append(layers, neural.Dense{Units: n.Hidden}, neural.ReLU{}, neural.Dropout{Rate: 0.5})
	}
	return layers
}

// model returns an unfitted network for images of so many frequencies. It keeps
// the weights that score best on the validation side, which under the paper
// protocol is the test side.
func (n network) model(frequencies int) models.Model {
	built := &neural.Network{
		Layers: n.layers(), Optimiser: n.SGD, Batch: n.Batch, Steps: n.Steps, CheckEvery: n.Steps / n.Checks,
		Balance: neural.SampleClasses, Keep: neural.KeepBestAccuracy,
		Standardise: true, // pixels vary by under 0.1, on which SGD is slow
	}
	if n.Shifts > 0 {
		// A normalised image is about as bright whatever the echo's strength. One
		// weakened much further would be as dim as an empty room's.
		built.Augmenter = augment.Variants{Frequencies: frequencies, Shifts: n.Shifts, Weakest: 0.8, Noise: 0.1}
	}
	return built
}

// rule calls it breathing if most of the power lies from 6 to 40 a minute, and the
// strongest motion wanders: breaths vary by about a fifth, while a machine or a
// pendulum keeps all of its line within the window's resolution.
type rule struct{}

func (rule) Class(channels [][]float64, rate float64) (int, error) {
	s, err := gauge.NewSpectrum(channels, rate)
	if err != nil {
		return 0, err
	}
	peak, err := s.Peak()
	steady := s.PowerAround(peak) > 0.95*s.Power(0.6*peak, 1.4*peak)
	if s.Power(6, 40) > s.Power(0, math.Inf(1))/2 && !steady {
		return 1, err
	}
	return 0, err
}
