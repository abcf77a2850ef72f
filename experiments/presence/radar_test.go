package presence

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// From RF frames in a furnished room to the fully connected network's input.
func TestTheGateFindsATargetAndTheCircleFitItsMotion(t *testing.T) {
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 0))
		distance, ranges := between(0.8, 1.2, rng), make([]float64, frames(windowSeconds))
		for i := range ranges {
			ranges[i] = distance + 0.003*math.Sin(2*math.Pi*0.25*float64(i)/frameRate)
		}
		target := []simulate.Scatterer{{Range: ranges, Amplitude: []float64{0.3}}}
		gated, iq, err := observe(task.Scene{Scatterers: target, Distance: distance, Frames: len(ranges)}, task.Condition{}, rng)
		if err != nil {
			t.Fatal(err)
		}
		if math.Abs(gated-distance) > 0.052 {
			t.Errorf("seed %d: gated %.2f m, over a bin from the target at %.2f m", seed, gated, distance)
		}
		var got, want []float64
		for i, v := range phaseOf(iq) {
			got, want = append(got, float64(v)), append(want, -ranges[i*framesAveraged+framesAveraged/2])
		}
		if r := stat.Correlation(got, want, nil); !(r > 0.99) {
			t.Errorf("seed %d: the waveform correlates with the target's approach by %.3f", seed, r)
		}
		if mean, deviation := stat.PopMeanStdDev(got, nil); math.Abs(mean) > 1e-6 || math.Abs(deviation-1) > 1e-6 {
			t.Errorf("seed %d: the waveform has the mean %g and the deviation %g", seed, mean, deviation)
		}
	}
}

func TestAStillSignalGivesAFlatWaveform(t *testing.T) {
	for _, v := range phaseOf(make([]complex128, frames(windowSeconds))) {
		if v != 0 {
			t.Fatalf("got %v, want 0", v)
		}
	}
}
