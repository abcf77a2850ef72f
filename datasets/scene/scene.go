// Package scene writes simulated recordings as a device would, with their labels
// and a manifest, so that other code can be tested against a known truth.
package scene

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A Scene describes a set of recordings: one for each subject and kind, and for
// a person one for each pattern.
type Scene struct {
	Kinds     []string // person, fan, lamp or empty
	Patterns  []string // eupnea, bradypnea, tachypnea, cheyne-stokes or dysrhythmic; none is plain breathing
	PerMinute float64  // of plain breathing; zero is each person's own
	Events    []Event  // what each person does besides
	Distance  float64  // metres
	Seconds   float64
	Noise     float64 // a multiple of the radar's own
	Subjects  int
	Seed      uint64
	Format    string // xethru, dca1000, npy or csv
	World     simulate.World
}

const person = "person"

// Default returns a minute of one person who lies a metre from a XeThru module.
func Default() Scene {
	return Scene{Kinds: []string{person}, Distance: 1, Seconds: 60, Noise: 1, Subjects: 1, Format: "xethru"}
}

// Check says what is wrong with a description, if anything.
func (s Scene) Check() error {
	within := func(what string, x, low, high float64) error {
		if x >= low && x <= high {
			return nil
		}
		return fmt.Errorf("%s must be from %g to %g, not %g", what, low, high, x)
	}
	err := cmp.Or(
		choose("scene", s.Kinds, person, "fan", "lamp", "empty"),
		choose("pattern", s.Patterns, "eupnea", "bradypnea", "tachypnea", "cheyne-stokes", "dysrhythmic"),
		choose("format", []string{s.Format}, "xethru", "dca1000", "npy", "csv"),
		within("distance", s.Distance, 0.3, 9),
		within("seconds", s.Seconds, 1, 12*3600),
		within("noise", s.Noise, 0, 1e6),
		within("subjects", float64(s.Subjects), 1, 1000),
		within("rate", cmp.Or(s.PerMinute, 15), 3, 90),
	)
	switch {
	case err != nil:
		return err
	case len(s.Kinds) == 0:
		return errors.New("no scene is named")
	case s.PerMinute != 0 && len(s.Patterns) > 0:
		return errors.New("give a rate or a pattern, not both")
	case !slices.Contains(s.Kinds, person) && (s.PerMinute != 0 || len(s.Patterns)+len(s.Events) > 0):
		return errors.New("a rate, a pattern or an event needs a person in the scene")
	}
	_, _, err = s.script("", seed.Rand(0))
	return err
}

func choose(what string, names []string, choices ...string) error {
	for i, name := range names {
		if !slices.Contains(choices, name) {
			return fmt.Errorf("unknown %s %q; choose from %s", what, name, strings.Join(choices, ", "))
		}
		if slices.Contains(names[:i], name) {
			return fmt.Errorf("%s %s is named twice", what, name)
		}
	}
	return nil
}

// A take is one recording of a scene.
type take struct{ subject, kind, pattern string }

func (t take) name() string { return strings.TrimSuffix(t.subject+"-"+t.pattern, "-") }

func (s Scene) takes() []take {
	var takes []take
	for _, kind := range s.Kinds {
		patterns := []string{""}
		if kind == person && len(s.Patterns) > 0 {
			patterns = s.Patterns
		}
		for i := range s.Subjects {
			for _, pattern := range patterns {
				takes = append(takes, take{fmt.Sprintf("%s%02d", kind, i+1), kind, pattern})
			}
		}
	}
	return takes
}

// A truth is what happened in a take.
type truth struct {
	spans   []datasets.Span
	breaths []float64
}

// stage returns what a radar sees of a take. A subject keeps its traits and its room in every take.
func (s Scene) stage(t take, frames int, frameRate float64, rng *rand.Rand) ([]simulate.Scatterer, truth, error) {
	traits := seed.Rand(s.Seed, "subject", t.subject)
	room, err := s.World.DrawRoom(traits)
	if err != nil {
		return nil, truth{}, err
	}
	var moving []simulate.Scatterer
	happened := truth{spans: []datasets.Span{{End: s.Seconds, Label: t.kind}}}
	switch t.kind {
	case "fan":
		moving, err = s.World.Object(simulate.DrawFan(traits), s.Distance, frames, frameRate, rng)
	case "lamp":
		moving, err = s.World.Object(simulate.DrawLamp(traits), s.Distance, frames, frameRate, rng)
	case person:
		moving, happened, err = s.perform(t.pattern, frameRate, traits, rng)
	}
	return append(room, moving...), happened, err
}
