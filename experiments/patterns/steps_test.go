package patterns

import (
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/fatal"
)

func TestStagesEndInAWindowOfEachClass(t *testing.T) {
	all := fatal.Must[[]sketch.Stage](t)(steps(0))
	inputs := slices.Concat(all[2].Lines, all[3].Lines)
	for class, name := range classNames {
		if raw, input := all[0].Lines[class], inputs[class]; raw.Name != name || input.Name != name || len(input.Y) != 250 {
			t.Fatalf("class %d is %s when raw, and ends as %d samples of %s", class, raw.Name, len(input.Y), input.Name)
		}
	}
	for i, want := range dsp.RemoveMean(all[1].Lines[1].Y) {
		if got := inputs[eupnea].Y[i]; math.Abs(got-want) > 1e-5 {
			t.Fatalf("input %d is %g, and the filtered window shown has %g", i, got, want)
		}
	}
}
