package motion

import (
	"context"
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A cohort is adults who each go through Table I once, seen by both radars. A
// recording has a channel of unwrapped phase, in radians, for each radar and
// selector, so that one simulation serves every table.
type cohort struct{ People int }

// Load implements [datasets.Source].
func (c cohort) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (c cohort) Under(ctx context.Context, condition task.Condition, master uint64) (*datasets.Dataset, error) {
	if c.People < 1 {
		return nil, fmt.Errorf("a cohort needs at least one person, not %d", c.People)
	}
	return datasets.Generate(ctx, datasets.Simulated, c.People, func(i int) (datasets.Recording, error) {
		return record(fmt.Sprintf("person-%02d", i+1), condition, seed.Derive(master, "person", i))
	})
}

// record draws a person and captures their performance. It keeps no radar frame:
// only the body's tracks and the phases grow with the time recorded.
func record(name string, c task.Condition, own uint64) (datasets.Recording, error) {
	device := simulate.AWR1843()
	body, err := perform(c.World, device.FrameRate, own)
	if err != nil {
		return datasets.Recording{}, err
	}
	rec := datasets.Recording{Name: name, Subject: name, SampleRate: device.FrameRate, Spans: spans(body)}
	for _, r := range both.each() {
		channels, err := r.capture(body, selectors, c, own)
		if err != nil {
			return datasets.Recording{}, err
		}
		rec.Channels = append(rec.Channels, channels...)
	}
	return rec, nil
}

// capture returns the phase that each selector reads from the radar.
func (r radar) capture(body *simulate.Motion, by selectorList, c task.Condition, own uint64) ([]datasets.Channel, error) {
	device := simulate.AWR1843()
	scene, err := r.scene(body, c, own)
	if err != nil {
		return nil, err
	}
	chirps, err := c.MeanChirps(device, scene, seed.Rand(own, "noise", int(r)))
	if err != nil {
		return nil, err
	}
	channels := make([]datasets.Channel, len(by))
	for i, s := range by {
		channels[i] = datasets.Channel{Name: r.channel(s.name), Samples: make([]float64, scene.Frames)}
	}
	if err := by.follow(device, chirps, func(frame, s int, t dsp.Track) { channels[s].Samples[frame] = t.Phase }); err != nil {
		return nil, fmt.Errorf("radar %d: %w", r, err)
	}
	return channels, nil
}

func perform(w simulate.World, frameRate float64, own uint64) (*simulate.Motion, error) {
	return performScript(w, script(seed.Rand(own, "script")), frameRate, own)
}

func performScript(w simulate.World, s simulate.Script, frameRate float64, own uint64) (*simulate.Motion, error) {
	person, err := w.DrawPerson(seed.Rand(own, "traits"))
	if err != nil {
		return nil, err
	}
	return w.Perform(person, s, frameRate, seed.Rand(own, "motion"))
}

// scene returns the body among the furniture that lies in this radar's beam.
func (r radar) scene(body *simulate.Motion, c task.Condition, own uint64) (task.Scene, error) {
	return c.Stage(body, r.view(), seed.Rand(own, "room", int(r)))
}

// beneath is a [cohort] with only the paper's own channel of radar 1, at a fraction of the cost.
type beneath struct {
	People int
	Brief  bool // see shortened
}

// Load implements [datasets.Source].
func (b beneath) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return b.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (b beneath) Under(ctx context.Context, c task.Condition, master uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, datasets.Simulated, b.People, func(i int) (datasets.Recording, error) {
		name, own := fmt.Sprintf("person-%02d", i+1), seed.Derive(master, "person", i)
		s := script(seed.Rand(own, "script"))
		if b.Brief {
			s = shortened(s)
		}
		body, err := performScript(c.World, s, simulate.AWR1843().FrameRate, own)
		if err != nil {
			return datasets.Recording{}, err
		}
		channels, err := underBed.capture(body, selectors[:1], c, own)
		return datasets.Recording{Name: name, Subject: name, SampleRate: body.SampleRate, Channels: channels, Spans: spans(body)}, err
	})
}
