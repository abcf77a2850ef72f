package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

// A Fan has a head that sweeps from side to side, and blades that spin. If the
// radar stands within the sweep, the head faces it twice in each.
type Fan struct {
	SweepsPerMinute float64 // there and back
	Sweep           float64 // radians to each side
	Bearing         float64 // radians from the middle of the sweep to the radar
	Arm             float64 // metres from the pivot to the head

	Blades         int
	BladeRadius    float64 // metres from the hub to a blade's reflecting point
	TurnsPerSecond float64 // of the blades; they alias at a radar's frame rate

	// Variation is the relative standard deviation of the motor's speed, which
	// drives both blades and sweep. It wanders over some 5 s.
	Variation float64

	Echo      float64 // the head's [Scatterer.Amplitude] when it faces the radar
	SideEcho  float64 // the head's amplitude when turned far away, over Echo
	Beam      float64 // radians: σ of the Gaussian lobe between those two
	BladeEcho float64 // each blade's amplitude over Echo
}

// DrawFan returns a fan that sweeps 4 to 8 times a minute, and so faces the
// radar up to 16 times.
func DrawFan(rng *rand.Rand) Fan {
	return Fan{
		SweepsPerMinute: drawEvenly(4, 8, rng), Sweep: drawEvenly(0.5, 0.8, rng),
		Bearing: drawEvenly(-0.6, 0.6, rng), Arm: drawScale(0.01, 0.08, rng),
		Blades: 3 + rng.IntN(3), BladeRadius: drawEvenly(0.08, 0.18, rng),
		TurnsPerSecond: drawEvenly(12, 23, rng), Variation: drawScale(0.002, 0.02, rng),
		Echo: drawEcho(rng), SideEcho: drawEvenly(0.3, 0.8, rng),
		Beam: drawEvenly(0.25, 0.6, rng), BladeEcho: drawScale(0.02, 0.2, rng),
	}
}

// Scatterers implements [Object]. It returns the head, then the blades. The
// distance is to the pivot. The sweep is a triangle wave with rounded corners,
// and starts anywhere in its cycle.
func (f Fan) Scatterers(distance float64, frames int, frameRate float64, rng *rand.Rand) ([]Scatterer, error) {
	if err := cmp.Or(f.check(), checkSighting(distance, f.Arm+f.BladeRadius, frames, frameRate, rng)); err != nil {
		return nil, fmt.Errorf("fan: %w", err)
	}
	const (
		sharpness = 0.97 // 1 would be a true triangle
		motorTime = 5    // seconds
	)
	head := Scatterer{make([]float64, frames), make([]float64, frames)}
	out := []Scatterer{head}
	for range f.Blades {
		out = append(out, Scatterer{make([]float64, frames), []float64{f.Echo * f.BladeEcho}})
	}
	sweep, spin := drawEvenly(0, 2*math.Pi, rng), drawEvenly(0, 2*math.Pi, rng)
	motor, memory := bodyNoise(rng.NormFloat64()), math.Exp(-1/(motorTime*frameRate))
	gain := f.Sweep / math.Asin(sharpness)
	for i := range frames {
		aspect := math.Remainder(gain*math.Asin(sharpness*math.Sin(sweep))-f.Bearing, 2*math.Pi)
		sin, cos := math.Sincos(aspect)
		hub := distance*distance + f.Arm*f.Arm - 2*distance*f.Arm*cos // squared
		head.Range[i] = math.Sqrt(hub)
		head.Amplitude[i] = f.Echo * (f.SideEcho + (1-f.SideEcho)*math.Exp(-aspect*aspect/(2*f.Beam*f.Beam)))
		for b, blade := range out[1:] {
			sideways := real(phasor(f.BladeRadius, spin+2*math.Pi*float64(b)/float64(f.Blades)))
			blade.Range[i] = math.Sqrt(hub + f.BladeRadius*f.BladeRadius + 2*distance*sin*sideways)
		}
		step := 2 * math.Pi * bodyFactor(f.Variation, motor.next(memory, rng)) / frameRate
		sweep += step * f.SweepsPerMinute / 60
		spin += step * f.TurnsPerSecond
	}
	return out, nil
}

func (f Fan) check() error {
	return cmp.Or(
		checkBodySetting("SweepsPerMinute", f.SweepsPerMinute, 0, 120),
		checkBodySetting("Sweep", f.Sweep, 0, math.Pi),
		checkBodySetting("Bearing", f.Bearing, -math.Pi, math.Pi),
		checkBodySetting("Arm", f.Arm, 0, 2),
		checkBodySetting("Blades", float64(f.Blades), 0, 20),
		checkBodySetting("BladeRadius", f.BladeRadius, 0, 2),
		checkBodySetting("TurnsPerSecond", f.TurnsPerSecond, 0, 200),
		checkBodySetting("Variation", f.Variation, 0, 1),
		checkBodySetting("Echo", f.Echo, 0, 1000),
		checkBodySetting("SideEcho", f.SideEcho, 0, 10),
		checkBodySetting("Beam", f.Beam, 0.01, 10),
		checkBodySetting("BladeEcho", f.BladeEcho, 0, 10),
	)
}
