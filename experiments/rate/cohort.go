package rate

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// The paper's radar: 1.6 GHz, sampled at 256 Hz, 1 m in front of the sitter.
var (
	device = simulate.LBandCW()
	view   = simulate.View{Distance: 1, From: simulate.FromFront}
)

// radar implements [task.Radar]. Beside I and Q it gives arctan(Q/I), the paper's
// equation 5, and the chest's own motion.
type radar struct{}

func (radar) FrameRate() float64 { return device.SampleRate }

func (radar) Observe(m *simulate.Motion, c task.Condition, rng *rand.Rand) ([]datasets.Channel, error) {
	scene, err := c.Stage(m, view, rng)
	if err != nil {
		return nil, err
	}
	iq, err := c.CW(device, scene, rng)
	return append(task.Quadratures(iq),
		datasets.Channel{Name: manifest.Phase, Samples: dsp.Arctangent(iq, 0)},
		datasets.Channel{Name: manifest.Displacement, Samples: m.Chest}), err
}

// A cohort is simulated people who each sit through three sessions, asked to
// breathe at a low, a normal and a high rate. A session has the label of what
// was asked, as in the paper, though its breaths can stray over a border.
type cohort struct {
	People  int
	Seconds float64 // of a session
}

func (c cohort) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (c cohort) Under(ctx context.Context, condition task.Condition, master uint64) (*datasets.Dataset, error) {
	w, recorded := condition.World, c.Seconds
	if w.Protocol.Screened {
		recorded *= screenedFrom
	}
	asked := []func(float64, *rand.Rand) simulate.Breathe{w.Bradypnea, w.Eupnea, w.Tachypnea}
	return datasets.Generate(ctx, datasets.Simulated, c.People*len(classes), func(i int) (datasets.Recording, error) {
		subject, class := fmt.Sprintf("person-%02d", i/len(classes)+1), i%len(classes)
		r := datasets.Recording{Name: subject + "-" + classes[class], Subject: subject}
		person, err := w.DrawPerson(seed.Rand(master, "person", subject))
		if err != nil {
			return r, err
		}
		rng := seed.Rand(master, "session", r.Name)
		script := simulate.Script{Stance: simulate.Sitting, Episodes: []simulate.Episode{asked[class](recorded, rng)}}
		motion, err := w.Perform(person, script, device.SampleRate, rng)
		if err != nil {
			return r, err
		}
		start := calmest(motion, c.Seconds)
		r.Spans = []datasets.Span{{Start: start, End: start + c.Seconds, Label: classes[class]}}
		r.SampleRate, r.Breaths = device.SampleRate, motion.Breaths
		r.Channels, err = radar{}.Observe(motion, condition, rng)
		return r, err
	})
}

// screenedFrom is what the paper records over what it keeps "after visual inspection": six minutes for five.
const screenedFrom = 6.0 / 5

// calmest returns the start of the stretch, of so many seconds, over
// which the chest's extremes lie closest together. That leaves out a sigh where it
// can, and is blind to the rate and the radar.
func calmest(m *simulate.Motion, seconds float64) (start float64) {
	const step = 5 // seconds between the starts that are tried
	least := math.Inf(1)
	for from := 0.0; from+seconds <= float64(len(m.Chest))/m.SampleRate; from += step {
		x := m.Chest[int(from*m.SampleRate):int((from+seconds)*m.SampleRate)]
		if travel := slices.Max(x) - slices.Min(x); travel < least {
			start, least = from, travel
		}
	}
	return start
}
