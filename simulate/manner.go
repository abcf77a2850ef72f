package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// A Manner is how the people of a [World] depart from their scripts.
type Manner struct {
	// Still is the share of people who lie or sit still: they sway a tenth as much.
	Still float64

	// The trunk shifts to a new place so many times a minute, drawn once a motion.
	ShiftsPerMinute Between

	// The median shift, the slow drift of posture and the tremor of the muscles, as
	// multiples of the person's sway. The last two are standard deviations.
	Shift, Drift, Tremor float64

	// Wobble is how far a shift strays on its way, over its size.
	Wobble float64

	// Recoil is how far each heartbeat throws the whole trunk, in multiples of [Person.HeartDepth].
	Recoil float64

	// Someone awake draws a breath before a [CentralApnea] that names none: Held is
	// the deepest, in usual breaths. Sag is the greatest share of any held breath by which
	// the chest then sinks, as the muscles let go.
	Held, Sag float64

	// Miss is the mean of the seconds by which people miss a cue. See [World.Miss].
	Miss float64
}

const stillSway = 0.1

func (m Manner) check() error {
	return cmp.Or(
		checkBodySetting("Manner.Still", m.Still, 0, 1),
		m.ShiftsPerMinute.check("Manner.ShiftsPerMinute", 600),
		checkBodySetting("Manner.Shift", m.Shift, 0, 100),
		checkBodySetting("Manner.Drift", m.Drift, 0, 100),
		checkBodySetting("Manner.Tremor", m.Tremor, 0, 100),
		checkBodySetting("Manner.Wobble", m.Wobble, 0, 10),
		checkBodySetting("Manner.Recoil", m.Recoil, 0, 100),
		checkBodySetting("Manner.Held", m.Held, 0, 10),
		checkBodySetting("Manner.Sag", m.Sag, 0, 1),
		checkBodySetting("Manner.Miss", m.Miss, 0, 60),
	)
}

// DrawPerson is [Population.Draw] in the world.
func (w World) DrawPerson(rng *rand.Rand) (Person, error) {
	p, err := cmp.Or(w.People, Adults()).Draw(rng)
	if err = cmp.Or(err, w.named(w.Manner.check())); err != nil {
		return Person{}, err
	}
	if w.Manner.Still > 0 && rng.Float64() < w.Manner.Still {
		p.SwayLying, p.SwaySitting = stillSway*p.SwayLying, stillSway*p.SwaySitting
	}
	return p, nil
}

// Miss returns the seconds by which someone is late for a cue, or early if
// negative, from a Laplace distribution. [World.Perform] keeps to its script, so add
// this to a script whose labels are to be instructions and not the truth.
func (w World) Miss(rng *rand.Rand) float64 {
	if w.Manner.Miss == 0 {
		return 0
	}
	return w.Manner.Miss * (rng.ExpFloat64() - rng.ExpFloat64())
}

// Perform is [Person.Perform] in the world. The motion's events hold the episodes as they
// were performed, with the world's held breaths.
func (w World) Perform(p Person, s Script, sampleRate float64, rng *rand.Rand) (*Motion, error) {
	if err := w.named(cmp.Or(w.Manner.check(), w.Protocol.check())); err != nil {
		return nil, err
	}
	s.Episodes = w.Manner.episodes(s.Episodes, rng)
	m, err := p.Perform(s, sampleRate, rng)
	if err != nil {
		return nil, err
	}
	duration, _ := s.duration() // it has been checked
	w.Manner.addSag(m, s.Stance, rng)
	w.Manner.addRecoil(m, rng)
	w.Manner.addUnrest(m, p.sway(s.Stance), duration, rng)
	return m, nil
}

// Follow is [Person.Follow] in the world. The trunk recoils only if the trace asks
// for a heartbeat, and shifts, drifts and trembles only if it asks for sway.
func (w World) Follow(p Person, t Trace, rng *rand.Rand) (*Motion, error) {
	if err := w.named(w.Manner.check()); err != nil {
		return nil, err
	}
	m, err := p.Follow(t, rng)
	if err != nil {
		return nil, err
	}
	w.Manner.addRecoil(m, rng)
	if t.Sway {
		w.Manner.addUnrest(m, p.sway(t.Stance), float64(len(t.Samples))/t.SampleRate, rng)
	}
	return m, nil
}

func (m Manner) episodes(script []Episode, rng *rand.Rand) []Episode {
	script, asleep := slices.Clone(script), false
	for i, e := range script {
		switch e := e.(type) {
		case Breathe:
			asleep = e.Asleep
		case CentralApnea:
			if m.Held > 0 && e.Held == 0 && !asleep {
				e.Held = m.Held * math.Pow(rng.Float64(), 2) // most stop with little air
			}
			script[i] = e
		}
	}
	return script
}
