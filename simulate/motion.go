package simulate

import (
	"math"
	"math/rand/v2"
)

// A Motion is what one person's body did, and the truth about it. It comes from
// [Person.Perform] or [Person.Follow]. Any number of radars can view it, through
// [Motion.Scatterers].
type Motion struct {
	SampleRate float64 // hertz; sample i is at time i/SampleRate

	// Chest and Abdomen are outward displacements in metres, as belts would give
	// them: breathing, heartbeat and the artefact of movement, but no sway.
	Chest, Abdomen []float64

	// Breaths holds the time of each end of inspiration, in seconds. Effort
	// against a closed airway is not a breath.
	Breaths []float64

	// Events holds the script's episodes, one for one. They do not overlap.
	Events []Event

	person Person
	pose   *bodyPose
	sway   []bodyVector
	unrest unrest
	beats  []float64 // when each heartbeat starts
}

func checkBodySampleRate(hertz float64) error {
	return checkBodySetting("the sample rate", hertz, 0.1, 1e5)
}

func (p Person) chestShare(s Stance) float64 {
	if s == Lying {
		return p.ChestShare * (1 - p.LyingShift)
	}
	return p.ChestShare
}

// Fixed shapes of the heartbeat.
const (
	heartRise   = 0.25 // share of a beat
	heartMemory = 0.7  // lag-1 correlation of the beats' lengths
)

func (m *Motion) addHeartbeat(duration float64, rng *rand.Rand) {
	p := m.person
	var (
		heart bodyTrack
		z     bodyNoise
	)
	z.next(0, rng)
	now := -rng.Float64() * 60 / p.BeatsPerMinute
	heart.reach(now, 0, 0)
	for now < duration {
		length := 60 / p.BeatsPerMinute * bodyFactor(p.HeartVariation, z.next(heartMemory, rng))
		m.beats = append(m.beats, now)
		heart.reach(now+heartRise*length, bodyFactor(p.HeartVariation, rng.NormFloat64()), 0)
		now += length
		heart.reach(now, 0, 0.5)
	}
	heart.addTo(m.Chest, m.SampleRate, 0, p.HeartDepth)
	heart.addTo(m.Abdomen, m.SampleRate, 0, p.HeartDepth*p.HeartAbdomen)
}

func (p Person) sway(s Stance) float64 {
	return [...]float64{Lying: p.SwayLying, Sitting: p.SwaySitting, Standing: p.SwayStanding}[s]
}

func (m *Motion) addSway(s Stance, duration float64, rng *rand.Rand) {
	m.sway = append(m.sway, drawSway(m.person.sway(s), duration, rng)...)
}

// drawSway returns random strokes at three time scales, whose sum has the standard
// deviation size. Each has variance in proportion to its length, so that power falls
// with frequency, as in a random walk.
func drawSway(size, duration float64, rng *rand.Rand) (sway []bodyVector) {
	const sumOfStrokes = 1 + 3 + 9
	for _, stroke := range []float64{1, 3, 9} {
		sway = append(sway, drawStrokes(stroke, size*math.Sqrt(stroke/sumOfStrokes/easedPower), duration, rng))
	}
	return sway
}

// easedPower is the variance of a track over that of its independent knots.
const easedPower = 26.0 / 35

// drawStrokes returns strokes of about so many seconds, between independent places
// whose standard deviation is given.
func drawStrokes(stroke, deviation, duration float64, rng *rand.Rand) (v bodyVector) {
	for axis := range v {
		own := bodyStream(rng)
		for now := -2 * stroke; now < duration+2*stroke; now += stroke * (0.5 + own.Float64()) {
			v[axis].reach(now, deviation*own.NormFloat64(), 0)
		}
	}
	return v
}
