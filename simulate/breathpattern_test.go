package simulate

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestCheyneStokesWaxesAndPauses(t *testing.T) {
	p := plainAdult(t, 3)
	m := performLying(t, p, 17, 1, Breathe{Duration: 10, PerMinute: 20, Depth: 1, Steadiness: 1}, CheyneStokes{Duration: 600, Cycle: 60, Pause: 0.4})
	usual := bodyExcursion(m.between(m.Abdomen, 0, 8))
	for start := 10.0; start < 600; start += 60 {
		excursion := func(from, to float64) float64 {
			return bodyExcursion(m.between(m.Abdomen, start+from, start+to)) / usual
		}
		wantBodyFigure(t, "crest", excursion(0, 36), 2, 0.05)
		wantBodyFigure(t, "flank", excursion(4.5, 7.5), 1, 0.35)
		wantBodyFigure(t, "pause", excursion(38, 58), 0, 1e-9)
	}
	for _, b := range m.Breaths {
		if b > 10 && math.Mod(b-10, 60) > 37 && math.Mod(b-10, 60) < 59 {
			t.Errorf("a breath at %.1f s is in a pause", b)
		}
	}
}

func TestDysrhythmicBreathsVaryWithoutMemory(t *testing.T) {
	p := plainAdult(t, 4)
	p.RateVariation = 0.1
	lengths, _ := breathsOf(p, Dysrhythmic{Duration: 40000}, 1)
	wantBodyFigure(t, "variation", stat.StdDev(breathLogs(lengths), nil), math.Hypot(0.45, 0.1), 0.015)
	wantBodyFigure(t, "lag-1", breathLag(lengths, 1), 0, 0.05)
}
