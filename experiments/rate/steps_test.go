package rate

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/fatal"
)

func TestTheSpectraShownPeakAtTheRatesAskedFor(t *testing.T) {
	all := fatal.Must[[]sketch.Stage](t)(steps(0))
	for _, s := range all[len(all)-2:] {
		for class, want := range shownRates {
			line := s.Lines[class]
			if got := line.X[floats.MaxIdx(line.Y)]; line.Name != classes[class] || math.Abs(got-want) > 0.2*want {
				t.Errorf("%s: %s peaks at %.1f a minute, want %s near %g", s.Name, line.Name, got, classes[class], want)
			}
		}
	}
}
