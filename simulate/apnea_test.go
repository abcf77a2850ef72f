package simulate

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func wantNoBreaths(t *testing.T, m *Motion, e Event) {
	t.Helper()
	if slices.ContainsFunc(m.Breaths, func(b float64) bool { return b > e.Start && b < e.End }) {
		t.Errorf("there is a breath in %+v", e)
	}
}

func TestCentralApneaLeavesLeakAndHeartbeat(t *testing.T) {
	for seed := range uint64(50) {
		p, held := plainAdult(t, seed), float64(seed%2)
		script := []Episode{Breathe{Duration: 60}, CentralApnea{Duration: 20, Held: held}, Breathe{Duration: 30}}
		m := performLying(t, p, 50, seed, script...)
		e := m.Events[1]
		wantBodyFigure(t, "start", e.Start, 60, 1e-9)
		wantBodyFigure(t, "end", e.End, 80, 1e-9)
		wantNoBreaths(t, m, e)
		depth, during := 2*p.chestShare(Lying)*p.Depth, m.between(m.Chest, 60.5, 79.5)
		wantBodyFigure(t, "leak", (during[0]-during[len(during)-1])/depth, 19*p.Leak, 3*p.Leak)
		wantBodyFigure(t, "level", during[0]/depth, held, 0.45)
		if left := bodyExcursion(m.between(m.Chest, 68, 72)) / depth; left > 0.1 {
			t.Errorf("%.2f of the depth is left", left)
		}

		p.Leak, p.HeartDepth, p.HeartVariation = 0, 3e-4, 0
		m = performLying(t, p, 50, seed, script...)
		wantBodyFigure(t, "ripple", bodyExcursion(m.between(m.Chest, 61, 79)), 3e-4, 1e-5)
	}
}

func TestObstructedEffortIsParadoxicalInThoseWhoHaveIt(t *testing.T) {
	for seed := range uint64(40) {
		p := plainAdult(t, seed)
		p.Paradox = seed%2 == 0
		m := performLying(t, p, 25, seed, Breathe{Duration: 60, Asleep: true}, ObstructiveApnea{Duration: 30}, Breathe{Duration: 30})
		wantNoBreaths(t, m, m.Events[1])
		together := func(start, end float64) float64 {
			return stat.Correlation(m.between(m.Chest, start, end), m.between(m.Abdomen, start, end), nil)
		}
		want := 1.0
		if p.Paradox {
			want = -1
		}
		wantBodyFigure(t, "correlation before", together(0, 60), 1, 0.25)
		wantBodyFigure(t, "correlation during", together(60, 90), want, 0.25)
		effort := bodyExcursion(m.between(m.Abdomen, 61, 90)) / (2 * (1 - p.chestShare(Lying)) * p.Depth)
		wantBodyFigure(t, "greatest effort over the mean", effort/(p.Effort*p.SleepDepth), 1.45, 0.65)
	}
}

func TestRecoveryBreathsAreDeepAndFade(t *testing.T) {
	p := plainAdult(t, 5)
	p.Leak = 0
	steady := Breathe{Duration: 60, PerMinute: 15, Steadiness: 1}
	for _, apnea := range []Episode{CentralApnea{Duration: 20}, ObstructiveApnea{Duration: 20}} {
		m := performLying(t, p, 50, 1, steady, apnea, steady)
		usual := bodyExcursion(m.between(m.Chest, 0, 50))
		wantBodyFigure(t, "first breath", bodyExcursion(m.between(m.Chest, 80.5, 90))/usual, 1+p.Recovery, 0.01)
		wantBodyFigure(t, "late breaths", bodyExcursion(m.between(m.Chest, 130, 140))/usual, 1, 0.01)
	}
}
