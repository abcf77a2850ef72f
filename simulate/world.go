package simulate

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"
)

// A World is the simulator's assumptions about people, things, rooms and
// receivers, as one named value. Each setting is a departure from the plain
// models of this package, so the zero World is [Everyday]: its methods are then
// exactly the calls that they name, and draw the same random numbers.
//
// Take a preset and change what you need. docs/worlds.md gives the basis of each figure.
type World struct {
	Name string

	People   Population // the zero value is [Adults]
	Room     Room       // the zero value is [FurnishedRoom]
	Manner   Manner
	Body     Body
	Things   Things
	Paths    Paths
	Receiver Receiver
	Protocol Protocol
}

// Everyday returns the default world: adults of five scatterers who do just what
// their script says, things that stand firm, and radars as their presets have them.
func Everyday() World { return World{Name: "everyday"} }

// Lab returns a world that is easy on purpose: people sit still and keep clear of the
// borders between rates, machines run steadily, and the receiver is calibrated.
func Lab() World {
	people := Adults()
	people.Low.SwaySitting, people.High.SwaySitting = 0.05e-3, 0.2e-3
	people.Low.SwayStanding, people.High.SwayStanding = 0.1e-3, 0.5e-3 // against a wall
	people.Low.Effort, people.High.Effort = 0.35, 0.65                 // clear of both calm sleep and a central apnea
	return World{
		Name: "lab", People: people,
		Manner:   Manner{Still: 0.25},
		Things:   Things{Steadiness: 0.9, Parts: 3, Sway: Between{0.01e-3, 0.3e-3}},
		Receiver: Receiver{NoOffset: true, Balanced: true},
		Protocol: Protocol{Margin: 2, Pacing: 0.7, Screened: true},
	}
}

// Worlds returns the presets, the default first.
func Worlds() []World { return []World{Everyday(), Lab(), Field()} }

// WorldNamed returns one of [Worlds]. The empty name is that of the default.
func WorldNamed(name string) (World, error) {
	var names []string
	for _, w := range Worlds() {
		if w.Name == (World{Name: name}).String() {
			return w, nil
		}
		names = append(names, w.Name)
	}
	return World{}, fmt.Errorf("there is no world %q; the worlds are %s", name, strings.Join(names, ", "))
}

// String returns the world's name, which is "everyday" if it has none.
func (w World) String() string { return cmp.Or(w.Name, Everyday().Name) }

// DrawRoom is [Room.Draw] in the world.
func (w World) DrawRoom(rng *rand.Rand) ([]Scatterer, error) {
	return cmp.Or(w.Room, FurnishedRoom()).Draw(rng)
}

// Between bounds a positive quantity that is drawn evenly on a logarithmic scale.
// The zero value always gives 0.
type Between struct{ Low, High float64 }

func (b Between) draw(rng *rand.Rand) float64 {
	if b.Low == 0 {
		return 0
	}
	return drawScale(b.Low, b.High, rng)
}

func (b Between) check(name string, most float64) error {
	if b == (Between{}) {
		return nil
	}
	return cmp.Or(checkBodySetting(name+".Low", b.Low, 1e-9, most), checkBodySetting(name+".High", b.High, b.Low, most))
}

// named says which world an error is of.
func (w World) named(err error) error {
	if err != nil {
		return fmt.Errorf("world %s: %w", w, err)
	}
	return nil
}
