package patterns

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

func sine(seconds int) simulate.Trace {
	x := make([]float64, seconds*frameRate)
	for i := range x {
		x[i] = math.Sin(2 * math.Pi * 0.25 * float64(i) / frameRate)
	}
	return simulate.Trace{Samples: x, SampleRate: frameRate}
}

func TestSignalRisesOnInhalation(t *testing.T) {
	for person := range 30 {
		trace := sine(60)
		x := fatal.Must[[]datasets.Channel](t)(follow(trace, seed.Rand(5, person), seed.Rand(6, person)))[0].Samples
		after := setUp * frameRate // the bin was not chosen on these
		if r := stat.Correlation(x[after:], trace.Samples[after:len(x)], nil); !(r > 0.7) {
			t.Errorf("person %d: the signal's correlation with the breath is %.2f", person, r)
		}
	}
}

func TestShortRecordingIsRefused(t *testing.T) {
	if _, err := follow(sine(20), seed.Rand(5), seed.Rand(6)); err == nil || !strings.Contains(err.Error(), "choosing the range bin takes 30 s") {
		t.Errorf("got %v", err)
	}
}
