package simulate

import (
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestSwayGoesByStance(t *testing.T) {
	p := drawAdult(t, 1)
	for stance, want := range []float64{Lying: p.SwayLying, Sitting: p.SwaySitting, Standing: p.SwayStanding} {
		m, err := p.Perform(Script{Stance: Stance(stance), Episodes: []Episode{Breathe{Duration: 20000}}}, 2, personRand(1))
		if err != nil {
			t.Fatal(err)
		}
		for _, from := range []Direction{FromFront, FromSide, 1} {
			wantBodyFigure(t, "sway", stat.StdDev(viewBody(t, m, View{1, from})[2].Range, nil)/want, 1, 0.05)
		}
	}
}

func TestHeartBeatsAtItsRate(t *testing.T) {
	p := drawAdult(t, 2)
	p.Leak = 0
	m := performLying(t, p, 50, 1, CentralApnea{Duration: 1200})
	beats := 0.0
	for i, x := range m.Chest[1:] {
		if x >= p.HeartDepth/2 && m.Chest[i] < p.HeartDepth/2 {
			beats++
		}
	}
	wantBodyFigure(t, "beats a minute", beats/20, p.BeatsPerMinute, 1)
	wantBodyFigure(t, "abdomen's share", bodyExcursion(m.Abdomen)/bodyExcursion(m.Chest), p.HeartAbdomen, 1e-9)
}
