package simulate

import (
	"cmp"
	"math"
)

// rhythm plans an episode that is a kind of breathing.
func (a *bodyPlan) rhythm(e Episode, start float64, next func() plannedBreath) Event {
	b, end, first := a.lungs, start+e.seconds(), len(a.lungs.pending)
	b.fill(end, next)
	b.rhythmic[len(a.events)] = true
	if first < len(b.pending) {
		b.pending[first].opens = len(a.events)
	}
	return Event{e, start, end}
}

func (e Breathe) plan(a *bodyPlan, start float64) (Event, error) {
	if err := cmp.Or(
		checkBodySetting("PerMinute", cmp.Or(e.PerMinute, slowestBreathing), slowestBreathing, fastestBreathing),
		checkBodySetting("Depth", e.Depth, 0, 10),
		checkBodySetting("Steadiness", e.Steadiness, 0, 1),
	); err != nil {
		return Event{}, err
	}
	a.lungs.manner = e
	return a.rhythm(e, start, func() plannedBreath { return a.lungs.draw(0, true) }), nil
}

func (e Dysrhythmic) plan(a *bodyPlan, start float64) (Event, error) {
	if err := checkBodySetting("Variation", e.Variation, 0, 1); err != nil {
		return Event{}, err
	}
	return a.rhythm(e, start, func() plannedBreath { return a.lungs.draw(cmp.Or(e.Variation, 0.45), true) }), nil
}

func (e CheyneStokes) plan(a *bodyPlan, start float64) (Event, error) {
	cycle, pause, peak := cmp.Or(e.Cycle, 59), cmp.Or(e.Pause, 0.35), cmp.Or(e.Peak, 2)
	if err := cmp.Or(
		checkBodySetting("Cycle", cycle, 10, 600),
		checkBodySetting("Pause", pause, 0, 0.9),
		checkBodySetting("Peak", peak, 0, 10),
	); err != nil {
		return Event{}, err
	}
	return a.rhythm(e, start, func() plannedBreath {
		breath := a.lungs.draw(0, false)
		phase := math.Mod(max(0, a.lungs.now+breath.length/2-start)/cycle, 1) / (1 - pause)
		if phase < 1 {
			breath.depth *= peak * math.Sin(math.Pi*phase)
		} else {
			breath.depth = 0
		}
		return breath
	}), nil
}
