package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

// A Ball is pushed to and fro along the beam by a motor, a crank and a rod. Its
// speed drifts, and it stops and starts, but its travel never changes.
type Ball struct {
	PerMinute float64 // mean rate while it runs
	Travel    float64 // metres from end to end
	Crank     float64 // the crank's length over the rod's; 0 gives a sine

	Drift     float64 // relative standard deviation of the speed
	DriftTime float64 // its correlation time in seconds

	// Runs and stops take turns, from a run. Each lasts from half to one and a half
	// times its mean, in seconds. With a StopTime of 0 the motor never stops.
	RunTime, StopTime float64

	Echo float64 // the ball's [Scatterer.Amplitude]
}

// DrawBall returns a ball that travels 1 to 15 mm, 6 to 30 times a minute.
func DrawBall(rng *rand.Rand) Ball {
	return Ball{
		PerMinute: drawScale(6, 30, rng), Travel: drawScale(1e-3, 0.015, rng), Crank: drawEvenly(0, 0.5, rng),
		Drift: drawScale(0.01, 0.15, rng), DriftTime: drawScale(10, 100, rng),
		RunTime: drawScale(40, 300, rng), StopTime: drawScale(2, 15, rng), Echo: drawEcho(rng),
	}
}

// Scatterers implements [Object]. It returns the ball, which starts anywhere in
// its cycle. The distance is to the middle of its travel. The motor starts and
// stops with a time constant of 0.3 s.
func (b Ball) Scatterers(distance float64, frames int, frameRate float64, rng *rand.Rand) ([]Scatterer, error) {
	if err := cmp.Or(b.check(), checkSighting(distance, b.Travel/2, frames, frameRate, rng)); err != nil {
		return nil, fmt.Errorf("ball: %w", err)
	}
	const inertia = 0.3 // seconds
	follow, memory := 1-math.Exp(-1/(inertia*frameRate)), math.Exp(-1/math.Abs(b.DriftTime*frameRate))
	angle, drift := drawEvenly(0, 2*math.Pi, rng), bodyNoise(rng.NormFloat64())
	power, speed, change := 1.0, 1.0, b.RunTime*drawEvenly(0.5, 1.5, rng)
	ranges := make([]float64, frames)
	for i := range ranges {
		sin, cos := math.Sincos(angle)
		rod := b.Crank * sin * sin / (1 + math.Sqrt(1-b.Crank*b.Crank*sin*sin))
		ranges[i] = distance - b.Travel/2*(cos-rod)

		for b.StopTime > 0 && float64(i)/frameRate >= change {
			power = 1 - power
			change += (power*b.RunTime + (1-power)*b.StopTime) * drawEvenly(0.5, 1.5, rng)
		}
		speed += follow * (power - speed)
		angle += 2 * math.Pi * b.PerMinute / 60 * speed * bodyFactor(b.Drift, drift.next(memory, rng)) / frameRate
	}
	return []Scatterer{{ranges, []float64{b.Echo}}}, nil
}

func (b Ball) check() error {
	leastRun := 0.0
	if b.StopTime > 0 {
		leastRun = 0.1
	}
	return cmp.Or(
		checkBodySetting("PerMinute", b.PerMinute, 0, 600),
		checkBodySetting("Travel", b.Travel, 0, 10),
		checkBodySetting("Crank", b.Crank, 0, 0.9),
		checkBodySetting("Drift", b.Drift, 0, 1),
		checkBodySetting("DriftTime", b.DriftTime, 0, 1e6),
		checkBodySetting("RunTime", b.RunTime, leastRun, 1e6),
		checkBodySetting("StopTime", b.StopTime, 0, 1e6),
		checkBodySetting("Echo", b.Echo, 0, 1000),
	)
}
