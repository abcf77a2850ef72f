package neural

import (
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/models"
)

// overfitted has so few training samples that its validation loss soon rises.
func overfitted(t *testing.T, change func(*Network)) (*Network, models.Samples) {
	t.Helper()
	n, data := perceptron(400), blobs(24, 200, 1.5)
	n.CheckEvery = 5
	change(&n)
	return fit(t, n, data), data.Validation
}

func TestKeep(t *testing.T) {
	kept := map[int]bool{}
	for _, keep := range []Keep{KeepLast, KeepBestLoss, KeepBestAccuracy} {
		n, validation := overfitted(t, func(n *Network) { n.Keep = keep })
		h := n.History()
		want := h.Curve[len(h.Curve)-1]
		for _, p := range h.Curve {
			if keep == KeepBestLoss && p.ValidationLoss < want.ValidationLoss || keep == KeepBestAccuracy && p.ValidationAccuracy > want.ValidationAccuracy {
				want = p
			}
		}
		loss := 0.0
		for i, row := range predict(t, n, validation.X) {
			loss -= math.Log(row[validation.Y[i]]) / 200
		}
		at := h.Curve[h.KeptStep/5-1]
		if got := accuracy(t, n, validation); got != want.ValidationAccuracy || math.Abs(loss-at.ValidationLoss) > 1e-6 || keep != KeepBestAccuracy && at != want {
			t.Errorf("keep %d: step %d predicts with accuracy %v and loss %v, want %+v", keep, h.KeptStep, got, loss, want)
		}
		kept[h.KeptStep] = true
	}
	if len(kept) < 2 {
		t.Errorf("every rule kept the step %v", kept)
	}
}

func TestPatience(t *testing.T) {
	n, _ := overfitted(t, func(n *Network) { n.Keep, n.Patience = KeepBestLoss, 4 })
	if h := n.History(); h.Steps != h.KeptStep+4*5 || h.Steps > 200 || h.Undertrained {
		t.Errorf("stopped at %d with the best at %d, undertrained %v; want four checks later", h.Steps, h.KeptStep, h.Undertrained)
	}
	n, _ = overfitted(t, func(n *Network) { n.Patience, n.MinSteps = 4, 203 })
	if h := n.History(); h.Steps != 205 || h.KeptStep != 205 {
		t.Errorf("stopped at %d and kept %d, want the first check after MinSteps", h.Steps, h.KeptStep)
	}
	if h := fit(t, *n, blobs(24, 0, 1.5)).History(); h.Steps != 400 {
		t.Errorf("stopped at %d without a validation set", h.Steps)
	}
}

func TestGoal(t *testing.T) {
	n := perceptron(1000)
	n.Goal, n.CheckEvery = 0.1, 5
	curve := fit(t, n, blobs(32, 0, 4)).History().Curve
	if first := slices.IndexFunc(curve, func(p models.Point) bool { return p.Loss <= 0.1 }); first != len(curve)-1 {
		t.Errorf("the goal was reached at check %d of %d", first+1, len(curve))
	}

	// Adaptive stops at the very step, and its goal is a sum.
	n.Optimiser, n.Loss, n.Goal, n.CheckEvery = Adaptive{Rate: 0.001}, SquaredError, 2, 1
	each := fit(t, n, blobs(32, 0, 4))
	curve = each.History().Curve
	if last := len(curve) - 1; 32*curve[last].Loss > 2 || 32*curve[last-1].Loss <= 2 {
		t.Errorf("the summed errors end with %v and %v, want 2 between them", 32*curve[last-1].Loss, 32*curve[last].Loss)
	}
	n.CheckEvery = 1000
	if once := fit(t, n, blobs(32, 0, 4)); once.History().Steps != len(curve) || !slices.Equal(flatten(once.fitted.weights), flatten(each.fitted.weights)) {
		t.Errorf("with one check it went on to step %d, past step %d", once.History().Steps, len(curve))
	}
}

func TestUndertrainedAfterFit(t *testing.T) {
	for steps, want := range map[int]bool{8: true, 600: false} {
		if got := fit(t, perceptron(steps), blobs(200, 0, 5)).History().Undertrained; got != want {
			t.Errorf("undertrained after %d steps: %v", steps, got)
		}
	}
}

func TestUndertrainedRule(t *testing.T) {
	falling := []float64{0.9, 0.8, 0.7, 0.6, 0.5}
	for name, c := range map[string]struct {
		losses  []float64
		stopped bool
		best    int
		want    bool
	}{
		"guessing":          {[]float64{1, 1, 0.99, 0.99, 0.99}, true, 1, true},
		"falling":           {falling, false, 0, true},
		"falling, stopped":  {falling, true, 0, false},
		"best check early":  {falling, false, 3, false},
		"best check late":   {falling, false, 4, true},
		"level":             {[]float64{0.9, 0.6, 0.55, 0.52, 0.5}, false, 0, false},
		"falling, but tiny": {[]float64{0.9, 0.7, 0.5, 0.3, 0.09}, false, 0, false},
		"one step":          {[]float64{1.1}, false, 0, true},
	} {
		if got := undertrained(c.losses, 1, c.stopped, c.best); got != c.want {
			t.Errorf("%s: undertrained is %v", name, got)
		}
	}
}

func TestThinKeepsTheMeanAndTheEnd(t *testing.T) {
	var curve []models.Point
	for step := 1; step <= 401; step++ {
		curve = append(curve, models.Point{Step: step, Loss: float64(step)})
	}
	got := thin(curve)
	if len(got) != 134 || got[0] != (models.Point{Step: 3, Loss: 2}) || got[133] != (models.Point{Step: 401, Loss: 400.5}) {
		t.Errorf("%d points from %+v to %+v", len(got), got[0], got[len(got)-1])
	}
}
