package simulate

import "math/rand/v2"

// An Episode is one thing that a person does for a time: [Breathe],
// [CheyneStokes], [Dysrhythmic], [CentralApnea], [ObstructiveApnea], [Cough],
// [Move] or [Turn]. Durations are in seconds. The others keep the rate, depth
// and state of the last Breathe; before the first, these are the person's own,
// awake.
type Episode interface {
	seconds() float64

	// plan adds the episode, which is due at start, and returns its actual times.
	plan(a *bodyPlan, start float64) (Event, error)
}

// Breathe is regular breathing.
type Breathe struct {
	Duration  float64
	PerMinute float64 // mean rate, sighs aside; 0 is the person's own

	// Depth is a multiple of [Person.Depth]. With 0 it follows from the rate, by
	// [Person.DepthSlope], and from sleep.
	Depth float64

	Asleep bool

	// Steadiness is the fraction of variation, drift and sighs that is taken
	// away, as by a metronome: 0 is free breathing and 1 is periodic.
	Steadiness float64
}

// Bradypnea returns breathing at a rate drawn evenly from 6 to 12 a minute.
func Bradypnea(duration float64, rng *rand.Rand) Breathe {
	return Breathe{Duration: duration, PerMinute: 6 + 6*rng.Float64()}
}

// Eupnea returns breathing at a rate drawn evenly from 12 to 20 a minute.
func Eupnea(duration float64, rng *rand.Rand) Breathe {
	return Breathe{Duration: duration, PerMinute: 12 + 8*rng.Float64()}
}

// Tachypnea returns breathing at a rate drawn evenly from 20 to 32 a minute.
func Tachypnea(duration float64, rng *rand.Rand) Breathe {
	return Breathe{Duration: duration, PerMinute: 20 + 12*rng.Float64()}
}

// CheyneStokes is breathing that waxes and wanes as half a sine, then pauses.
type CheyneStokes struct {
	Duration float64
	Cycle    float64 // seconds; 0 means 59, as in heart failure
	Pause    float64 // share of the cycle without breaths; 0 means 0.35
	Peak     float64 // deepest breath over the usual one; 0 means 2
}

// Dysrhythmic is breathing with no steady rate or depth.
type Dysrhythmic struct {
	Duration  float64
	Variation float64 // further, uncorrelated variation of length and depth; 0 means 0.45
}

// CentralApnea is a stop of all effort. The heartbeat and a slow leak remain,
// and recovery breaths follow.
type CentralApnea struct {
	Duration float64

	// Held is the depth, in usual breaths, of a breath that is drawn before the
	// episode, held through it and let out after it. With 0 the stop comes at the
	// end of an expiration, as in sleep.
	Held float64
}

// ObstructiveApnea is growing effort against a closed airway: see
// [Person.Effort] and [Person.Paradox]. Recovery breaths follow.
type ObstructiveApnea struct {
	Duration float64
}

// Cough is a bout of as many coughs as fit in Duration, which is at least 1 s.
// One cough takes about 1.4 s, with its inhalation; three take about 2.6 s.
type Cough struct {
	Duration float64
	Depth    float64 // of the inhalation, in multiples of [Person.Depth]; 0 means 2.5
	Jolt     float64 // greatest travel of the trunk in each expulsion, in metres; 0 means 0.01
}

// Move is movement of the limbs and, less, of the trunk. Breathing goes on, less
// regularly, and the body comes to rest in a slightly new place.
type Move struct {
	Duration float64

	// Size is the limbs' greatest travel along each axis, in metres. With 0 it is
	// drawn on a logarithmic scale from a fidget of 0.01 to 0.3.
	Size float64
}

// Turn is a lying person's roll to a new posture, by the shorter way.
type Turn struct {
	Duration float64
	To       Posture
	Size     float64 // of the [Move] that goes with it; 0 means 0.25
}

func (e Breathe) seconds() float64          { return e.Duration }
func (e CheyneStokes) seconds() float64     { return e.Duration }
func (e Dysrhythmic) seconds() float64      { return e.Duration }
func (e CentralApnea) seconds() float64     { return e.Duration }
func (e ObstructiveApnea) seconds() float64 { return e.Duration }
func (e Cough) seconds() float64            { return e.Duration }
func (e Move) seconds() float64             { return e.Duration }
func (e Turn) seconds() float64             { return e.Duration }
