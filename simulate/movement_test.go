package simulate

import (
	"math"
	"testing"
)

func TestMovementHasItsSizeAndTime(t *testing.T) {
	for seed := range uint64(30) {
		p, size := plainAdult(t, seed), 0.01*float64(seed+1)
		p.Spacing = 0
		m := performLying(t, p, 25, seed, Breathe{Duration: 10}, Move{Duration: 20, Size: size}, Breathe{Duration: 10})
		body := viewBody(t, m, View{Distance: 1})
		torso, limb := body[2].Range, body[3].Range
		wantBodyFigure(t, "limb before", bodyExcursion(m.between(limb, 0, 10)), 0, 0)
		wantBodyFigure(t, "limb after", bodyExcursion(m.between(limb, 30, 40)), 0, 0)
		wantBodyFigure(t, "limb's travel", bodyExcursion(limb)/size, 1.8, 0.7)
		wantBodyFigure(t, "trunk's travel", bodyExcursion(torso)/(size*p.TrunkShare), 1.5, 0.5)
	}
}

func TestRestlessSleeperStaysInBed(t *testing.T) {
	p := plainAdult(t, 1)
	var night []Episode
	for range 1000 {
		night = append(night, Move{Duration: 2, Size: 0.3})
	}
	torso := viewBody(t, performLying(t, p, 5, 1, night...), View{Distance: 1})[2].Range
	if got := bodyExcursion(torso); got > 3*0.3*p.TrunkShare {
		t.Errorf("the trunk wanders over %.2f m", got)
	}
}

func TestTurnChangesRangeEchoAndMotion(t *testing.T) {
	p := plainAdult(t, 2)
	rest := Breathe{Duration: 20, Depth: 1, Steadiness: 1}
	m := performLying(t, p, 50, 1, rest, Turn{Duration: 4, To: OnLeft, Size: 1e-9}, rest, rest)
	wantBodyFigure(t, "roll, by the shorter way", m.pose.roll.last(), -math.Pi/2, 1e-12)
	body, last := viewBody(t, m, View{Distance: 1}), len(m.Chest)-1
	wantBodyFigure(t, "change of range", body[2].Range[last]-body[2].Range[0], -p.Flank, 1e-6)
	wantBodyFigure(t, "change of echo", body[0].Amplitude[last]/body[0].Amplitude[0], p.SideEcho, 1e-6)
	seen := bodyExcursion(m.between(body[0].Range, 44, 64)) / bodyExcursion(m.between(body[0].Range, 0, 15))
	wantBodyFigure(t, "change of motion", seen, p.SideMotion, 0.01)
}
