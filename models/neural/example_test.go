package neural_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
)

// A small convolutional network tells slow breathing from fast.
func Example() {
	breathing := func(perMinute, phase float64) []float32 {
		x := make([]float32, 60) // 30 s at 2 Hz
		for i := range x {
			x[i] = float32(math.Sin(2*math.Pi*perMinute*float64(i)/120 + phase))
		}
		return x
	}
	training := models.Training{Shape: []int{60, 1}, Classes: 2, Seed: 1}
	for i := range 20 {
		spread := float64(i) / 4
		training.Train.X = append(training.Train.X, breathing(7+spread, float64(i)), breathing(21+spread, float64(i)))
		training.Train.Y = append(training.Train.Y, 0, 1)
	}

	network := &neural.Network{
		Layers:    []neural.Layer{neural.Conv1D{Filters: 4, Kernel: 8}, neural.ReLU{}, neural.GlobalAveragePool{}},
		Optimiser: neural.Adam{Rate: 0.02},
		Steps:     300,
	}
	if err := network.Fit(context.Background(), training); err != nil {
		log.Fatal(err)
	}
	probabilities, err := network.Predict([][]float32{breathing(9, 0.5), breathing(24, 0.5)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", probabilities)
	// Output: [[1.0 0.0] [0.0 1.0]]
}
