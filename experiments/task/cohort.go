package task

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A Cohort is simulated people who can be recorded under any condition. Its value
// is its settings. A seed gives the same people, motions and rooms under each.
type Cohort interface {
	Under(ctx context.Context, c Condition, seed uint64) (*datasets.Dataset, error)
}

// A Radar is a paper's simulated radar in its place before a body.
type Radar interface {
	// FrameRate is the rate in hertz at which it takes a motion, and gives its channels.
	FrameRate() float64

	// Observe returns the channels of a motion, seen in a room of its own.
	Observe(m *simulate.Motion, c Condition, rng *rand.Rand) ([]datasets.Channel, error)
}

// Following is the source in which traces of real breathing move simulated bodies
// before a radar. Each recording keeps its name, its subject and its breath marks.
type Following struct {
	Traces datasets.Source // the first channel of each recording is followed
	Radar  Radar
	Stance simulate.Stance
	World  simulate.World

	Recordings int     // the most to take; 0 is all
	Seconds    float64 // the most to take of each; 0 is all

	// BodyStream and SceneStream name the random streams of each subject's body, and of each recording's room.
	BodyStream, SceneStream string
}

// Load implements [datasets.Source].
func (f Following) Load(ctx context.Context, dir string, master uint64) (*datasets.Dataset, error) {
	d, err := f.Traces.Load(ctx, dir, master)
	if err != nil {
		return nil, err
	}
	n := len(d.Recordings)
	return datasets.Generate(ctx, datasets.RealMotion, min(n, cmp.Or(f.Recordings, n)), func(i int) (datasets.Recording, error) {
		r := d.Recordings[i]
		trace, err := Trace(r, f.Radar.FrameRate())
		if err != nil {
			return r, err
		}
		if most := int(f.Seconds * trace.SampleRate); most > 0 && most < len(trace.Samples) {
			trace.Samples = trace.Samples[:most]
		}
		trace.Stance = f.Stance
		r.SampleRate = trace.SampleRate
		if r.Channels, err = f.observe(trace, seed.Rand(master, f.BodyStream, r.Subject), seed.Rand(master, f.SceneStream, r.Name)); err != nil {
			return r, fmt.Errorf("recording %s: %w", r.Name, err)
		}
		return r, nil
	})
}

// In implements [Movable].
func (f Following) In(w simulate.World) datasets.Source {
	f.World = w
	return f
}

func (f Following) observe(trace simulate.Trace, body, scene *rand.Rand) ([]datasets.Channel, error) {
	person, err := f.World.DrawPerson(body)
	if err != nil {
		return nil, err
	}
	m, err := f.World.Follow(person, trace, scene)
	if err != nil {
		return nil, err
	}
	return f.Radar.Observe(m, Condition{World: f.World}, scene)
}

// Trace makes a recording's first channel ready to move a simulated chest, at a rate
// in hertz. The body will sway, and gets no heartbeat, since a real trace holds its own.
func Trace(r datasets.Recording, rate float64) (simulate.Trace, error) {
	if len(r.Channels) == 0 {
		return simulate.Trace{}, fmt.Errorf("recording %s has no channel", r.Name)
	}
	trace, err := r.Trace(r.Channels[0].Name, rate)
	trace.Sway = true
	return trace, err
}

// Quadratures returns the channels I and Q of a radar's output.
func Quadratures(iq []complex128) []datasets.Channel {
	i, q := make([]float64, len(iq)), make([]float64, len(iq))
	for n, z := range iq {
		i[n], q[n] = real(z), imag(z)
	}
	return []datasets.Channel{{Name: manifest.I, Samples: i}, {Name: manifest.Q, Samples: q}}
}
