package hold

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/hold/internal/replica"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A cohort is simulated people who sit before a UWB radar. It follows the protocol of
// the real UWB recordings: each lasts 32 s, at rest, after exercise, or with a hold at its end.
type cohort struct {
	People int
	Rounds int // each gives one recording of every kind
}

const (
	recordingSeconds = 32
	holdSeconds      = 10
	frameRate        = 20 // hertz
)

var kinds = []string{"rest", "apnea", "sport"}

// Under implements [task.Cohort] for the condition's world alone. Any world but the
// default has the people of [replica.Record]: as many as there are rounds in all.
func (c cohort) Under(ctx context.Context, condition task.Condition, master uint64) (*datasets.Dataset, error) {
	if condition.World.String() == simulate.Everyday().Name {
		return c.Load(ctx, "", master)
	}
	return replica.Record(ctx, c.People*c.Rounds, condition, master)
}

// Load implements [datasets.Source].
func (c cohort) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	each := c.Rounds * len(kinds)
	return datasets.Generate(ctx, datasets.Simulated, c.People*each, func(i int) (datasets.Recording, error) {
		subject, kind := fmt.Sprintf("person-%02d", i/each+1), kinds[i%len(kinds)]
		r := datasets.Recording{Name: fmt.Sprintf("%s-%s-%d", subject, kind, i%each/len(kinds)+1), Subject: subject, Kind: kind, SampleRate: frameRate}
		person, err := simulate.Adults().Draw(seed.Rand(master, "person", subject))
		if err != nil {
			return r, err
		}
		rng := seed.Rand(master, "recording", r.Name)
		script := simulate.Script{Stance: simulate.Sitting}
		script.Episodes, r.Spans = episodes(kind, rng)
		motion, err := person.Perform(script, frameRate, rng)
		if err != nil {
			return r, err
		}
		scene, err := task.Condition{}.Stage(motion, simulate.View{Distance: 1 + 0.3*rng.Float64(), From: simulate.FromFront}, rng)
		if err != nil {
			return r, err
		}
		radar := simulate.XeThruX4()
		radar.FrameRate, radar.Near, radar.Far = frameRate, 0.8, 1.6 // 16 bins
		r.Carrier = radar.Carrier
		r.Frames, err = radar.Baseband(scene.Scatterers, scene.Frames, rng)
		return r, err
	})
}

// episodes returns what a person does in a recording of a kind, and its labelled stretches.
func episodes(kind string, rng *rand.Rand) ([]simulate.Episode, []datasets.Span) {
	const stop = recordingSeconds - holdSeconds
	throughout := []datasets.Span{{End: recordingSeconds, Label: datasets.LabelBreathing}}
	switch kind {
	case "apnea":
		return []simulate.Episode{simulate.Breathe{Duration: stop}, simulate.CentralApnea{Duration: holdSeconds}},
			[]datasets.Span{{End: stop - 1, Label: datasets.LabelBreathing}, {Start: stop, End: recordingSeconds, Label: datasets.LabelHold}}
	case "sport":
		return []simulate.Episode{simulate.Tachypnea(recordingSeconds, rng)}, throughout
	}
	return []simulate.Episode{simulate.Breathe{Duration: recordingSeconds}}, throughout
}
