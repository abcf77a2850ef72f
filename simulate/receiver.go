package simulate

import (
	"iter"
	"math/rand/v2"
	"slices"
)

// A Receiver says how the radars of a [World] depart from their own settings.
type Receiver struct {
	// NoOffset calibrates a CW radar in the empty room, which takes out its own
	// offset and the echo of all that stands still.
	NoOffset bool

	// Balanced takes out a CW radar's imbalance of gain and phase. Clear it to
	// study an imbalance.
	Balanced bool
}

// Observe is [CW.Observe] in the world.
func (w World) Observe(r CW, scene []Scatterer, samples int, rng *rand.Rand) ([]complex128, error) {
	if w.Receiver.NoOffset {
		r.Offset = 0
		scene = slices.DeleteFunc(slices.Clone(scene), Scatterer.still)
	}
	if w.Receiver.Balanced {
		r.GainImbalance, r.PhaseImbalance = 0, 0
	}
	return r.Observe(scene, samples, rng)
}

// Baseband is [UWB.Baseband] in the world.
func (w World) Baseband(r UWB, scene []Scatterer, frames int, rng *rand.Rand) ([][]complex128, error) {
	return r.Baseband(scene, frames, rng)
}

// RF is [UWB.RF] in the world.
func (w World) RF(r UWB, scene []Scatterer, frames int, rng *rand.Rand) ([][]float64, error) {
	return r.RF(scene, frames, rng)
}

// Cubes is [FMCW.Cubes] in the world.
func (w World) Cubes(r FMCW, scene []Scatterer, frames int, rng *rand.Rand) (iter.Seq2[int, []complex128], error) {
	return r.Cubes(scene, frames, rng)
}

// MeanChirps is [FMCW.MeanChirps] in the world.
func (w World) MeanChirps(r FMCW, scene []Scatterer, frames int, rng *rand.Rand) (iter.Seq2[int, []complex128], error) {
	return r.MeanChirps(scene, frames, rng)
}
