package motion

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/fatal"
)

func TestStagesEndInAWindowOfEachClass(t *testing.T) {
	all := fatal.Must[[]sketch.Stage](t)(steps(0))
	wrapped, unwrapped, inputs := all[3].Lines[0].Y, all[4].Lines[0].Y, all[5].Lines
	for i, phase := range unwrapped {
		if off := math.Remainder(phase-wrapped[i], 2*math.Pi); math.Abs(off) > 1e-6 {
			t.Fatalf("point %d: the unwrapped phase is %g off the wrapped one", i, off)
		}
	}
	for class, name := range []string{resting, movement, cough} {
		if inputs[class].Name != name || len(inputs[class].Y) != 250 {
			t.Errorf("input %d is %d samples of %s, want 250 of %s", class, len(inputs[class].Y), inputs[class].Name, name)
		}
	}
	if rest, turn := stat.StdDev(inputs[0].Y, nil), stat.StdDev(inputs[1].Y, nil); rest >= turn {
		t.Errorf("the phase varies by %g rad at rest, and by %g in the turn", rest, turn)
	}
}
