package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Things says how the objects of a [World] are built and mounted. A single point
// keeps its I and Q on a circle, and only people sway, so without these settings
// a classifier can tell a thing from a person with no regard to rhythm.
type Things struct {
	// Steadiness is the share that is taken away of a motor's variation in speed,
	// and of the length of its stops.
	Steadiness float64

	// Parts is the number of further scatterers. Each lies a little behind the
	// object's first, and follows a share of its motion, late.
	Parts int

	// Sway is the standard deviation of the mount's position, in metres.
	Sway Between

	// Loose is how far each further part sways by itself, in multiples of the mount's sway.
	Loose float64
}

// The ranges of an object's further parts, which are those of a person's.
var (
	partEcho   = Between{0.2, 1}     // over the first scatterer's amplitude
	partBehind = Between{0.02, 0.12} // metres
)

const partLag = 0.4 // the longest, in seconds

func (t Things) check() error {
	return cmp.Or(
		checkBodySetting("Things.Steadiness", t.Steadiness, 0, 1),
		checkBodySetting("Things.Parts", float64(t.Parts), 0, 100),
		checkBodySetting("Things.Loose", t.Loose, 0, 100),
		t.Sway.check("Things.Sway", 0.1),
	)
}

// Object is [Object.Scatterers] in the world. The object's own scatterers come first.
func (w World) Object(o Object, distance float64, frames int, frameRate float64, rng *rand.Rand) ([]Scatterer, error) {
	t := w.Things
	if err := w.named(cmp.Or(t.check(), w.Paths.check())); err != nil {
		return nil, err
	}
	parts, err := t.steadied(o).Scatterers(distance, frames, frameRate, rng)
	if err != nil || len(parts) == 0 {
		return parts, err
	}
	for range t.Parts {
		parts = append(parts, loosePart(parts[0], frameRate, rng))
	}
	if t.Sway != (Between{}) {
		size := t.Sway.draw(rng)
		swayTogether(parts, size, frames, frameRate, rng)
		for i := len(parts) - t.Parts; i < len(parts) && t.Loose > 0; i++ {
			swayTogether(parts[i:i+1], t.Loose*size, frames, frameRate, rng)
		}
	}
	return w.Paths.apply(parts, rng), nil
}

// swayTogether adds one sway to all the parts that move.
func swayTogether(parts []Scatterer, size float64, frames int, frameRate float64, rng *rand.Rand) {
	mount := make([]float64, frames)
	for _, v := range drawSway(size, float64(frames)/frameRate, rng) {
		v.addTo(mount, frameRate, FromFront, 1)
	}
	for i, s := range parts {
		if len(s.Range) == frames { // a wall stands firm
			parts[i].Range = floats.AddTo(make([]float64, frames), s.Range, mount)
		}
	}
}

func (t Things) steadied(o Object) Object {
	switch machine := o.(type) {
	case Fan:
		machine.Variation *= 1 - t.Steadiness
		return machine
	case Ball:
		machine.Drift *= 1 - t.Steadiness
		machine.StopTime *= 1 - t.Steadiness
		return machine
	}
	return o
}

// loosePart returns a scatterer that follows s as a part on a soft joint would.
func loosePart(s Scatterer, frameRate float64, rng *rand.Rand) Scatterer {
	rest, behind, share := stat.Mean(s.Range, nil), partBehind.draw(rng), rng.Float64()
	part := Scatterer{lagged(s.Range, partLag*rng.Float64(), frameRate), s.Amplitude}
	for i, r := range part.Range {
		part.Range[i] = rest + behind + share*(r-rest)
	}
	return part.times(partEcho.draw(rng))
}

// lagged returns x through a first-order low-pass filter whose time constant is in seconds.
func lagged(x []float64, seconds, sampleRate float64) []float64 {
	out, follow, now := make([]float64, len(x)), -math.Expm1(-1/(seconds*sampleRate)), x[0]
	for i, v := range x {
		now += follow * (v - now)
		out[i] = now
	}
	return out
}
