package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
)

// An Object is a thing that moves to and fro and does not breathe: a [Fan],
// [Lamp], [WallObject] or [Ball].
type Object interface {
	// Scatterers returns what a radar sees from a distance in metres, for so many
	// frames at frameRate, in hertz. It is an error for the object to be able to
	// reach the radar.
	Scatterers(distance float64, frames int, frameRate float64, rng *rand.Rand) ([]Scatterer, error)
}

// checkSighting checks the arguments of [Object.Scatterers], for an object that
// can come reach metres nearer.
func checkSighting(distance, reach float64, frames int, frameRate float64, rng *rand.Rand) error {
	return cmp.Or(
		checkBodySetting("the distance", distance, reach+0.01, 1000),
		checkBodySetting("the frame rate", frameRate, 0.1, 1e6),
		checkFrames(frames, rng),
	)
}

func drawEvenly(low, high float64, rng *rand.Rand) float64 {
	return low + (high-low)*rng.Float64()
}

// drawScale draws evenly on a logarithmic scale.
func drawScale(low, high float64, rng *rand.Rand) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

// drawEcho draws an object's amplitude, from below the weakest chest's to above
// the strongest.
func drawEcho(rng *rand.Rand) float64 { return drawScale(0.06, 1.2, rng) }
