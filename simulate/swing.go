package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

const gravity = 9.80665 // metres a second squared

// A Swing is the motion of a damped pendulum of natural angular frequency ω:
//
//	θ″ = −ω²·sin θ − 2θ′/DecayTime + a white random force
type Swing struct {
	Angle     float64 // radians from which it is let go at time 0
	DecayTime float64 // seconds in which a small swing falls to 1/e; with 0 it never does
	Draught   float64 // root mean square of θ that the force keeps up; it needs a DecayTime
}

// drawSwing draws a swing of the given angle that draughts keep alive.
func drawSwing(angle float64, rng *rand.Rand) Swing {
	return Swing{Angle: angle, DecayTime: drawScale(30, 300, rng), Draught: angle * drawEvenly(0.2, 0.7, rng)}
}

func (s Swing) check(name string) error {
	if s.Draught > 0 && s.DecayTime == 0 {
		return fmt.Errorf("%s.Draught needs a DecayTime", name)
	}
	return cmp.Or(
		checkBodySetting(name+".Angle", s.Angle, -math.Pi/2, math.Pi/2),
		checkBodySetting(name+".DecayTime", cmp.Or(s.DecayTime, 1), 0.1, 1e6),
		checkBodySetting(name+".Draught", s.Draught, 0, 0.3),
	)
}

// reach returns the sine of an angle that the swing is most unlikely to pass.
func (s Swing) reach() float64 {
	return math.Sin(min(math.Abs(s.Angle)+4*s.Draught, math.Pi/2))
}

// angles returns θ in each frame, by Runge-Kutta steps of at most a tenth of a
// radian of the cycle, each followed by the force's impulse.
func (s Swing) angles(omega float64, frames int, frameRate float64, rng *rand.Rand) []float64 {
	var drag float64
	if s.DecayTime > 0 {
		drag = 2 / s.DecayTime
	}
	steps := math.Ceil(10 * max(omega, drag) / frameRate)
	h := 1 / (frameRate * steps)
	impulse := omega * s.Draught * math.Sqrt(2*drag*h)
	pull := func(angle, speed float64) float64 { return -omega*omega*math.Sin(angle) - drag*speed }

	out := make([]float64, frames)
	angle, v1 := s.Angle, 0.0
	for i := range out {
		out[i] = angle
		for range int(steps) {
			a1 := pull(angle, v1)
			v2 := v1 + h/2*a1
			a2 := pull(angle+h/2*v1, v2)
			v3 := v1 + h/2*a2
			a3 := pull(angle+h/2*v2, v3)
			v4 := v1 + h*a3
			a4 := pull(angle+h*v3, v4)
			angle += h / 6 * (v1 + 2*v2 + 2*v3 + v4)
			v1 += h/6*(a1+2*a2+2*a3+a4) + impulse*rng.NormFloat64()
		}
	}
	return out
}
