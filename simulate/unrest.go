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
	shiftReturn  = 0.3  // the share of the earlier shifts that a new one undoes

	recoilSwings = 4
	recoilDecay  = 0.6 // from one swing to the next
)

var (
	shiftSeconds = Between{0.4, 4}
	wobbleStroke = Between{0.1, 0.7}
	sagSeconds   = Between{1, 10}
	recoilStroke = Between{0.09, 0.2}
)

// An unrest is what a body does besides its script. Its parts share the times and
// sizes of its shifts, and each can take a course of its own through them.
type unrest struct {
	sway, duration float64 // metres and seconds
	wobble         float64
	shifts         []postureShift
}

type postureShift struct{ start, seconds, size float64 }

// addUnrest moves the trunk of someone whose sway has the given size, in metres.
func (m Manner) addUnrest(to *Motion, sway, duration float64, rng *rand.Rand) {
	if m.Drift == 0 && m.Tremor == 0 && m.Shift == 0 {
		return
	}
	u := unrest{sway: sway, duration: duration, wobble: m.Wobble}
	own := bodyStream(rng)
	wait := 60 / m.ShiftsPerMinute.draw(own)
	for now := wait * own.ExpFloat64(); now < duration; now += wait * own.ExpFloat64() {
		// Most shifts are small and a few are large.
		s := postureShift{now, shiftSeconds.draw(own), min(m.Shift*sway*math.Exp(shiftSpread*own.NormFloat64()), largestShift)}
		u.shifts, now = append(u.shifts, s), now+s.seconds
	}
	to.unrest = u
	to.sway = append(to.sway,
		drawStrokes(driftStroke, m.Drift*sway/math.Sqrt(easedPower), duration, rng),
		drawStrokes(tremorStroke, m.Tremor*sway/math.Sqrt(easedPower), duration, rng),
		bodyVector{u.course(bodyStream(rng)), u.course(bodyStream(rng))})
}

// course returns one way through the shifts: each wobbles toward a new place of rest.
// A place that is far out is drawn back, so the body stays in its chair.
func (u unrest) course(rng *rand.Rand) (t bodyTrack) {
	for _, s := range u.shifts {
		from, strokes := t.last(), math.Ceil(s.seconds/wobbleStroke.draw(rng))
		step := s.size*rng.NormFloat64() - math.Copysign(min(shiftReturn*math.Abs(from), s.size), from)
		t.reach(s.start, from, 0)
		for k := 1.0; k < strokes; k++ {
			t.reach(s.start+s.seconds*k/strokes, from+step*k/strokes+u.wobble*s.size*rng.NormFloat64(), 0)
		}
		t.reach(s.start+s.seconds, from+step, 0)
	}
	return t
}

// addOwn adds to dst the sway and shifts of a part that moves by itself, gain times as far as the trunk.
func (u unrest) addOwn(dst []float64, sampleRate, gain float64, rng *rand.Rand) {
	for _, v := range drawSway(u.sway, u.duration, rng) {
		v[0].addTo(dst, sampleRate, 0, gain)
	}
	u.course(bodyStream(rng)).addTo(dst, sampleRate, 0, gain)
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
