package rate

import (
	"fmt"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/neural"
)

// classifiers are the paper's, at one size and as yet without an input.
type classifiers struct {
	svm, gini, entropy, knn experiments.Method

	mlp  experiments.Method // is not in the paper: it shows whether a network finds more in the same features
	peak experiments.Method // is the paper's conventional method: the class in which the peak's rate lies
}

func classifiersAt(p experiments.Profile) classifiers {
	return newClassifiers(experiments.ByProfile(p, 1, 10, 10), experiments.ByProfile(p, 20, 1500, 1500))
}

// newClassifiers chooses hyperparameters on the training set, by ten folds that are
// drawn so many times. That counts the classes alike, since real recordings do not
// hold them in equal numbers.
func newClassifiers(repeats, mlpSteps int) classifiers {
	tuned := func(name, variant string, grid []models.Model) experiments.Method {
		return experiments.Method{Name: name, Variant: variant, New: func() models.Model {
			return &classic.Tuned{Candidates: grid, Folds: 10, Repeats: repeats, Balanced: true}
		}}
	}
	var svms, knns []models.Model
	for _, gamma := range []float64{1, 0.1} {
		for _, cost := range []float64{1, 10, 100} {
			svms = append(svms, &classic.SVM{Kernel: classic.RBF, C: cost, GammaFactor: gamma})
		}
	}
	for _, k := range []int{1, 3, 5, 9, 15, 25} {
		knns = append(knns, &classic.KNN{K: k})
	}
	tree := func(criterion classic.Criterion) experiments.Method {
		var trees []models.Model
		for _, depth := range []int{3, 6, 0} {
			trees = append(trees, &classic.Tree{Criterion: criterion, MaxDepth: depth})
		}
		return tuned("tree", string(criterion), trees)
	}
	return classifiers{
		svm: tuned("svm", "", svms), gini: tree(classic.Gini), entropy: tree(classic.Entropy), knn: tuned("knn", "", knns),
		mlp: experiments.Method{Name: "mlp", New: func() models.Model {
			return &neural.Network{
				Layers:    []neural.Layer{neural.Dense{Units: 32, L2: 0.003}, neural.ReLU{}},
				Optimiser: neural.Adam{Rate: 0.003}, Batch: 32, Steps: mlpSteps, Standardise: true, Balance: neural.WeightClasses,
			}
		}},
		peak: experiments.Method{Name: "peak", FixedClasses: true, New: func() models.Model { return &classic.Thresholds{Bounds: borders} }},
	}
}

// on gives a classifier its input, and names it for that. A change, if named, ends the variant.
func on(m experiments.Method, e encoder, change string) experiments.Method {
	name := "stft"
	switch {
	case e.Spectrum.Interpolated:
		name = "interpolated"
	case e.Spectrum.Peak:
		name = "bins"
	case e.Spectrum.CWT:
		name = "cwt"
	}
	name = strings.TrimSuffix(fmt.Sprintf("%s-%gs-%s", name, e.Seconds, change), "-")
	m.Encoder, m.Variant = e, strings.TrimPrefix(m.Variant+"-"+name, "-")
	if accuracy, ok := table2[m.Name+" "+name]; ok {
		m.Published = map[experiments.Metric]float64{experiments.Accuracy: accuracy}
	}
	return m
}

// CrossTask returns the paper's classifiers on the CWT of any task's waveform.
func CrossTask(p experiments.Profile) []experiments.Method {
	repeats, perClass := experiments.ByProfile(p, 1, 1, 10), experiments.ByProfile(p, 20, 400, 2000)
	c := newClassifiers(repeats, 0)
	c.gini.Least, c.knn.Least = experiments.Full, experiments.Full
	methods := []experiments.Method{c.svm, c.gini, c.knn}
	for i := range methods {
		m := &methods[i]
		m.Name, m.Transform, m.PerClass = "rate-"+m.Name, cwt, perClass
		m.Reduced = fmt.Sprintf("rate's models train on at most %d windows a class (draws of their cross-validation: %d)", perClass, repeats)
	}
	return methods
}
