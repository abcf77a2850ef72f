package simulate

import "math"

// effortGrowth is how far obstructed effort starts below its mean, and ends above.
const effortGrowth = 0.4

func (e CentralApnea) plan(a *bodyPlan, start float64) (Event, error) {
	if err := checkBodySetting("Held", e.Held, 0, 10); err != nil {
		return Event{}, err
	}
	b, p := a.lungs, a.lungs.person
	length, depth, _ := b.usual()
	inhale := 0.0
	if e.Held > 0 {
		inhale = length * p.InspirationShare
	}
	start = a.free(start)
	start += b.stop(start-inhale) - (start - inhale)
	rest := b.abdomen.last()
	if e.Held > 0 {
		b.stroke(inhale, rest+e.Held*depth, 0)
		b.peaks = append(b.peaks, start)
	}
	// The leak slows, and never takes more than half a breath.
	sunk := depth / 2 * -math.Expm1(-2*p.Leak*e.Duration)
	b.stroke(e.Duration, b.abdomen.last()-sunk, 0)
	if e.Held > 0 {
		b.stroke(inhale, rest, p.Peakedness)
	}
	b.owe(e.Duration)
	return Event{e, start, start + e.Duration}, nil
}

func (e ObstructiveApnea) plan(a *bodyPlan, start float64) (Event, error) {
	b := a.lungs
	start = b.stop(a.free(start))
	b.debt = 0
	b.fill(start+e.Duration, func() plannedBreath {
		effort := b.draw(0, false)
		progress := (b.now + effort.length/2 - start) / e.Duration
		effort.depth *= b.person.Effort * (1 + effortGrowth*(2*progress-1))
		effort.obstructed = true
		return effort
	})
	b.stop(start + e.Duration)
	b.owe(e.Duration)
	return Event{e, start, start + e.Duration}, nil
}

// owe makes the next breaths those of recovery from an apnea of that length.
func (b *breathPlan) owe(seconds float64) {
	b.debt = b.person.Recovery * min(1, seconds/longApnea)
}
