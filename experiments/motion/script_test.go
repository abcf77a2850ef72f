package motion

import (
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

func TestScriptHasTheFourPostures(t *testing.T) {
	s := script(seed.Rand(1))
	postures := []simulate.Posture{s.Posture}
	for _, e := range s.Episodes {
		if turn, ok := e.(simulate.Turn); ok {
			postures = append(postures, turn.To)
		}
	}
	want := []simulate.Posture{simulate.OnBack, simulate.OnRight, simulate.OnStomach, simulate.OnLeft, simulate.OnBack}
	if !slices.Equal(postures, want) {
		t.Errorf("got the postures %v, want %v", postures, want)
	}
}

func TestEveryPerformanceKeepsToTableI(t *testing.T) {
	for own := range uint64(30) {
		body := fatal.Must[*simulate.Motion](t)(perform(simulate.Everyday(), 50, own))
		var turnEnds, coughStarts []float64
		now := 0.0
		for _, s := range spans(body) {
			if s.Start != now || s.End <= s.Start {
				t.Fatalf("seed %d: %+v does not go on from %g s", own, s, now)
			}
			now = s.End
			switch length := s.End - s.Start; {
			case s.Label == movement && length > 3.98 && length < 8.02:
				turnEnds = append(turnEnds, s.End)
			case s.Label == cough && math.Abs(length-5) < 1e-9:
				coughStarts = append(coughStarts, s.Start)
			case s.Label != resting:
				t.Errorf("seed %d: %+v has the wrong length", own, s)
			}
		}
		if now != 840 || !slices.Equal(turnEnds, []float64{180, 300, 420, 540}) ||
			!slices.Equal(coughStarts, []float64{540, 570, 600, 630, 660, 690, 720, 750, 780, 810}) {
			t.Errorf("seed %d: %g s, turns ending at %v, coughs starting at %v", own, now, turnEnds, coughStarts)
		}
		for _, r := range []radar{underBed, bedside} {
			if _, err := r.scene(body, task.Condition{}, own); err != nil {
				t.Errorf("seed %d, radar %d: %v", own, r, err)
			}
		}
	}
}
