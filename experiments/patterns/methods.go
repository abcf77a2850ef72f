package patterns

import (
	"fmt"
	"math"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/internal/gauge"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/neural"
)

// methods are the four that the paper compares.
func (d design) methods() []experiments.Method {
	return []experiments.Method{
		{Name: "lda", New: lda}, {Name: "svm", New: svm}, {Name: "mlp", New: func() models.Model { return d.mlp.mlp() }}, d.network(),
	}
}

func (d design) network() experiments.Method {
	return experiments.Method{Name: "cnn", New: func() models.Model { return d.cnn.cnn(table8) }}
}

// CrossTask returns the paper's four methods on any task's waveform. Its own
// classes are of equal size, so other tasks' are drawn equally often.
func CrossTask(p experiments.Profile) []experiments.Method {
	d, perClass := paperDesign(p), experiments.ByProfile(p, 20, 2000, 2000)
	capped := fmt.Sprintf("patterns' classic models train on at most %d windows a class", perClass)
	balanced := func(n *neural.Network) models.Model {
		n.Balance = neural.SampleClasses
		return n
	}
	return []experiments.Method{
		{Name: "patterns-lda", New: lda, PerClass: perClass, Reduced: capped},
		{Name: "patterns-svm", New: svm, PerClass: perClass, Reduced: capped, Least: experiments.Full},
		{Name: "patterns-mlp", New: func() models.Model { return balanced(d.mlp.mlp()) }, Least: experiments.Full},
		{Name: "patterns-cnn", New: func() models.Model { return balanced(d.cnn.cnn(table8)) }, Least: experiments.Quick, Reduced: "patterns-" + d.cnn.String()},
	}
}

// A convolution is one layer's kernel size and count: the paper's KS and KC.
type convolution struct{ kernel, filters int }

// An architecture is one combination of the paper's parameters.
type architecture struct {
	convolutions []convolution
	dense        [2]int // DLNC
}

// table8 is the network that the paper compares with other methods.
var table8 = architecture{[]convolution{{29, 64}, {25, 64}, {21, 128}}, [2]int{2048, 1024}}

// String gives kernel size × count for each convolution, then the dense layers:
// 29x64-25x64-21x128-2048-1024.
func (a architecture) String() string {
	var b strings.Builder
	for _, c := range a.convolutions {
		fmt.Fprintf(&b, "%dx%d-", c.kernel, c.filters)
	}
	return b.String() + fmt.Sprintf("%d-%d", a.dense[0], a.dense[1])
}

// A recipe is how a profile builds and trains networks.
type recipe struct {
	filterDivisor, denseDivisor int // narrow the architecture

	dropout float64 // share of the features that is dropped
	rate    float64 // Adam's
	steps   int     // whatever the size of the training side
}

// batch is the paper's number of windows in a step.
const batch = 10

// String says how r departs from the paper.
func (r recipe) String() string {
	text := fmt.Sprintf("cnn trained for %d steps on every training side, in place of 40 epochs", r.steps)
	if r.filterDivisor > 1 {
		text += fmt.Sprintf(", with 1/%d of the filters and 1/%d of the dense units", r.filterDivisor, r.denseDivisor)
	}
	return text
}

// cnn returns the paper's Figure 6 with the parameters a.
func (r recipe) cnn(a architecture) *neural.Network {
	var layers []neural.Layer
	for _, c := range a.convolutions {
		layers = append(layers,
			neural.Conv1D{Kernel: c.kernel, Filters: c.filters / r.filterDivisor, Same: true},
			neural.ReLU{}, neural.MaxPool1D{Size: 2})
	}
	return r.network(append(layers, neural.Dropout{Rate: r.dropout}), a.dense[0]/r.denseDivisor, a.dense[1]/r.denseDivisor)
}

// mlp returns a perceptron with the smallest dense layers of the paper's grid.
func (r recipe) mlp() *neural.Network { return r.network(nil, 256, 256) }

func (r recipe) network(layers []neural.Layer, first, second int) *neural.Network {
	return &neural.Network{
		Layers:    append(layers, neural.Dense{Units: first}, neural.ReLU{}, neural.Dense{Units: second}, neural.ReLU{}),
		Optimiser: neural.Adam{Rate: r.rate},
		Batch:     batch, Steps: r.steps,
		Standardise: true,
	}
}

// svm returns an RBF machine whose cost and width are chosen on the training side.
func svm() models.Model {
	tuned := &classic.Tuned{Folds: 3}
	for _, gamma := range []float64{0.1, 1, 10} {
		for _, c := range []float64{10, 100, 1000} {
			tuned.Candidates = append(tuned.Candidates, &classic.SVM{C: c, GammaFactor: gamma})
		}
	}
	return tuned
}

func lda() models.Model { return &classic.LDA{} }

// rule calls it apnea if the chest moves less than the shallowest breath, and motion if
// most of the power lies away from the strongest rate. Otherwise that rate decides.
type rule struct{ Classes int }

func (r rule) Class(channels [][]float64, rate float64) (int, error) {
	if r.Classes > apnea && gauge.Depth(channels[0]) < gauge.ShallowestBreath*echoPerMetre {
		return apnea, nil
	}
	s, err := gauge.NewSpectrum(channels, rate)
	if err != nil {
		return 0, err
	}
	perMinute, err := s.Peak()
	if r.Classes > motion && s.PowerAround(perMinute) < s.Power(0, math.Inf(1))/2 {
		return motion, err
	}
	return rateClass(perMinute), err
}
