package simulate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// A Stance sets how much a person sways, and the abdomen's share of breathing.
type Stance int

// The stances.
const (
	Lying Stance = iota
	Sitting
	Standing
)

// A Posture is what a lying person lies on.
type Posture int

// The postures, each a quarter turn from the last.
const (
	OnBack Posture = iota
	OnRight
	OnStomach
	OnLeft
)

func (p Posture) check(s Stance) error {
	switch {
	case s < Lying || s > Standing:
		return fmt.Errorf("stance %d is not Lying, Sitting or Standing", s)
	case p < OnBack || p > OnLeft:
		return fmt.Errorf("posture %d is not OnBack, OnRight, OnStomach or OnLeft", p)
	case p != OnBack && s != Lying:
		return errors.New("only a lying person has a posture")
	}
	return nil
}

func (p Posture) angle() float64 { return float64(p) * math.Pi / 2 }

// A Script is what a person does, one episode after another.
type Script struct {
	Stance   Stance
	Posture  Posture // at the start
	Episodes []Episode
}

// An Event is the time that an episode actually took, in seconds.
//
// Apneas, coughs, movements and turns keep to the script: the last few breaths
// before an apnea or cough stretch or shrink to end in time. A held breath must
// be drawn and let out, so it can delay itself and what follows, until there is
// breathing enough to make up the time. One kind of breathing gives way to
// another at the nearest end of a breath.
type Event struct {
	Episode    Episode
	Start, End float64
}

// A bodyPlan is a script, as far as it has been turned into tracks.
type bodyPlan struct {
	stance Stance
	lungs  *breathPlan
	pose   *bodyPose
	events []Event
}

// longestScript is a week, in seconds.
const longestScript = 7 * 24 * 3600

// Perform returns the motion of p through the script, which lasts the sum of its
// durations. The same rng gives the same motion at every sampleRate, in hertz.
// Breathing is already under way at time 0.
func (p Person) Perform(s Script, sampleRate float64, rng *rand.Rand) (*Motion, error) {
	if err := p.check(); err != nil {
		return nil, fmt.Errorf("person: %w", err)
	}
	duration, err := s.duration()
	if err = cmp.Or(err, s.Posture.check(s.Stance), checkBodySampleRate(sampleRate)); err != nil {
		return nil, fmt.Errorf("script: %w", err)
	}
	n := int(math.Round(duration * sampleRate))
	if n < 1 || n > math.MaxInt32 {
		return nil, fmt.Errorf("script: %g s at %g Hz is %d samples; it must be from 1 to %d", duration, sampleRate, n, math.MaxInt32)
	}

	a := &bodyPlan{stance: s.Stance, lungs: newBreathPlan(p, bodyStream(rng)), pose: newBodyPose(p, s.Posture, bodyStream(rng))}
	due := 0.0
	for i, e := range s.Episodes {
		event, err := e.plan(a, due)
		if err != nil {
			return nil, fmt.Errorf("script: episode %d (%T): %w", i, e, err)
		}
		a.events = append(a.events, event)
		due += e.seconds()
	}
	a.lungs.finish(duration)

	m := &Motion{SampleRate: sampleRate, Chest: make([]float64, n), Abdomen: make([]float64, n), person: p, pose: a.pose}
	m.Events = a.tile(duration)
	m.Breaths = slices.DeleteFunc(a.lungs.peaks, func(t float64) bool { return t < 0 || t >= duration })
	// The lag is shared out so that the sum of the two peaks at the times in Breaths.
	share := p.chestShare(s.Stance)
	a.lungs.chest.addTo(m.Chest, sampleRate, p.ChestLag*(1-share), 2*share*p.Depth)
	a.lungs.abdomen.addTo(m.Abdomen, sampleRate, -p.ChestLag*share, 2*(1-share)*p.Depth)
	m.addHeartbeat(duration, bodyStream(rng))
	m.addSway(s.Stance, duration, bodyStream(rng))
	a.pose.strain.addTo(m.Chest, sampleRate, 0, 1)
	a.pose.strain.addTo(m.Abdomen, sampleRate, 0, 1)
	return m, nil
}

func (s Script) duration() (float64, error) {
	if len(s.Episodes) == 0 {
		return 0, errors.New("there are no episodes")
	}
	sum := 0.0
	for i, e := range s.Episodes {
		if e == nil {
			return 0, fmt.Errorf("episode %d is nil", i)
		}
		if err := checkBodySetting("Duration", e.seconds(), 0.1, longestScript); err != nil {
			return 0, fmt.Errorf("episode %d (%T): %w", i, e, err)
		}
		sum += e.seconds()
	}
	return sum, checkBodySetting("the sum of durations", sum, 0, longestScript)
}

// free returns start, or the end of the last apnea, cough or movement if that is
// later.
func (a *bodyPlan) free(start float64) float64 {
	for i, e := range slices.Backward(a.events) {
		if !a.lungs.rhythmic[i] {
			return max(start, e.End)
		}
	}
	return start
}

// tile returns the events, with each change between two kinds of breathing moved
// to the first breath of the second. Where two overlap, breathing gives way.
func (a *bodyPlan) tile(duration float64) []Event {
	limit := duration
	for i := range slices.Backward(a.events) {
		e := &a.events[i]
		if !a.lungs.rhythmic[i] {
			limit = e.Start
			continue
		}
		if next, ok := a.lungs.firstBreath[i+1]; ok {
			e.End, a.events[i+1].Start = next, min(next, limit)
		}
		e.Start, e.End = min(e.Start, limit), min(e.End, limit)
	}
	end := 0.0
	for i := range a.events {
		e := &a.events[i]
		e.Start = min(max(e.Start, end), duration)
		e.End = min(max(e.End, e.Start), duration)
		end = e.End
	}
	return a.events
}
