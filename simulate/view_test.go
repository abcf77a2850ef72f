package simulate

import (
	"math"
	"testing"
)

func viewBody(t testing.TB, m *Motion, v View) []Scatterer {
	t.Helper()
	body, err := m.Scatterers(v)
	if err != nil {
		t.Fatal(err)
	}
	return body
}

func TestViewSeesBreathingByPosture(t *testing.T) {
	p := plainAdult(t, 1)
	front, side, back := 1.0, p.SideMotion, p.BackDepth/p.Depth
	for posture, gains := range [][3]float64{
		OnBack: {front, side, back}, OnRight: {side, front, side}, OnStomach: {back, side, front}, OnLeft: {side, back, side},
	} {
		m, err := p.Perform(Script{Posture: Posture(posture), Episodes: []Episode{Breathe{Duration: 20}}}, 17, personRand(1))
		if err != nil {
			t.Fatal(err)
		}
		for k, from := range []Direction{FromFront, FromSide, FromBeneath} {
			body := viewBody(t, m, View{0.5, from})
			for i := range m.Chest {
				wantBodyFigure(t, "chest", body[0].Range[i], 0.5-gains[k]*m.Chest[i], 1e-12)
				wantBodyFigure(t, "abdomen", body[1].Range[i], math.Hypot(0.5+p.AbdomenOffset, p.Spacing)-gains[k]*m.Abdomen[i], 1e-12)
			}
			for _, still := range body[2:] {
				wantBodyFigure(t, "motion of the torso or a limb", bodyExcursion(still.Range), 0, 0)
			}
		}
	}
}

func TestOppositeViewsSeeOppositeMovement(t *testing.T) {
	p := drawAdult(t, 1)
	m := performLying(t, p, 17, 1, Move{Duration: 10, Size: 0.2}, Cough{Duration: 3})
	above, beneath := viewBody(t, m, View{1, FromFront})[2].Range, viewBody(t, m, View{1, FromBeneath})[2].Range
	for i := range above {
		wantBodyFigure(t, "sum of ranges", above[i]+beneath[i], 2+2*p.TorsoOffset, 1e-12)
	}
}

func TestBadViews(t *testing.T) {
	m := performLying(t, drawAdult(t, 1), 17, 1, Turn{Duration: 4, To: OnRight})
	for text, v := range map[string]View{"Distance is 0": {}, "From is 90": {1, 90}, "reaches the radar": {Distance: 0.01}} {
		_, err := m.Scatterers(v)
		wantBodyError(t, err, text)
	}
	m.Chest = m.Chest[1:]
	_, err := m.Scatterers(View{Distance: 1})
	wantBodyError(t, err, "67 samples and the abdomen 68")
	_, err = new(Motion).Scatterers(View{Distance: 1})
	wantBodyError(t, err, "did not come from")
}
