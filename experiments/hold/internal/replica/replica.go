// Package replica repeats, with simulated people, the two studies whose real recordings
// the hold task takes: their instructions, their radars and the form of their files.
// docs/worlds.md gives the basis of each figure.
package replica

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A take is one kind of recording. The kinds are named as in the real data sets.
type take struct {
	kind     string
	stance   simulate.Stance
	exertion float64 // the most; 1 is the hardest exercise
	instruct func(w simulate.World, rng *rand.Rand) instruction
	setup    setup
}

var takes = []take{
	{"rest", simulate.Sitting, 0, breathe, uwb},
	{"apnea", simulate.Sitting, 0, holdTwice, uwb},
	{"sport", simulate.Sitting, runExertion, breathe, uwb},
	{"lying-rest", simulate.Lying, 0, holdOnce, millimetreWave},
	{"lying-post_exercise", simulate.Lying, 1, breathe, millimetreWave},
	{"sitting-rest", simulate.Sitting, 0, holdOnce, millimetreWave},
	{"sitting-post_exercise", simulate.Sitting, 1, breathe, millimetreWave},
}

// Record returns seven recordings of each of so many people, in the condition's world:
// three of UWB frames, as TRCCBP has, and four of a 60 GHz phase, as Parralejo et al. have.
func Record(ctx context.Context, people int, c task.Condition, master uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, datasets.Simulated, people*len(takes), func(i int) (datasets.Recording, error) {
		t, subject := takes[i%len(takes)], fmt.Sprintf("person-%03d", i/len(takes)+1)
		r := datasets.Recording{Name: subject + "-" + t.kind, Subject: subject, Kind: t.kind, SampleRate: t.setup.frameRate}
		person, err := c.World.DrawPerson(seed.Rand(master, "person", subject))
		if err != nil {
			return r, err
		}
		rng := seed.Rand(master, "recording", r.Name)
		exert(&person, t.exertion*rng.Float64())
		person.SwaySitting *= t.setup.sway
		person.Depth, person.HeartDepth = min(t.setup.depth*person.Depth, deepestBreath), t.setup.depth*person.HeartDepth
		told := t.instruct(c.World, rng)
		m, err := c.World.Perform(person, simulate.Script{Stance: t.stance, Episodes: told.episodes}, r.SampleRate, rng)
		if err != nil {
			return r, err
		}
		frames := int(told.seconds * r.SampleRate) // the person carries on when the radar stops
		m.Chest, m.Abdomen, r.Spans = m.Chest[:frames], m.Abdomen[:frames], told.spans
		scene, err := c.Stage(m, simulate.View{Distance: between(t.setup.near, t.setup.far, rng)}, rng)
		if err == nil {
			err = t.setup.observe(&r, c, scene, rng)
		}
		return r, err
	})
}

const deepestBreath = 0.05 // metres: the most that the simulator takes

func between(low, high float64, rng *rand.Rand) float64 { return low + (high-low)*rng.Float64() }
