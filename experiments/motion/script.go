package motion

import (
	"math"
	"math/rand/v2"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/simulate"
)

// The paper does not time the turns. Each is assumed to last between these, in seconds.
const shortestTurn, longestTurn = 4.0, 8.0

// script returns Table I: 180 s on the back, 120 s each on the right side, the
// stomach and the left side, and then, on the back, ten times 5 s of coughing and
// 25 s of rest. The table's 840 s leave no time between postures, so each turn
// takes the end of the posture that it leaves.
func script(rng *rand.Rand) simulate.Script {
	s := simulate.Script{Stance: simulate.Lying, Posture: simulate.OnBack}
	for _, phase := range []struct {
		seconds float64
		next    simulate.Posture
	}{{180, simulate.OnRight}, {120, simulate.OnStomach}, {120, simulate.OnLeft}, {120, simulate.OnBack}} {
		turn := shortestTurn + (longestTurn-shortestTurn)*rng.Float64()
		s.Episodes = append(s.Episodes, simulate.Breathe{Duration: phase.seconds - turn}, simulate.Turn{Duration: turn, To: phase.next})
	}
	for range 10 {
		s.Episodes = append(s.Episodes, simulate.Cough{Duration: 5}, simulate.Breathe{Duration: 25})
	}
	return s
}

// spans labels the whole of a performance, to the nearest frame. Turns and coughs
// have their own times, and all that lies between them is rest.
func spans(m *simulate.Motion) []datasets.Span {
	var all []datasets.Span
	now := 0.0
	add := func(end float64, label string) {
		if end = math.Round(end*m.SampleRate) / m.SampleRate; end > now {
			all, now = append(all, datasets.Span{Start: now, End: end, Label: label}), end
		}
	}
	for _, e := range m.Events {
		switch e.Episode.(type) {
		case simulate.Turn:
			add(e.Start, resting)
			add(e.End, movement)
		case simulate.Cough:
			add(e.Start, resting)
			add(e.End, cough)
		}
	}
	add(float64(len(m.Chest))/m.SampleRate, resting)
	return all
}

const (
	briefRest   = 25 // seconds, as between the paper's coughs
	briefCoughs = 4
)

// shortened keeps all the turns and the first coughs, and cuts each rest short.
func shortened(s simulate.Script) simulate.Script {
	var kept []simulate.Episode
	coughs := 0
	for _, e := range s.Episodes {
		switch episode := e.(type) {
		case simulate.Breathe:
			episode.Duration = min(episode.Duration, briefRest)
			e = episode
		case simulate.Cough:
			coughs++
		}
		if coughs <= briefCoughs {
			kept = append(kept, e)
		}
	}
	s.Episodes = kept
	return s
}
