package experiments

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// positives makes predictions on four windows, the last of another recording.
func positives(p ...float64) *Predictions {
	made := &Predictions{Labels: Labels{
		Classes: []string{"no", "yes"}, Recordings: make([]Origin, 2),
		Recording: []int{0, 0, 0, 1}, Start: []float64{0, 2, 1, 3}, End: []float64{5, 7, 6, 8}, Truth: make([]int, 4),
	}}
	for _, v := range p {
		made.Probabilities = append(made.Probabilities, []float64{1 - v, v})
	}
	return made
}

func TestMajorityBeatsConfidence(t *testing.T) {
	p, err := combine([]*Predictions{positives(0.51, 0.49, 1, 0), positives(0.51, 0.49, 1, 0), positives(0, 1, 1, 0)}, true, 0)
	if err != nil || p.check() != nil {
		t.Fatal(err, p.check())
	}
	if got := []int{p.predicted(0), p.predicted(1), p.predicted(2), p.predicted(3)}; len(p.Truth) != 4 || !slices.Equal(got, []int{1, 0, 1, 0}) {
		t.Errorf("votes give %v", got)
	}
	other := positives(0, 0, 0, 0)
	other.Start[0] = 9
	if _, err := combine([]*Predictions{p, other}, true, 0); err == nil {
		t.Error("different windows voted")
	}
}

func TestSmoothingLooksOnlyBackWithinARecording(t *testing.T) {
	p, err := combine([]*Predictions{positives(0.2, 1, 0.4, 0)}, false, 1)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []float64{0.2, 0.7, 0.3, 0} {
		if !floats.EqualApprox(p.Probabilities[i], []float64{1 - want, want}, 1e-12) {
			t.Errorf("window %d has %v, want %v positive", i, p.Probabilities[i], want)
		}
	}
}
