package store

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/experiments/split"
)

// positives makes predictions on four windows, the last of another recording.
func positives(p ...float64) *Predictions {
	made := &Predictions{Labels: split.Labels{
		Classes: []string{"no", "yes"}, Recordings: make([]split.Origin, 2),
		Recording: []int{0, 0, 0, 1}, Start: []float64{0, 2, 1, 3}, End: []float64{5, 7, 6, 8}, Truth: make([]int, 4),
	}}
	for _, v := range p {
		made.Probabilities = append(made.Probabilities, []float64{1 - v, v})
	}
	return made
}

func TestMajorityBeatsConfidence(t *testing.T) {
	p, err := Combine([]*Predictions{positives(0.51, 0.49, 1, 0), positives(0.51, 0.49, 1, 0), positives(0, 1, 1, 0)}, true, 0)
	if err != nil || p.Check() != nil {
		t.Fatal(err, p.Check())
	}
	if got := []int{p.Predicted(0), p.Predicted(1), p.Predicted(2), p.Predicted(3)}; len(p.Truth) != 4 || !slices.Equal(got, []int{1, 0, 1, 0}) {
		t.Errorf("votes give %v", got)
	}
	other := positives(0, 0, 0, 0)
	other.Start[0] = 9
	if _, err := Combine([]*Predictions{p, other}, true, 0); err == nil {
		t.Error("different windows voted")
	}
}

func TestSmoothingLooksOnlyBackWithinARecording(t *testing.T) {
	p, err := Combine([]*Predictions{positives(0.2, 1, 0.4, 0)}, false, 1)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []float64{0.2, 0.7, 0.3, 0} {
		if !floats.EqualApprox(p.Probabilities[i], []float64{1 - want, want}, 1e-12) {
			t.Errorf("window %d has %v, want %v positive", i, p.Probabilities[i], want)
		}
	}
}

func TestOnlyNumbersTooSmallForEveryThreadCountAsEqual(t *testing.T) {
	for other, want := range map[float64]bool{0: true, 2e-312: true, 1e-300: false} {
		if positives(0, 1, 1, 1).Equal(positives(other, 1, 1, 1)) != want {
			t.Errorf("0 and %g: want %t", other, want)
		}
	}
}
