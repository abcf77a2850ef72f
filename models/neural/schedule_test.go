package neural

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLengthOfTraining(t *testing.T) {
	for _, c := range []struct {
		network      Network
		total, check int
	}{
		{Network{Epochs: 5}, 20, 4},
		{Network{Epochs: 5, Batch: 10, MaxSteps: 33}, 33, 10},
		{Network{Epochs: 5, MinSteps: 100}, 100, 20},
		{Network{Epochs: 5, MinSteps: 100, MaxSteps: 50}, 50, 10},
		{Network{Epochs: 5, Optimiser: Adaptive{}}, 5, 1},
		{Network{Steps: 90}, 90, 5},
		{Network{Steps: 90, CheckEvery: 7}, 90, 7},
	} {
		p, err := c.network.plan([]int{4}, 2)
		if err != nil {
			t.Fatal(err)
		}
		if s, err := c.network.schedule(p.layers, 100); s.total != c.total || s.check != c.check || err != nil {
			t.Errorf("%+v: %d steps, checked every %d (%v), want %d and %d", c.network, s.total, s.check, err, c.total, c.check)
		}
	}
}

func TestBadSettings(t *testing.T) {
	unchanged := augmenterFunc(func(dst, x []float32, _ *rand.Rand) { copy(dst, x) })
	for want, n := range map[string]Network{
		"Epochs and Steps, not 0 and 0": {},
		"Epochs and Steps, not 1 and 2": {Epochs: 1, Steps: 2},
		"Batch is -1":                   {Steps: 1, Batch: -1},
		"over 2³¹ values in one layer":  {Steps: 1, Batch: 1 << 30},
		"Patience is -1":                {Steps: 1, Patience: -1},
		"goal NaN":                      {Steps: 1, Goal: math.NaN()},
		"unknown Loss 2":                {Steps: 1, Loss: 2},
		"unknown Balance -1":            {Steps: 1, Balance: -1},
		"unknown Keep 3":                {Steps: 1, Keep: 3},
		"learning rate -1":              {Steps: 1, Optimiser: Adam{-1}},
		"learning rate +Inf":            {Steps: 1, Optimiser: Adaptive{Rate: math.Inf(1)}},
		"momentum 1 ":                   {Steps: 1, Optimiser: SGD{Momentum: 1}},
		"weight decay -1":               {Steps: 1, Optimiser: SGD{WeightDecay: -1}},
		"number of drops, -1":           {Steps: 1, Optimiser: SGD{Drops: -1}},
		"drop factor 2":                 {Steps: 1, Optimiser: SGD{DropFactor: 2}},
		"cannot train Dropout":          {Steps: 1, Optimiser: Adaptive{}, Layers: []Layer{Dropout{0.5}}},
		"or BatchNorm":                  {Steps: 1, Optimiser: Adaptive{}, Layers: []Layer{BatchNorm{}}},
		"without an Augmenter":          {Steps: 1, Optimiser: Adaptive{}, Augmenter: unchanged},
		"or SampleClasses":              {Steps: 1, Optimiser: Adaptive{}, Balance: SampleClasses},
		"needs at least one unit":       {Steps: 1, Layers: []Layer{Dense{}}},
	} {
		wantError(t, n.Fit(t.Context(), blobs(10, 0, 1)), want)
		if got := n.EstimateSeconds([]int{6}, 2, 10); got != 0 {
			t.Errorf("%s: estimate %v, want 0", want, got)
		}
		_, err := n.Multiplications([]int{6}, 2, 10)
		wantError(t, err, want)
	}
}

func TestEstimateFollowsStepsAndSize(t *testing.T) {
	estimate := func(paper paperNetwork, epochs, samples int) float64 {
		paper.network.Epochs = epochs
		return paper.network.EstimateSeconds(paper.shape, paper.classes, samples)
	}
	papers := paperNetworks()
	for i, full := range papers[:3] {
		one := estimate(full, 1, 640)
		if six := estimate(full, 2, 3*640); one <= 0 || math.Abs(six/one-6) > 1e-9 {
			t.Errorf("%s: %v s, and %v s for six times the steps", full.name, one, six)
		}
		if quick := estimate(papers[3+i], 1, 640); quick <= 0 || quick > one/4 {
			t.Errorf("%s: %v s, and %v s when narrowed", full.name, one, quick)
		}
	}
}

func TestMultiplications(t *testing.T) {
	for _, c := range []struct {
		network Network
		shape   []int
		want    float64
	}{
		{Network{Steps: 7, Batch: 5}, []int{6}, 7 * 5 * 2 * (6 * 3)},
		{Network{Epochs: 2, Batch: 30, Layers: []Layer{BatchNorm{}, Dense{Units: 4}, ReLU{}}}, []int{6}, 2 * 4 * 30 * 3 * (6*4 + 4*3)},
		{
			Network{Steps: 1, Batch: 1, Layers: []Layer{Conv1D{Filters: 8, Kernel: 21, Same: true}, ReLU{}, MaxPool1D{2}, Conv1D{Filters: 4, Kernel: 5}}},
			[]int{100, 2}, 2*(100*21*2*8) + 3*(46*5*8*4+46*4*3),
		},
		{
			Network{Steps: 1, Batch: 1, Layers: []Layer{Conv2D{Filters: 4, Rows: 3, Columns: 5}, MaxPool2D{2, 2}}},
			[]int{10, 10, 1}, 2*(8*6*3*5*4) + 3*(4*3*4*3),
		},
	} {
		if got, err := c.network.Multiplications(c.shape, 3, 100); got != c.want || err != nil {
			t.Errorf("%+v: %v (%v), want %v", c.network.Layers, got, err, c.want)
		}
	}
	_, err := (&Network{Steps: 1}).Multiplications([]int{6}, 3, 0)
	wantError(t, err, "too few")
}
