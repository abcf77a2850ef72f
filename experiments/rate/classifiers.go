package rate

import (
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/neural"
)

// A classifier is a model with the names of its rows.
type classifier struct {
	model, prefix string
	build         func() models.Model
}

// crossValidation chooses the paper's classifiers' settings on the training
// side, by ten folds drawn this many times. It counts the classes alike, since
// real recordings do not hold them in equal numbers.
type crossValidation int

func (repeats crossValidation) among(candidates []models.Model) func() models.Model {
	return func() models.Model {
		return &classic.Tuned{Candidates: candidates, Folds: 10, Repeats: int(repeats), Balanced: true}
	}
}

func (v crossValidation) svm() classifier {
	var grid []models.Model
	for _, gamma := range []float64{1, 0.1} {
		for _, cost := range []float64{1, 10, 100} {
			grid = append(grid, &classic.SVM{Kernel: classic.RBF, C: cost, GammaFactor: gamma})
		}
	}
	return classifier{"svm", "", v.among(grid)}
}

func (v crossValidation) tree(criterion classic.Criterion) classifier {
	var grid []models.Model
	for _, depth := range []int{3, 6, 0} {
		grid = append(grid, &classic.Tree{Criterion: criterion, MaxDepth: depth})
	}
	return classifier{"tree", string(criterion) + "-", v.among(grid)}
}

func (v crossValidation) knn() classifier {
	var grid []models.Model
	for _, k := range []int{1, 3, 5, 9, 15, 25} {
		grid = append(grid, &classic.KNN{K: k})
	}
	return classifier{"knn", "", v.among(grid)}
}

// mlp is not in the paper: it shows whether a network finds more in the same features.
func mlp(steps int) classifier {
	return classifier{"mlp", "", func() models.Model {
		return &neural.Network{
			Layers:    []neural.Layer{neural.Dense{Units: 32, L2: 0.003}, neural.ReLU{}},
			Optimiser: neural.Adam{Rate: 0.003}, Batch: 32, Steps: steps, Standardise: true, Balance: neural.WeightClasses,
		}
	}}
}

// peak is the paper's conventional method: the class in which the peak's rate lies.
var peak = classifier{"peak", "", func() models.Model { return &classic.Thresholds{Bounds: borders} }}
