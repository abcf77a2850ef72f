package presence

import (
	"fmt"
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

func adult(w simulate.World, master uint64, name string) (simulate.Person, error) {
	return w.DrawPerson(seed.Rand(master, "person", name))
}

// alone returns the scene of one person in a situation.
func alone(p simulate.Person, kind string) scene {
	return func(w simulate.World, distance, seconds float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
		m, err := w.Perform(p, script(kind, seconds, rng), frameRate, rng)
		if err != nil {
			return nil, err
		}
		return w.Scatterers(m, view(distance, rng), rng)
	}
}

// together returns the scene of two sleepers, the second 0.1 to 0.4 m further off.
func together(near, far simulate.Person) scene {
	return func(w simulate.World, distance, seconds float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
		a, err := alone(near, asleep)(w, distance, seconds, rng)
		if err != nil {
			return nil, err
		}
		b, err := alone(far, asleep)(w, distance+between(0.1, 0.4, rng), seconds, rng)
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

// The situations without breathing (sections 4.1.1 and 5.1.1). The two slow ones
// are ours: the strongest motion of someone upright or restless is often their
// sway, which is slower than any of the thesis's objects.
const (
	fan           = "fan"
	lamp          = "lamp"
	wallObject    = "wall-object"
	turningObject = "turning-object"
	robot         = "robot"
	slowRobot     = "slow-robot"
	secondRobot   = "second-robot"
	emptyRoom     = "empty-room"
)

// thingsInSet mixes the kinds so that their rates and strengths are spread as
// people's are (section 4.5). Only a robot can be set to any rate, so robots are the
// commonest. No kind is so rare that a network loses little by ignoring it.
var thingsInSet = []struct {
	kind  string
	count int
}{
	{fan, 4}, {lamp, 2}, {wallObject, 2}, {turningObject, 3},
	{robot, 6}, {slowRobot, 2}, {secondRobot, 3}, {emptyRoom, 2},
}

// things returns the takes without breathing. Each thing is a subject of its
// own, and is recorded twice.
func things(w simulate.World, sets int, master uint64) ([]take, error) {
	var takes []take
	for _, group := range thingsInSet {
		for i := range sets * group.count {
			subject := fmt.Sprintf("%s-%02d", group.kind, i+1)
			object, err := drawObject(w, group.kind, seed.Rand(master, "object", subject))
			if err != nil {
				return nil, err
			}
			takes = append(takes, twice(subject, group.kind, noise, moving(object))...)
		}
	}
	return takes, nil
}

// drawObject returns nil for an empty room.
func drawObject(w simulate.World, kind string, rng *rand.Rand) (simulate.Object, error) {
	switch kind {
	case fan:
		return simulate.DrawFan(rng), nil
	case lamp:
		return simulate.DrawLamp(rng), nil
	case wallObject:
		return simulate.DrawWallObject(rng), nil
	case turningObject:
		o := simulate.DrawWallObject(rng)
		o.TwistsPerMinute = logBetween(0.5, 2.5, rng)
		o.Twist.Angle = logBetween(0.004, 0.012, rng) / (o.Width / 2)
		o.Twist.Draught = o.Twist.Angle * between(0.2, 0.7, rng)
		return o, nil
	case slowRobot:
		ball := simulate.DrawBall(rng)
		ball.PerMinute, ball.Travel = logBetween(0.4, 2.5, rng), logBetween(0.004, 0.02, rng)
		return ball, nil
	case robot:
		return breathlike(w, rng)
	case secondRobot: // "slightly different": its crank is longer than any first robot's
		ball, err := breathlike(w, rng)
		ball.Crank = between(0.5, 0.8, rng)
		return ball, err
	}
	return nil, nil
}

// breathlike returns a ball that runs at the rate of an adult's breathing. Its
// travel and echo are those of a chest, seen from the front or the side.
func breathlike(w simulate.World, rng *rand.Rand) (simulate.Ball, error) {
	ball := simulate.DrawBall(rng)
	p, err := w.DrawPerson(rng)
	ball.PerMinute, ball.Travel = p.BreathsPerMinute, logBetween(0.0007, 0.005, rng)
	ball.Echo = logBetween(0.1, 0.7, rng)
	return ball, err
}

// logBetween draws evenly on a logarithmic scale.
func logBetween(low, high float64, rng *rand.Rand) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

func moving(object simulate.Object) scene {
	return func(w simulate.World, distance, seconds float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
		if object == nil {
			return nil, nil
		}
		return w.Object(object, distance, frames(seconds), frameRate, rng)
	}
}
