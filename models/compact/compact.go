// Package compact is the suite's own classifier of waveforms: one small model,
// the same for every task. docs/compact.md gives its design and the reasons.
package compact

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/internal/multiscale"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
)

// A Model classifies waveforms of the shape {length, 1}, a chest's trace, or
// {length, 2}, a radar's I and Q, at least 4 long. It counts all classes alike,
// and uses no validation set.
type Model struct {
	Steps int // of the optimiser; the leaderboard takes 3,000 at full size

	length, channels int
	bank             *multiscale.Bank
	usualLevel       float64
	network          *neural.Network
}

var errNotFitted = errors.New("compact has not been fitted")

func (m *Model) newNetwork() *neural.Network {
	return &neural.Network{
		Layers:    []neural.Layer{neural.Dense{Units: 96}, neural.ReLU{}, neural.Dropout{Rate: 0.2}, neural.Dense{Units: 48}, neural.ReLU{}},
		Optimiser: neural.SGD{Rate: 0.03, Momentum: 0.9, WeightDecay: 3e-3, Drops: 2, DropFactor: 0.3},
		Balance:   neural.SampleClasses, Standardise: true, Steps: m.Steps,
	}
}

// Fit implements [models.Model].
func (m *Model) Fit(ctx context.Context, t models.Training) error {
	m.network = nil
	if err := t.Check(); err != nil {
		return err
	}
	if len(t.Shape) != 2 || t.Shape[0] < multiscale.Shortest || t.Shape[1] > 2 {
		return fmt.Errorf("compact takes waveforms of the shape {length, 1} or {length, 2}, at least %d long, not %v", multiscale.Shortest, t.Shape)
	}
	m.length, m.channels, m.bank = t.Shape[0], t.Shape[1], multiscale.NewBank(t.Shape[0])
	traces := make([]multiscale.Trace, len(t.Train.X))
	for i, x := range t.Train.X {
		traces[i] = multiscale.NewTrace(x, m.channels)
	}
	m.usualLevel = medianLevel(traces)
	inputs := make([][]float32, len(traces))
	for i, trace := range traces {
		if err := ctx.Err(); err != nil {
			return err
		}
		inputs[i] = m.describe(trace)
	}
	t.Shape, t.Train.X, t.Validation = []int{multiscale.Size}, inputs, models.Samples{}
	network := m.newNetwork()
	if err := network.Fit(ctx, t); err != nil {
		return err
	}
	m.network = network
	return nil
}

// medianLevel passes over flat windows.
func medianLevel(traces []multiscale.Trace) float64 {
	var levels []float64
	for _, t := range traces {
		if !math.IsInf(t.Level, -1) {
			levels = append(levels, t.Level)
		}
	}
	if len(levels) == 0 {
		return 0
	}
	slices.Sort(levels)
	return levels[len(levels)/2]
}

func (m *Model) describe(t multiscale.Trace) []float32 {
	t.Level -= m.usualLevel
	return m.bank.Describe(t)
}

// Predict implements [models.Model].
func (m *Model) Predict(x [][]float32) ([][]float64, error) {
	if m.network == nil {
		return nil, errNotFitted
	}
	if err := models.CheckInputs(x, m.length*m.channels); err != nil {
		return nil, err
	}
	inputs := make([][]float32, len(x))
	for i, window := range x {
		inputs[i] = m.describe(multiscale.NewTrace(window, m.channels))
	}
	return m.network.Predict(inputs)
}

// History implements [models.Historian].
func (m *Model) History() models.History {
	if m.network == nil {
		return models.History{}
	}
	return m.network.History()
}

// EstimateSeconds implements [models.Estimator].
func (m *Model) EstimateSeconds(_ []int, classes, n int) float64 {
	const featureSeconds = 1e-4
	return featureSeconds*float64(n) + m.newNetwork().EstimateSeconds([]int{multiscale.Size}, classes, n)
}

// Backend implements [models.Accelerated].
func (m *Model) Backend() (string, error) { return m.newNetwork().Backend() }
