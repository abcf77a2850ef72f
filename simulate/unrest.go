package simulate

import (
	"math"
	"math/rand/v2"
)

// Fixed shapes of a body's unrest. Times are in seconds.
const (
	driftStroke  = 20
	tremorStroke = 0.25

	shiftSpread  = 1.1  // standard deviation of the logarithm of a shift's size
	largestShift = 0.03 // metres
	shiftMemory  = 0.7  // the share of the earlier shifts that outlasts a new one
	shiftWobble  = 0.3  // of the trunk on its way, in sizes of the shift
	wobbleStroke = 0.2

	recoilSwings = 4
	recoilDecay  = 0.6 // from one swing to the next
)

var (
	shiftSeconds = Between{0.3, 3}
	sagSeconds   = Between{1, 10}
	recoilStroke = Between{0.09, 0.2}
)

// addUnrest moves the trunk of someone whose sway has the given size, in metres.
func (m Manner) addUnrest(to *Motion, sway, duration float64, rng *rand.Rand) {
	for _, s := range []struct{ stroke, size float64 }{{driftStroke, m.Drift}, {tremorStroke, m.Tremor}} {
		if s.size > 0 {
			to.sway = append(to.sway, drawStrokes(s.stroke, s.size*sway/math.Sqrt(easedPower), duration, rng))
		}
	}
	if m.Shift > 0 && m.ShiftsPerMinute != (Between{}) {
		to.sway = append(to.sway, drawShifts(60/m.ShiftsPerMinute.draw(rng), m.Shift*sway, duration, bodyStream(rng)))
	}
}

// drawShifts returns steps of posture, with waits between them whose mean is given.
// Most are small and a few are large, as their sizes are log-normal.
func drawShifts(wait, median, duration float64, rng *rand.Rand) (v bodyVector) {
	for now := wait * rng.ExpFloat64(); now < duration; now += wait * rng.ExpFloat64() {
		size, seconds := min(median*math.Exp(shiftSpread*rng.NormFloat64()), largestShift), shiftSeconds.draw(rng)
		strokes := math.Ceil(seconds / wobbleStroke / drawEvenly(1, 4, rng))
		for axis := range v {
			from := v[axis].last()
			step := size*rng.NormFloat64() - math.Copysign(min((1-shiftMemory)*math.Abs(from), size), from)
			v[axis].reach(now, from, 0)
			for k := 1.0; k < strokes; k++ {
				v[axis].reach(now+seconds*k/strokes, from+step*k/strokes+shiftWobble*size*rng.NormFloat64(), 0)
			}
			v[axis].reach(now+seconds, from+step, 0)
		}
		now += seconds
	}
	return v
}

// addRecoil makes the trunk ring after each heartbeat, as a ballistocardiogram shows.
func (m Manner) addRecoil(to *Motion, rng *rand.Rand) {
	if m.Recoil == 0 || len(to.beats) == 0 {
		return
	}
	var v bodyVector
	stroke, size := recoilStroke.draw(rng), m.Recoil*to.person.HeartDepth*rng.NormFloat64()
	for i, start := range to.beats[:len(to.beats)-1] {
		step, swing := min(stroke, (to.beats[i+1]-start)/(recoilSwings+2)), size
		v[0].reach(start, 0, 0)
		for k := 1.0; k <= recoilSwings; k++ {
			v[0].reach(start+k*step, swing, 0)
			swing *= -recoilDecay
		}
		v[0].reach(start+(recoilSwings+1)*step, 0, 0)
	}
	to.sway = append(to.sway, v)
}

// addSag lets the chest and abdomen sink through each held breath, fastest at first.
func (m Manner) addSag(to *Motion, s Stance, rng *rand.Rand) {
	if m.Sag == 0 {
		return
	}
	share := to.person.chestShare(s)
	for _, event := range to.Events {
		if e, ok := event.Episode.(CentralApnea); ok && e.Held > 0 && event.End > event.Start {
			const skew, release = 1.5, 1
			sunk, settled := -m.Sag*rng.Float64()*e.Held*to.person.Depth, min(event.Start+sagSeconds.draw(rng), event.End)
			sag := bodyTrack{{event.Start, 0, 0}, {settled, sunk, skew}, {event.End, sunk, 0}, {event.End + release, 0, 0}}
			sag.addTo(to.Chest, to.SampleRate, 0, 2*share)
			sag.addTo(to.Abdomen, to.SampleRate, 0, 2*(1-share))
		}
	}
}
