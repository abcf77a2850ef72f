package presence

import (
	"math"
	"math/rand/v2"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// The situations with breathing (sections 4.1.1 and 5.1.1).
const (
	asleep    = "asleep"
	lying     = "lying"
	sitting   = "sitting"
	standing  = "standing"
	fidgeting = "fidgeting"
	twoInBed  = "two-in-bed"
)

func adult(master uint64, name string) (simulate.Person, error) {
	return simulate.Adults().Draw(seed.Rand(master, "person", name))
}

// alone returns the scene of one person in a situation.
func alone(p simulate.Person, kind string) scene {
	return func(distance, seconds float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
		m, err := p.Perform(script(kind, seconds, rng), frameRate, rng)
		if err != nil {
			return nil, err
		}
		return m.Scatterers(view(distance, rng))
	}
}

// together returns the scene of two sleepers, the second 0.1 to 0.4 m further off.
func together(near, far simulate.Person) scene {
	return func(distance, seconds float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
		a, err := alone(near, asleep)(distance, seconds, rng)
		if err != nil {
			return nil, err
		}
		b, err := alone(far, asleep)(distance+between(0.1, 0.4, rng), seconds, rng)
		return append(a, b...), err
	}
}

// view places the radar within 45° of straight ahead, or of straight above a bed.
func view(distance float64, rng *rand.Rand) simulate.View {
	return simulate.View{Distance: distance, From: simulate.Direction(between(-math.Pi/4, math.Pi/4, rng))}
}

func script(kind string, seconds float64, rng *rand.Rand) simulate.Script {
	s := simulate.Script{Episodes: []simulate.Episode{simulate.Breathe{Duration: seconds, Asleep: kind == asleep}}}
	switch kind {
	case asleep:
		s.Posture = []simulate.Posture{simulate.OnBack, simulate.OnRight, simulate.OnLeft}[rng.IntN(3)]
	case sitting:
		s.Stance = simulate.Sitting
	case standing:
		s.Stance = simulate.Standing
	case fidgeting:
		s.Stance = []simulate.Stance{simulate.Lying, simulate.Sitting}[rng.IntN(2)]
		s.Episodes = fidgets(seconds, rng)
	}
	return s
}

// fidgets returns breathing that is broken, after every 10 to 40 s, by a
// movement of 1 to 5 cm that lasts 1 to 4 s.
func fidgets(seconds float64, rng *rand.Rand) []simulate.Episode {
	var episodes []simulate.Episode
	for {
		calm, restless := between(10, 40, rng), between(1, 4, rng)
		if calm+restless+1 > seconds {
			return append(episodes, simulate.Breathe{Duration: seconds})
		}
		episodes = append(episodes, simulate.Breathe{Duration: calm}, simulate.Move{Duration: restless, Size: between(0.01, 0.05, rng)})
		seconds -= calm + restless
	}
}
