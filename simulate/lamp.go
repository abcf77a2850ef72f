package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

// A Lamp is a pendulum that swings in one plane, with the radar level with its
// shade. A small swing takes 2π·√(Length/g) seconds.
type Lamp struct {
	Length  float64 // of the cord, in metres
	Swing   Swing
	Bearing float64 // radians from the plane of the swing to the radar
	Echo    float64 // the shade's [Scatterer.Amplitude]
}

// DrawLamp returns a lamp that swings 15 to 33 times a minute, by 1 mm to 2 cm
// to each side at first.
func DrawLamp(rng *rand.Rand) Lamp {
	omega := drawEvenly(15, 33, rng) * 2 * math.Pi / 60
	length := gravity / (omega * omega)
	return Lamp{
		Length: length, Swing: drawSwing(drawScale(1e-3, 0.02, rng)/length, rng),
		Bearing: drawEvenly(0, 1.3, rng), Echo: drawEcho(rng),
	}
}

// Scatterers implements [Object]. It returns the shade, which is at the given
// distance when at rest.
func (l Lamp) Scatterers(distance float64, frames int, frameRate float64, rng *rand.Rand) ([]Scatterer, error) {
	if err := cmp.Or(
		checkBodySetting("Length", l.Length, 0.01, 100),
		l.Swing.check("Swing"),
		checkBodySetting("Bearing", l.Bearing, -math.Pi, math.Pi),
		checkBodySetting("Echo", l.Echo, 0, 1000),
		checkSighting(distance, l.Length*l.Swing.reach()*math.Abs(math.Cos(l.Bearing)), frames, frameRate, rng),
	); err != nil {
		return nil, fmt.Errorf("lamp: %w", err)
	}
	across, along := math.Sincos(l.Bearing)
	ranges := l.Swing.angles(math.Sqrt(gravity/l.Length), frames, frameRate, rng)
	for i, angle := range ranges {
		sin, cos := math.Sincos(angle)
		x, y, z := distance*along-l.Length*sin, distance*across, l.Length*(1-cos)
		ranges[i] = math.Sqrt(x*x + y*y + z*z)
	}
	return []Scatterer{{ranges, []float64{l.Echo}}}, nil
}
