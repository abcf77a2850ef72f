package experiments

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
)

// predictions deals windows to subjects in turn.
func predictions(subjects int, truth []int, probabilities [][]float64) *Predictions {
	p := &Predictions{Labels: Labels{Truth: truth}, Probabilities: probabilities}
	for c := range probabilities[0] {
		p.Classes = append(p.Classes, fmt.Sprint(c))
	}
	for s := range subjects {
		p.Recordings = append(p.Recordings, Origin{Subject: fmt.Sprint(s), Kind: "fan"})
	}
	for i := range truth {
		p.Recording = append(p.Recording, i%subjects)
	}
	return p
}

func TestMetricsAgreeWithScikitLearn(t *testing.T) {
	var reference struct {
		Cases []struct {
			Truth         []int
			Probabilities [][]float64
			Want          map[Metric]float64
		}
	}
	if err := json.Unmarshal(fatal.Must[[]byte](t)(os.ReadFile("testdata/reference.json")), &reference); err != nil || len(reference.Cases) == 0 {
		t.Fatal(err)
	}
	for i, c := range reference.Cases {
		for metric, want := range c.Want {
			var s Score
			if err := s.measure(evidenceOf(predictions(6, c.Truth, c.Probabilities)), []Metric{metric.Family()}); err != nil {
				t.Fatal(err)
			}
			if f := s.Figure(metric); !(math.Abs(f.Value-want) < 1e-12 && f.Low <= f.Value && f.Value <= f.High) {
				t.Errorf("case %d: %+v, want %v", i, f, want)
			}
			area := 0.0
			for k := 1; k < len(s.ROC); k++ {
				a, b := s.ROC[k-1], s.ROC[k]
				area += (b.FalsePositiveRate - a.FalsePositiveRate) * (a.TruePositiveRate + b.TruePositiveRate) / 2
			}
			if metric == AUC && math.Abs(area-want) > 1e-12 {
				t.Errorf("the ROC curve covers %v, want %v", area, want)
			}
		}
	}
}

// Subjects differ far more than windows do, so an interval over windows would cover under half the time.
func TestIntervalCoversThePopulationsAccuracy(t *testing.T) {
	const trials, subjects, windows = 300, 8, 100
	rng := seed.Rand(1)
	skill := distuv.Beta{Alpha: 6, Beta: 2, Src: rng}
	covered := 0
	for range trials {
		skills := make([]float64, subjects)
		for s := range skills {
			skills[s] = skill.Rand()
		}
		var probabilities [][]float64
		for i := range subjects * windows {
			right := distuv.Bernoulli{P: skills[i%subjects], Src: rng}.Rand()
			probabilities = append(probabilities, []float64{right, 1 - right})
		}
		var s Score
		if err := s.measure(evidenceOf(predictions(subjects, make([]int, len(probabilities)), probabilities)), []Metric{Accuracy}); err != nil {
			t.Fatal(err)
		}
		if f := s.Figure(Accuracy); f.Low <= skill.Mean() && skill.Mean() <= f.High {
			covered++
		}
	}
	if share := float64(covered) / trials; share < 0.9 || share > 0.99 {
		t.Errorf("95%% intervals covered the truth in %.3f of trials", share)
	}
}

func TestOneSubjectHasNoInterval(t *testing.T) {
	var s Score
	if err := s.measure(evidenceOf(predictions(1, []int{0, 1}, [][]float64{{1, 0}, {1, 0}})), []Metric{Accuracy}); err != nil {
		t.Fatal(err)
	}
	if f := s.Figure(Accuracy); f.Value != 0.5 || f.N != 2 || !math.IsNaN(f.Low) {
		t.Errorf("got %+v", s)
	}
}
