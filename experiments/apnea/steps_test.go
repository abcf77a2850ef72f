package apnea

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/fatal"
)

func TestStagesEndInTheHaarDetailsOfTheQuadraturesShown(t *testing.T) {
	all := fatal.Must[[]sketch.Stage](t)(steps(0))
	inPhase, quadrature, input := all[2], all[3], all[4]
	// A level-3 detail is the sum of four samples less that of the next four, over √8.
	detail := func(x []float64, k int) float64 {
		return (floats.Sum(x[8*k:8*k+4]) - floats.Sum(x[8*k+4:8*k+8])) / math.Sqrt(8)
	}
	for class, name := range threeClasses {
		line := input.Lines[class]
		if line.Name != name || len(line.Y) != 16 {
			t.Fatalf("input %d is %s, of %d values", class, line.Name, len(line.Y))
		}
		for k, got := range line.Y {
			if want := math.Hypot(detail(inPhase.Lines[class].Y, k), detail(quadrature.Lines[class].Y, k)); math.Abs(got-want) > 1e-12 {
				t.Errorf("%s: input %d is %g, want %g", name, k, got, want)
			}
		}
	}
}
