package multiscale

import "github.com/respbench/respbench/models/neural"

// Layers returns the hidden layers that read the features, in the compact model and in its pretraining.
func Layers() []neural.Layer {
	return []neural.Layer{neural.Dense{Units: 96}, neural.ReLU{}, neural.Dropout{Rate: 0.2}, neural.Dense{Units: 48}, neural.ReLU{}}
}
