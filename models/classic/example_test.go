package classic_test

import (
	"context"
	"fmt"
	"log"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
)

// rates are breaths a minute, labelled low, normal and high.
var rates = models.Training{
	Shape: []int{1}, Classes: 3,
	Train: models.Samples{
		X: [][]float32{{7}, {8}, {9}, {14}, {15}, {17}, {24}, {26}, {27}},
		Y: []int{0, 0, 0, 1, 1, 1, 2, 2, 2},
	},
}

func ExampleTuned() {
	m := &classic.Tuned{Candidates: []models.Model{&classic.KNN{K: 7}, &classic.KNN{K: 1}}, Folds: 3}
	if err := m.Fit(context.Background(), rates); err != nil {
		log.Fatal(err)
	}
	chosen, scores := m.Choice()
	fmt.Printf("candidate %d, by scores %.2f\n", chosen, scores)
	fmt.Println(m.Predict([][]float32{{16}}))
	// Output:
	// candidate 1, by scores [0.33 1.00]
	// [[0 1 0]] <nil>
}

func ExampleThresholds() {
	m := &classic.Thresholds{Bounds: []float64{12, 20}}
	if err := m.Fit(context.Background(), rates); err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Predict([][]float32{{11.9}, {12}, {30}}))
	// Output: [[1 0 0] [0 1 0] [0 0 1]] <nil>
}
