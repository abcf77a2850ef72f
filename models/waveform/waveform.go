// Package waveform makes classifiers of waveforms out of other things: a rule that
// learns nothing, or a paper's model behind the paper's processing of a window.
//
// A waveform has the shape {length, channels}. These models are told how many seconds
// it lasts, from which its sample rate follows.
package waveform

import (
	"errors"
	"fmt"

	"github.com/respbench/respbench/models"
)

func checkWaveforms(t models.Training) error {
	if len(t.Shape) != 2 {
		return fmt.Errorf("inputs of the shape %v are no waveforms, which are {length, channels}", t.Shape)
	}
	return t.Check()
}

func checkInputs(x [][]float32, shape []int) error {
	if len(shape) != 2 || min(shape[0], shape[1]) < 1 {
		return errors.New("the model has not been fitted")
	}
	return models.CheckInputs(x, shape[0]*shape[1])
}

// separate undoes [datasets.Float32s].
func separate(x []float32, n int) [][]float64 {
	channels := make([][]float64, n)
	for c := range channels {
		channels[c] = make([]float64, len(x)/n)
		for i := range channels[c] {
			channels[c][i] = float64(x[i*n+c])
		}
	}
	return channels
}
