package classic

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
)

var errNotFitted = errors.New("the model has not been fitted")

// dims is what every model remembers of its task. It is zero before Fit.
type dims struct{ features, classes int }

func dimsOf(t models.Training) dims { return dims{t.Size(), t.Classes} }

// rows checks the inputs, and returns a row of zero probabilities for each.
func (d dims) rows(x [][]float32) ([][]float64, error) {
	if d.classes == 0 {
		return nil, errNotFitted
	}
	if err := models.CheckInputs(x, d.features); err != nil {
		return nil, err
	}
	return matrix[float64](len(x), d.classes), nil
}

// matrix returns rows of zeros that share one allocation.
func matrix[T any](rows, columns int) [][]T {
	flat := make([]T, rows*columns)
	m := make([][]T, rows)
	for i := range m {
		m[i] = flat[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return m
}

// byClass returns the indices of each class's samples.
func byClass(y []int, classes int) [][]int {
	members := make([][]int, classes)
	for i, c := range y {
		members[c] = append(members[c], i)
	}
	return members
}

// normalise scales p to a sum of one.
func normalise(p []float64) {
	sum := floats.Sum(p)
	for c := range p {
		p[c] /= sum
	}
}

// softmax turns scores into probabilities, in place.
func softmax(p []float64) {
	top := slices.Max(p)
	for c := range p {
		p[c] = math.Exp(p[c] - top)
	}
	normalise(p)
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// size returns the number of values in an input of the given shape.
func size(shape []int) float64 { return float64(models.Training{Shape: shape}.Size()) }
