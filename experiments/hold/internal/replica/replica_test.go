package replica

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/simulate"
)

func TestHoldsAreQuieterThanBreathingOnBothRadarsAndMoreSoInTheLab(t *testing.T) {
	features := task.Features{
		Classes: []string{datasets.LabelBreathing, datasets.LabelHold}, Sensor: task.FrontEnd{}, Cutter: task.Last{Shortest: 8},
		Encoder: task.Waveform{Seconds: 8, Channels: []string{"displacement"}, Rate: 10},
	}
	contrast := map[[2]any]float64{}
	for _, w := range []simulate.World{simulate.Lab(), simulate.Field()} {
		d := fatal.Must[*datasets.Dataset](t)(Record(t.Context(), 25, task.Condition{World: w}, 1))
		windows := fatal.Must[*datasets.Windows](t)(features.Extract(d, 1))
		for _, framed := range []bool{true, false} {
			var sizes [2][]float64
			for _, item := range windows.Items {
				if r := d.Recordings[item.Recording]; (r.Frames != nil) == framed {
					power := 0.0
					for _, v := range item.X {
						power += float64(v * v)
					}
					sizes[item.Class] = append(sizes[item.Class], math.Log(power+1e-20)/2)
				}
			}
			ratio := math.Exp(stat.Mean(sizes[0], nil) - stat.Mean(sizes[1], nil))
			if contrast[[2]any{w.Name, framed}] = ratio; ratio < 2 || len(sizes[1]) < 25 || len(sizes[0]) < 75 {
				t.Errorf("%s, frames %v: %d windows of breathing move %.1f times as much as %d holds", w, framed, len(sizes[0]), ratio, len(sizes[1]))
			}
		}
	}
	for _, framed := range []bool{true, false} {
		if lab, field := contrast[[2]any{"lab", framed}], contrast[[2]any{"field", framed}]; lab <= field {
			t.Errorf("frames %v: the contrast is %.1f in the lab, and %.1f in the field", framed, lab, field)
		}
	}
}

func TestThePhaseIsTakenAboutTheMeanAndSlipsWhenTooFast(t *testing.T) {
	for step, want := range map[float64]float64{0.1: 0.1, 0.9: 0.9, 1.1: -0.9} { // in half turns
		iq := make([]complex128, 20)
		for i := range iq {
			iq[i] = 5 + cmplx.Rect(1, math.Pi*step*float64(i))
		}
		if phase := extractPhase(iq, 0); math.Abs((phase[19]-phase[0])/19/math.Pi-want) > 1e-9 {
			t.Errorf("steps of %g half turns give %v", step, phase)
		}
	}
	if phase := extractPhase([]complex128{1, 0.1i, -0.1i, -1}, 0.5); !slices.Equal(phase, []float64{0, 0, 0, math.Pi}) {
		t.Errorf("a fade gives %v", phase)
	}
}
