package motion

import (
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models/neural"
)

// A block is two equal convolutions, batch normalisation, pooling and dropout.
type block struct{ kernel, filters int }

// layers returns Table II with the given dropout rate and blocks, less the output
// layer, which the trainer adds.
func layers(dropout float64, blocks ...block) []neural.Layer {
	var all []neural.Layer
	for _, b := range blocks {
		conv := neural.Conv1D{Kernel: b.kernel, Filters: b.filters, Same: true, L2: 0.01}
		all = append(all, conv, neural.ELU{}, conv, neural.ELU{}, neural.BatchNorm{}, neural.MaxPool1D{Size: 2}, neural.Dropout{Rate: dropout})
	}
	return append(all, neural.Dense{Units: 40}, neural.ELU{}, neural.Dropout{Rate: dropout})
}

// Caps on the steps of one training.
const (
	smokeSteps = 10
	quickSteps = 5000
	fullSteps  = 4900 // 32 epochs of three classes
)

// network returns the paper's CNN and its training, reduced for the profile.
func network(p experiments.Profile, balance neural.Balance) *neural.Network {
	n := &neural.Network{
		Layers:    layers(0.5, block{50, 64}, block{50, 64}, block{25, 32}),
		Optimiser: neural.Adam{Rate: 1e-4}, Batch: 32, Balance: balance, Standardise: true,
		Epochs: 300, Patience: 20, Keep: neural.KeepBestLoss,
		MinSteps: 1000, // on a small fraction, twenty epochs are too few steps to judge by
		MaxSteps: fullSteps,
	}
	switch p {
	case experiments.Quick:
		// At a fifth of the frame rate, these kernels span the paper's times.
		// Dropping half of only 8 filters leaves too little to learn with.
		n.Layers = layers(0.1, block{10, 8}, block{10, 8}, block{5, 8})
		n.Optimiser = neural.Adam{Rate: 2e-3}
		n.Epochs, n.MinSteps, n.MaxSteps, n.Steps = 0, 0, 0, quickSteps
		n.CheckEvery, n.Patience = 100, 5
		if balance != neural.SampleClasses {
			n.CheckEvery = 200 // a batch then holds about three windows of events, and learning is slower
		}
	case experiments.Smoke:
		n.Layers = layers(0.5, block{4, 2})
		n.MaxSteps = smokeSteps
	}
	return n
}
