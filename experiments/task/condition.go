package task

import (
	"math/rand/v2"

	"github.com/respbench/respbench/simulate"
)

// ChestEcho is the amplitude of the median adult's chest, whose cross-section is 0.1 m².
const ChestEcho = 0.316

// A Condition says how a recording departs from the paper's set-up. The zero value is that set-up.
type Condition struct {
	Name  string
	World simulate.World

	Noise     float64 // root mean square within noiseBand, over the echo of the median chest
	Further   float64 // metres added to the distance, by whoever stages the scene
	Carrier   float64 // hertz
	Imbalance float64 // degrees by which Q is out of quadrature, and per cent by which its gain is too high
	Dropped   float64 // share of the frames
	Fan       float64 // cross-section of its head in square metres
}

// A Scene is what a radar looks at. The zero [Condition] observes it just as the
// radar's own method would, with the same random numbers.
type Scene struct {
	Scatterers []simulate.Scatterer
	Distance   float64 // metres to the chest, or to what stands in its place
	Frames     int
}

// Stage puts a moving body in a room of its own, as much further off than the
// view has it as the condition asks.
func (c Condition) Stage(m *simulate.Motion, view simulate.View, rng *rand.Rand) (Scene, error) {
	view.Distance += c.Further
	body, err := c.World.Scatterers(m, view, rng)
	if err != nil {
		return Scene{}, err
	}
	return c.Furnish(Scene{Scatterers: body, Distance: view.Distance, Frames: len(m.Chest)}, rng)
}

// Furnish returns the scene with a room drawn around it.
func (c Condition) Furnish(s Scene, rng *rand.Rand) (Scene, error) {
	room, err := c.World.DrawRoom(rng)
	s.Scatterers = append(room, s.Scatterers...)
	return s, err
}
