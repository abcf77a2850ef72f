package classic

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
)

// TestScikitLearn compares with the values that testdata/reference.py stored.
func TestScikitLearn(t *testing.T) {
	var reference struct {
		Data map[string]struct {
			X, Test [][]float32
			Y       []int
			Classes int
		}
		Cases []struct {
			Kind, Data               string
			Settings                 json.RawMessage
			Predictions              []int
			Decisions, Probabilities [][]float64
		}
	}
	if readJSON(t, "testdata/reference.json", &reference); len(reference.Cases) == 0 {
		t.Fatal("there are no cases")
	}
	for _, c := range reference.Cases {
		t.Run(fmt.Sprintf("%s/%s/%s", c.Kind, c.Data, c.Settings), func(t *testing.T) {
			m := map[string]models.Model{"SVM": &SVM{}, "Tree": &Tree{}, "KNN": &KNN{}, "LDA": &LDA{}}[c.Kind]
			if err := json.Unmarshal(c.Settings, m); err != nil {
				t.Fatal(err)
			}
			data := reference.Data[c.Data]
			p := fitPredict(t, m, task(data.Classes, data.X, data.Y), data.Test)
			for i, want := range c.Predictions {
				if got := floats.MaxIdx(p[i]); got != want {
					t.Errorf("input %d: class %d, want %d", i, got, want)
				}
			}
			if svm, ok := m.(*SVM); ok {
				// Ours stops at a tolerance of 1e-3, the reference at 1e-8.
				wantClose(t, svm.decisions(data.Test), c.Decisions, 1e-2)
			} else {
				wantClose(t, p, c.Probabilities, 1e-6)
			}
		})
	}
}

func wantClose(t *testing.T, got, want [][]float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%d rows, want %d", len(got), len(want))
	}
	for i := range want {
		if floats.HasNaN(got[i]) || floats.Distance(got[i], want[i], math.Inf(1)) > tolerance {
			t.Fatalf("row %d is %v, want %v", i, got[i], want[i])
		}
	}
}

func task(classes int, x [][]float32, y []int) models.Training {
	return models.Training{Shape: []int{len(x[0])}, Classes: classes, Train: models.Samples{X: x, Y: y}, Seed: 1}
}

func fitPredict(tb testing.TB, m models.Model, t models.Training, x [][]float32) [][]float64 {
	tb.Helper()
	if err := m.Fit(tb.Context(), t); err != nil {
		tb.Fatal(err)
	}
	p, err := m.Predict(x)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}
