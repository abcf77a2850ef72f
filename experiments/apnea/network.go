package apnea

import "github.com/respbench/respbench/models/neural"

// The paper's rate at the start. It is read as a rate on the mean of the squared
// errors, over the paper's 90 patterns × 3 outputs. The trainer descends their
// sum, on which 0.05 tends to saturate the outputs.
const (
	paperRate = 0.05
	startRate = paperRate / (90 * 3)
)

// perceptron is the paper's network: bipolar sigmoids in the hidden and output
// layers, trained on the whole set at a rate that adapts, until the
// summed squared error is 0.02 or the validation error has stopped falling.
func perceptron(steps int) neural.Network {
	return neural.Network{
		Layers:      hidden(hiddenUnits),
		Optimiser:   neural.Adaptive{Rate: startRate},
		Loss:        neural.SquaredError,
		Goal:        0.02,
		Steps:       steps,
		CheckEvery:  10,
		Patience:    20,
		Keep:        neural.KeepBestLoss,
		Standardise: true,
	}
}

func hidden(units int) []neural.Layer {
	return []neural.Layer{neural.Dense{Units: units}, neural.Tanh{}}
}

// referenceNetwork has the paper's hidden layer, and trains as scikit-learn's
// MLPClassifier does: Adam on the cross-entropy, in batches of 200, without
// validation or class weights.
func referenceNetwork(steps int) neural.Network {
	return neural.Network{Layers: hidden(hiddenUnits), Optimiser: neural.Adam{}, Batch: 200, Steps: steps, Standardise: true}
}
