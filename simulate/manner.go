package simulate

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// A Manner is how the people of a [World] depart from their scripts.
type Manner struct {
	// Still is the share of people who lie or sit still: they sway a tenth as much.
	Still float64

	// Steadiness is the least [Breathe.Steadiness], as when all breathing is paced.
	Steadiness float64
}

const stillSway = 0.1

func (m Manner) check() error {
	return cmp.Or(
		checkBodySetting("Manner.Still", m.Still, 0, 1),
		checkBodySetting("Manner.Steadiness", m.Steadiness, 0, 1),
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

// Perform is [Person.Perform] in the world.
func (w World) Perform(p Person, s Script, sampleRate float64, rng *rand.Rand) (*Motion, error) {
	if err := w.named(w.Manner.check()); err != nil {
		return nil, err
	}
	s.Episodes = slices.Clone(s.Episodes)
	for i, e := range s.Episodes {
		if b, ok := e.(Breathe); ok && b.Steadiness >= 0 {
			b.Steadiness = max(b.Steadiness, w.Manner.Steadiness)
			s.Episodes[i] = b
		}
	}
	return p.Perform(s, sampleRate, rng)
}

// Follow is [Person.Follow] in the world.
func (w World) Follow(p Person, t Trace, rng *rand.Rand) (*Motion, error) {
	if err := w.named(w.Manner.check()); err != nil {
		return nil, err
	}
	return p.Follow(t, rng)
}

// Scatterers is [Motion.Scatterers] in the world. The first five are that method's
// five parts of the body, and more may follow.
func (w World) Scatterers(m *Motion, v View, _ *rand.Rand) ([]Scatterer, error) {
	return m.Scatterers(v)
}
