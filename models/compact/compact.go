// Package compact is the suite's own classifier of waveforms: one small model,
// the same for every task. docs/compact.md gives its design and the reasons.
package compact

import (
	"context"
	"errors"
	"fmt"

	"github.com/respbench/respbench/internal/multiscale"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
)

// A Model classifies waveforms of the shape {length, 1}, a chest's trace, or
// {length, 2}, a radar's I and Q, at least 4 long. It counts all classes alike,
// and uses no validation set. Fit fine-tunes weights that were pretrained on
// simulated recordings, and are part of this package.
type Model struct {
	Steps int // of the optimiser; the leaderboard takes 500

	// FromScratch starts from random weights, so that the model has seen nothing but its training set.
	FromScratch bool

	length, channels int
	bank             *multiscale.Bank
	usualLevel       float64
	network          *neural.Network
}

var errNotFitted = errors.New("compact has not been fitted")

func (m *Model) newNetwork() *neural.Network {
	rate, decay := 0.01, 1e-2 // the lower rate keeps more of what was learnt before
	if m.FromScratch {
		rate, decay = 0.03, 3e-3
	}
	return &neural.Network{
		Layers:    multiscale.Layers(),
		Optimiser: neural.SGD{Rate: rate, Momentum: 0.9, WeightDecay: decay, Drops: 2, DropFactor: 0.3},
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
	m.usualLevel = multiscale.UsualLevel(traces)
	inputs := make([][]float32, len(traces))
	for i, trace := range traces {
		if err := ctx.Err(); err != nil {
			return err
		}
		inputs[i] = m.describe(trace)
	}
	t.Shape, t.Train.X, t.Validation = []int{multiscale.Size}, inputs, models.Samples{}
	network := m.newNetwork()
	if !m.FromScratch {
		if err := startPretrained(network); err != nil {
			return err
		}
	}
	if err := network.Fit(ctx, t); err != nil {
		return err
	}
	m.network = network
	return nil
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
