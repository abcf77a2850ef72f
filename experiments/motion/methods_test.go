package motion

import (
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models/neural"
)

func TestFullNetworkIsTableII(t *testing.T) {
	n := network(experiments.Full, neural.WeightClasses)
	listed := 1 // the output layer
	for _, l := range n.Layers {
		if l != (neural.ELU{}) {
			listed++
		}
	}
	if listed != 18 {
		t.Errorf("got %d layers, want 18", listed)
	}
	for _, r := range tableIII {
		convolutions := (50*len(r.radar.each())+1)*64 + 3*(50*64+1)*64 + (25*64+1)*32 + (25*32+1)*32
		want := convolutions + 2*(64+64+32) + (31*32+1)*40 + 41*r.classes // 250 frames are 31 after three poolings
		if got := fatal.Must[int](t)(n.Parameters([]int{250, len(r.radar.each())}, r.classes)); got != want {
			t.Errorf("%d classes, %s: got %d parameters, want %d", r.classes, r.variant, got, want)
		}
	}
}

func TestFullRowsTrainAsThePaperDoes(t *testing.T) {
	const epoch = 6 * 815 / 32.0 // steps, on six people's windows
	for _, r := range tableIII {
		n := paperDesign(experiments.Full, experiments.Data{}, r).row().New().(*neural.Network)
		if n.Optimiser != (neural.Adam{Rate: 1e-4}) || n.Balance != neural.WeightClasses || n.Epochs != 300 || n.Patience != 20 || n.CheckEvery != 0 {
			t.Errorf("%d classes, %s: got %+v", r.classes, r.variant, n)
		}
		if float64(n.MaxSteps) <= float64(n.Patience+1)*epoch {
			t.Errorf("a cap of %d steps comes before the patience can act", n.MaxSteps)
		}
		for _, l := range n.Layers {
			conv, isConv := l.(neural.Conv1D)
			dropout, isDropout := l.(neural.Dropout)
			if isConv && conv.L2 != 0.01 || isDropout && dropout.Rate != 0.5 {
				t.Errorf("got the layer %#v", l)
			}
		}
	}
}
