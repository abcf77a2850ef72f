package presence

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A set holds 48 recordings of people, and as many of things.
const (
	peopleInSet  = 8 // each is recorded once in each of the solitary situations
	couplesInSet = 4 // each is recorded twice
	takesInSet   = 96
)

// A cohort is simulated people and things.
type cohort struct {
	Sets    int
	Seconds float64 // of every recording
}

// Load implements [datasets.Source].
func (c cohort) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (c cohort) Under(ctx context.Context, condition task.Condition, master uint64) (*datasets.Dataset, error) {
	takes, err := c.takes(condition.World, master)
	if err != nil {
		return nil, err
	}
	return recordAll(ctx, condition, datasets.Simulated, takes, c.Seconds, master)
}

func (c cohort) takes(w simulate.World, master uint64) ([]take, error) {
	people, err := c.people(w, master)
	if err != nil {
		return nil, err
	}
	objects, err := things(w, c.Sets, master)
	return slices.Concat(people, objects), err
}

// people returns the takes with breathing. A couple is one subject, and its two
// people are in no other recording, so neither can be on both sides of a split.
func (c cohort) people(w simulate.World, master uint64) ([]take, error) {
	var takes []take
	for i := range c.Sets * peopleInSet {
		subject := fmt.Sprintf("person-%02d", i+1)
		p, err := adult(w, master, subject)
		if err != nil {
			return nil, err
		}
		for _, kind := range []string{asleep, lying, sitting, standing, fidgeting} {
			takes = append(takes, take{subject + "-" + kind, subject, kind, respiration, alone(p, kind)})
		}
	}
	for i := range c.Sets * couplesInSet {
		subject := fmt.Sprintf("couple-%02d", i+1)
		near, err := adult(w, master, subject+"-near")
		if err != nil {
			return nil, err
		}
		far, err := adult(w, master, subject+"-far")
		if err != nil {
			return nil, err
		}
		takes = append(takes, twice(subject, twoInBed, respiration, together(near, far))...)
	}
	return takes, nil
}

func twice(subject, kind, label string, s scene) []take {
	return []take{{subject + "-a", subject, kind, label, s}, {subject + "-b", subject, kind, label, s}}
}

func recordAll(ctx context.Context, c task.Condition, p datasets.Provenance, takes []take, seconds float64, master uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, p, len(takes), func(i int) (datasets.Recording, error) {
		return takes[i].record(c, seconds, seed.Rand(master, "recording", takes[i].name))
	})
}

// sampled is one in so many of a cohort's recordings. For their cost, they hold more subjects than a smaller cohort's.
type sampled struct {
	Of     cohort
	Stride int
}

// Under implements [task.Cohort].
func (s sampled) Under(ctx context.Context, c task.Condition, master uint64) (*datasets.Dataset, error) {
	all, err := s.Of.takes(c.World, master)
	if err != nil {
		return nil, err
	}
	var takes []take
	for i := 0; i < len(all); i += s.Stride {
		takes = append(takes, all[i])
	}
	return recordAll(ctx, c, datasets.Simulated, takes, s.Of.Seconds, master)
}

// followed is real breathing in simulated bodies, against simulated things.
// Each trace is cut into recordings, lying and sitting by turns, so that the
// paper protocol can test on other recordings of people it has seen.
type followed struct {
	Traces  datasets.Source
	Sets    int     // of things
	Seconds float64 // of every recording
	World   simulate.World
}

// In implements [task.Movable].
func (f followed) In(w simulate.World) datasets.Source {
	f.World = w
	return f
}

// Load implements [datasets.Source].
func (f followed) Load(ctx context.Context, dir string, master uint64) (*datasets.Dataset, error) {
	d, err := f.Traces.Load(ctx, dir, master)
	if err != nil {
		return nil, err
	}
	var people []take
	for _, r := range d.Recordings {
		takes, err := f.cut(r, master)
		if err != nil {
			return nil, err
		}
		people = append(people, takes...)
	}
	objects, err := things(f.World, f.Sets, master)
	if err != nil {
		return nil, err
	}
	return recordAll(ctx, task.Condition{World: f.World}, datasets.RealMotion, slices.Concat(people, objects), f.Seconds, master)
}

// cut returns the takes of one trace, which do not overlap.
func (f followed) cut(r datasets.Recording, master uint64) ([]take, error) {
	whole, err := task.Trace(r, frameRate)
	if err != nil {
		return nil, err
	}
	p, err := adult(f.World, master, r.Subject)
	if err != nil {
		return nil, err
	}
	n := frames(f.Seconds)
	pieces := len(whole.Samples) / n
	if pieces == 0 {
		return nil, fmt.Errorf("recording %s lasts %.0f s, and %g s are needed", r.Name, r.Duration(), f.Seconds)
	}
	takes := make([]take, pieces)
	for i := range takes {
		kind, piece := lying, simulate.Trace{Samples: whole.Samples[i*n : (i+1)*n], SampleRate: frameRate, Sway: true}
		if i%2 == 1 {
			kind, piece.Stance = sitting, simulate.Sitting
		}
		takes[i] = take{fmt.Sprintf("%s-%d", r.Name, i+1), r.Subject, kind, respiration, following(p, piece)}
	}
	return takes, nil
}

func following(p simulate.Person, t simulate.Trace) scene {
	return func(w simulate.World, distance, _ float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
		m, err := w.Follow(p, t, rng)
		if err != nil {
			return nil, err
		}
		return w.Scatterers(m, view(distance, rng), rng)
	}
}
