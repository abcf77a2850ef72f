package patterns

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A cohort is simulated volunteers who lie awake on their backs and produce each
// pattern on request. Each has one recording, whose spans are what was asked for.
type cohort struct {
	People  int
	Minutes int // of each pattern
}

// bout is the seconds of each minute for which a person stops breathing, or moves.
const bout = 40

func (c cohort) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (c cohort) Under(ctx context.Context, condition task.Condition, master uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, datasets.Simulated, c.People, func(i int) (datasets.Recording, error) {
		name := fmt.Sprintf("person-%02d", i+1)
		r, err := c.record(name, condition, seed.Rand(master, name))
		if err != nil {
			return r, fmt.Errorf("%s: %w", name, err)
		}
		return r, nil
	})
}

func (c cohort) record(name string, condition task.Condition, rng *rand.Rand) (datasets.Recording, error) {
	r := datasets.Recording{Name: name, Subject: name, SampleRate: frameRate}
	person, err := condition.World.DrawPerson(rng)
	if err != nil {
		return r, err
	}
	episodes, classes := c.script(condition.World, rng)
	m, err := condition.World.Perform(person, simulate.Script{Stance: simulate.Lying, Episodes: episodes}, frameRate, rng)
	if err != nil {
		return r, err
	}
	for i, event := range m.Events {
		if classes[i] != noClass {
			r.Spans = append(r.Spans, datasets.Span{Start: event.Start, End: event.End, Label: classNames[classes[i]]})
		}
	}
	r.Breaths = m.Breaths
	r.Channels, err = radar{}.Observe(m, condition, rng)
	return r, err
}

// script returns the episodes and the class of each. A rate is drawn anew each
// minute. Motion comes last, because it leaves the body at a new range.
func (c cohort) script(w simulate.World, rng *rand.Rand) (episodes []simulate.Episode, classes []int) {
	ask := func(class int, e simulate.Episode) {
		episodes, classes = append(episodes, e), append(classes, class)
	}
	rest := simulate.Breathe{Duration: 60 - bout}
	ask(noClass, simulate.Breathe{Duration: setUp})
	for class := range classNames {
		for range c.Minutes {
			switch class {
			case eupnea:
				ask(class, w.Eupnea(60, rng))
			case bradypnea:
				ask(class, w.Bradypnea(60, rng))
			case tachypnea:
				ask(class, w.Tachypnea(60, rng))
			case apnea:
				ask(noClass, rest)
				ask(class, simulate.CentralApnea{Duration: bout})
			case motion:
				ask(noClass, rest)
				ask(class, simulate.Move{Duration: bout})
			}
		}
	}
	return episodes, classes
}

const (
	frameRate = 25  // hertz
	distance  = 0.2 // metres from the radar to the chest
	channel   = "echo"

	// The range bin is chosen within gate metres of the distance, on the first
	// setUp seconds of a recording.
	gate  = 0.045
	setUp = 30
)

// radar implements [task.Radar].
type radar struct{}

func (radar) FrameRate() float64 { return frameRate }

// Observe returns the paper's respiration signal, before its filter: the RF
// sample of one range bin, frame after frame, from a radar above a lying person.
//
// The paper's signal rises on inhalation, which an RF sample does only at some
// ranges. So the bin is set once, as an operator would set it: of those near the
// chest, the one whose covariance with the trunk's outward motion is greatest.
func (radar) Observe(m *simulate.Motion, c task.Condition, rng *rand.Rand) ([]datasets.Channel, error) {
	const setUpFrames = setUp * frameRate
	if len(m.Chest) < setUpFrames {
		return nil, fmt.Errorf("it lasts %.1f s, and choosing the range bin takes %d s", float64(len(m.Chest))/frameRate, setUp)
	}
	scene, err := c.Stage(m, simulate.View{Distance: distance, From: simulate.FromFront}, rng)
	if err != nil {
		return nil, err
	}
	device := simulate.SBandUWB()
	device.Near, device.Far = distance-gate, distance+gate
	frames, err := c.RF(&device, scene, rng)
	if err != nil {
		return nil, err
	}

	best, greatest := -1, 0.0
	for bin := range frames[0] {
		x := column(frames[:setUpFrames], bin)
		if rise := stat.Covariance(x, m.Chest[:setUpFrames], nil) + stat.Covariance(x, m.Abdomen[:setUpFrames], nil); rise > greatest {
			best, greatest = bin, rise
		}
	}
	if best < 0 {
		return nil, errors.New("no range bin rises on inhalation")
	}
	return []datasets.Channel{{Name: channel, Samples: column(frames, best)}}, nil
}

func column(frames [][]float64, bin int) []float64 {
	x := make([]float64, len(frames))
	for i, frame := range frames {
		x[i] = frame[bin]
	}
	return x
}
