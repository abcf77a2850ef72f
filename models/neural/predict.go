package neural

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural/internal/engine"
)

var errNotFitted = errors.New("the network has not been fitted")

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
	ctx, batch := context.Background(), f.architecture.PredictionBatch()
	if len(x) == 1 {
		batch = 1
	}
	predictor, err := engine.NewPredictor(ctx, f.architecture, batch)
	if err != nil {
		return nil, err
	}
	defer predictor.Close()
	weights, err := f.resident()
	if err != nil {
		return nil, err
	}
	rows, err := f.scores(ctx, predictor, weights, x)
	if err != nil {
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

// scores returns the output layer's values for each input.
func (f *fitted) scores(ctx context.Context, p *engine.Predictor, weights engine.Arrays, x [][]float32) ([][]float64, error) {
	size, classes := f.architecture.Inputs(), f.architecture.Classes()
	batch, all := make([]float32, p.Batch*size), make([]float64, 0, len(x)*classes)
	for inputs := range slices.Chunk(x, p.Batch) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, input := range inputs {
			copy(batch[i*size:], input)
		}
		f.scaler.apply(batch[:len(inputs)*size])
		scores, err := p.Scores(weights, batch)
		if err != nil {
			return nil, err
		}
		for _, score := range scores[:len(inputs)*classes] {
			all = append(all, float64(score))
		}
	}
	return slices.Collect(slices.Chunk(all, classes)), nil
}
