package neural

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural/internal/kernel"
)

var errNotFitted = errors.New("the network has not been fitted")

// worthAnotherClient is the number of multiplications from which idle cores take
// some of the batches. Each first has to compile, and to copy the weights.
const worthAnotherClient = 1 << 31

// Predict returns the class probabilities of each input. It may be called
// from several goroutines at once. A single input has a program of its own,
// compiled at the first such call, which may round differently.
func (n *Network) Predict(x [][]float32) ([][]float64, error) {
	f := n.fitted
	if f == nil {
		return nil, errNotFitted
	}
	if err := models.CheckInputs(x, f.architecture.Inputs()); err != nil {
		return nil, err
	}
	batch := f.architecture.PredictionBatch()
	if len(x) == 1 {
		batch = 1
	}
	work := len(x) * f.architecture.Multiplications()
	if work < worthAnotherClient {
		work = 0
	}
	rows, errs := make([][]float64, len(x)), make([]error, len(x)+1)
	defer kernel.Occupy()()
	kernel.Share(len(x), batch, work, func(from, to int) {
		var part [][]float64
		part, errs[from] = f.scores(context.Background(), f.resident.Scores, batch, x[from:to])
		copy(rows[from:], part)
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	for i, row := range rows {
		if !finite(floats.Sum(row)) {
			return nil, fmt.Errorf("input %d overflows the network: its scores are %v", i, row)
		}
		f.loss.toProbabilities(row)
	}
	return rows, nil
}

// A scorer takes a batch of inputs to the output layer's values.
type scorer func(ctx context.Context, x []float32) ([]float32, error)

// scores returns the output layer's values for each input.
func (f *fitted) scores(ctx context.Context, score scorer, batch int, x [][]float32) ([][]float64, error) {
	size, classes := f.architecture.Inputs(), f.architecture.Classes()
	flat, all := make([]float32, batch*size), make([]float64, 0, len(x)*classes)
	for inputs := range slices.Chunk(x, batch) {
		for i, input := range inputs {
			copy(flat[i*size:], input)
		}
		f.scaler.apply(flat[:len(inputs)*size])
		scores, err := score(ctx, flat)
		if err != nil {
			return nil, err
		}
		for _, score := range scores[:len(inputs)*classes] {
			all = append(all, float64(score))
		}
	}
	return slices.Collect(slices.Chunk(all, classes)), nil
}
