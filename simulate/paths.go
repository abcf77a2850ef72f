package simulate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Paths says how the echoes of a [World]'s people and things reach a radar.
type Paths struct {
	// Gain multiplies all the amplitudes of a person or thing that stands off the
	// middle of the beam, or faces past the radar. The zero value is a gain of 1.
	Gain Between

	// Ghosts is the number of further paths, by way of the floor, a desk or a wall. Each
	// repeats the first scatterer, Longer by so many metres, with Echo times its amplitude.
	Ghosts       int
	Longer, Echo Between
}

func (p Paths) check() error {
	return cmp.Or(
		p.Gain.check("Paths.Gain", 10),
		checkBodySetting("Paths.Ghosts", float64(p.Ghosts), 0, 100),
		p.Longer.check("Paths.Longer", 100),
		p.Echo.check("Paths.Echo", 10),
	)
}

func (p Paths) apply(parts []Scatterer, rng *rand.Rand) []Scatterer {
	for range p.Ghosts {
		// A path that meets the scatterer aslant sees less of its motion.
		ghost := parts[0].times(p.Echo.draw(rng))
		ghost.Range = slices.Clone(ghost.Range)
		first, longer, seen := ghost.Range[0], p.Longer.draw(rng), drawEvenly(0.5, 1, rng)
		for i, r := range ghost.Range {
			ghost.Range[i] = first + longer + seen*(r-first)
		}
		parts = append(parts, ghost)
	}
	if gain := p.Gain.draw(rng); gain > 0 {
		for i, s := range parts {
			parts[i] = s.times(gain)
		}
	}
	return parts
}

// times returns s with amplitudes of its own, multiplied by gain.
func (s Scatterer) times(gain float64) Scatterer {
	s.Amplitude = floats.ScaleTo(make([]float64, len(s.Amplitude)), gain, s.Amplitude)
	return s
}
