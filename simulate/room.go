package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

// A Room is the statistics of static clutter: walls, floor and furniture.
type Room struct {
	Near, Far float64 // metres between which reflectors lie
	PerMetre  float64 // reflectors in a metre of range
	Echo      float64 // root mean square of their [Scatterer.Amplitude]
}

// FurnishedRoom returns a room of 5 m, with clutter about as strong as a chest.
// docs/radars.md gives the basis of each figure.
func FurnishedRoom() Room { return Room{Near: 0.5, Far: 5, PerMetre: 8, Echo: 0.25} }

// Draw returns one room as constant scatterers, with uniform ranges and Rayleigh
// amplitudes. Append people and objects to it to make a scene; alone, it is an
// empty room. Nothing casts a shadow or echoes twice.
func (r Room) Draw(rng *rand.Rand) ([]Scatterer, error) {
	if err := cmp.Or(
		checkBodySetting("Near", r.Near, 0.01, 1000),
		checkBodySetting("Far", r.Far, r.Near, 1000),
		checkBodySetting("PerMetre", r.PerMetre, 0, 1000),
		checkBodySetting("Echo", r.Echo, 0, 1000),
		checkFrames(1, rng),
	); err != nil {
		return nil, fmt.Errorf("room: %w", err)
	}
	room := make([]Scatterer, int(math.Round(r.PerMetre*(r.Far-r.Near))))
	for i := range room {
		room[i] = Scatterer{
			Range:     []float64{drawEvenly(r.Near, r.Far, rng)},
			Amplitude: []float64{r.Echo * math.Sqrt(rng.ExpFloat64())},
		}
	}
	return room, nil
}
