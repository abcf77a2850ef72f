package main

import (
	"context"
	"math"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/rate"
	"github.com/respbench/respbench/models"
)

// A centroid gives an input the class whose mean is nearest.
type centroid struct{ means [][]float64 }

func newCentroid() models.Model { return new(centroid) }

func (c *centroid) Fit(_ context.Context, t models.Training) error {
	c.means = make([][]float64, t.Classes)
	seen := make([]float64, t.Classes)
	for i, x := range t.Train.X {
		class := t.Train.Y[i]
		if seen[class]++; seen[class] == 1 {
			c.means[class] = make([]float64, len(x))
		}
		for j, v := range x {
			c.means[class][j] += (float64(v) - c.means[class][j]) / seen[class]
		}
	}
	return nil
}

func (c *centroid) Predict(inputs [][]float32) ([][]float64, error) {
	probabilities := make([][]float64, len(inputs))
	for i, x := range inputs {
		best, least := 0, math.Inf(1)
		for class, mean := range c.means {
			distance := 0.0
			for j, m := range mean {
				distance = math.Hypot(distance, float64(x[j])-m)
			}
			if mean != nil && distance < least {
				best, least = class, distance
			}
		}
		probabilities[i] = make([]float64, len(c.means))
		probabilities[i][best] = 1
	}
	return probabilities, nil
}

// rateWithCentroid adds the model to rate's first table, on the input of its first row.
func rateWithCentroid() *experiments.Experiment {
	e := rate.Experiment()
	tables := e.Tables
	e.Tables = func(p experiments.Profile, data string) []experiments.Table {
		list := tables(p, data)
		row := list[0].Rows[0]
		row.Model, row.New, row.Published = "centroid", newCentroid, nil
		list[0].Rows = append(list[0].Rows, row)
		return list
	}
	return e
}
