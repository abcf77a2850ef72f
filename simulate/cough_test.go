package simulate

import "testing"

func TestCoughIsFasterThanBreathing(t *testing.T) {
	for seed := range uint64(20) {
		m := performLying(t, plainAdult(t, seed), 100, seed, Breathe{Duration: 30, PerMinute: 15, Depth: 1, Steadiness: 1}, Cough{Duration: 1.4}, Breathe{Duration: 10})
		chest := viewBody(t, m, View{Distance: 1})[0].Range
		wantBodyFigure(t, "start", m.Events[1].Start, 30, 0)
		if ratio := largestBodyStep(m.between(chest, 30, 31.4)) / largestBodyStep(m.between(chest, 0, 30)); ratio < 4 {
			t.Errorf("a cough is only %.1f times as fast as breathing", ratio)
		}
		wantBodyFigure(t, "range after the cough", chest[3140], chest[3000], m.person.Depth/2)
	}
}

func TestCoughsFillTheirBout(t *testing.T) {
	// Three coughs share an inhalation and take 2.6 s.
	m := performLying(t, plainAdult(t, 1), 17, 1, Cough{Duration: 260})
	wantBodyFigure(t, "coughs", float64(len(m.pose.jolts[0])/3), 300, 10)
	wantBodyFigure(t, "inhalations", float64(len(m.Breaths)), 100, 4)
}
