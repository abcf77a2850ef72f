package apnea

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// A cohort is simulated sleepers, each with one recording. Its spans are the
// middle 12.8 s of each apnea, and of the sleep between the two apneas of a round.
type cohort struct {
	Sleepers int
	Rounds   int // each gives one fragment of every class
}

// Load implements [datasets.Source].
func (c cohort) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (c cohort) Under(ctx context.Context, condition task.Condition, master uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, datasets.Simulated, c.Sleepers, func(i int) (datasets.Recording, error) {
		name := fmt.Sprintf("sleeper-%02d", i+1)
		r, err := c.sleeper(name, condition, seed.Derive(master, name))
		if err != nil {
			return r, fmt.Errorf("%s: %w", name, err)
		}
		return r, nil
	})
}

func (c cohort) sleeper(name string, condition task.Condition, master uint64) (datasets.Recording, error) {
	r := datasets.Recording{Name: name, Subject: name, SampleRate: sampleRate}
	person, err := condition.World.DrawPerson(seed.Rand(master, "person"))
	if err != nil {
		return r, err
	}
	script := c.script(seed.Rand(master, "script"))
	motion, err := condition.World.Perform(person, script, beltRate, seed.Rand(master, "motion"))
	if err != nil {
		return r, err
	}
	belt, err := dsp.Resample(motion.Abdomen, beltRate, sampleRate)
	if err != nil {
		return r, err
	}
	r.Channels, r.Spans = []datasets.Channel{{Name: manifest.Displacement, Samples: belt}}, eventFragments(motion.Events)
	scaled, err := displacement(r, manifest.Displacement)
	if err != nil {
		return r, err
	}

	// The same stream gives the same motion at the radar's rate.
	if motion, err = condition.World.Perform(person, script, sampleRate, seed.Rand(master, "motion")); err != nil {
		return r, err
	}
	iq, err := observe(motion, condition, seed.Rand(master, "radar"))
	if err != nil {
		return r, err
	}
	n := min(len(belt), len(scaled), len(iq))
	r.Channels = append([]datasets.Channel{{Name: manifest.Displacement, Samples: belt[:n]}, {Name: channelScaled, Samples: scaled[:n]}}, task.Quadratures(iq[:n])...)
	return r, nil
}

// script alternates sleep with apneas, which come in pairs in either order. The
// stretches of sleep are long enough for their middles to be past the recovery breaths.
func (c cohort) script(rng *rand.Rand) simulate.Script {
	between := func(low, high float64) float64 { return low + (high-low)*rng.Float64() }
	sleep := func() simulate.Episode { return simulate.Breathe{Duration: between(60, 90), Asleep: true} }
	s := simulate.Script{Stance: simulate.Lying, Posture: simulate.OnBack}
	for range c.Rounds {
		apneas := []simulate.Episode{
			simulate.ObstructiveApnea{Duration: between(15, 40)},
			simulate.CentralApnea{Duration: between(15, 40)},
		}
		first := rng.IntN(2)
		s.Episodes = append(s.Episodes, sleep(), apneas[first], sleep(), apneas[1-first])
	}
	s.Episodes = append(s.Episodes, sleep())
	return s
}

func eventFragments(events []simulate.Event) []datasets.Span {
	var spans []datasets.Span
	for i, e := range events {
		middle := (e.Start + e.End) / 2
		switch e.Episode.(type) {
		case simulate.ObstructiveApnea:
			spans = append(spans, centred(middle, datasets.LabelObstructive))
		case simulate.CentralApnea:
			spans = append(spans, centred(middle, datasets.LabelCentral))
		case simulate.Breathe:
			if i%4 == 2 { // between a round's two apneas
				spans = append(spans, centred(middle, datasets.LabelCalm))
			}
		}
	}
	return spans
}

// observe returns the I + jQ of a radar above the bed that sees the whole
// body and the room, with noise. Unlike a belt, it sees the chest move against the abdomen.
func observe(m *simulate.Motion, c task.Condition, rng *rand.Rand) ([]complex128, error) {
	scene, err := c.Stage(m, simulate.View{Distance: distance, From: simulate.FromFront}, rng)
	if err != nil {
		return nil, err
	}
	radar := simulate.LBandCW()
	radar.Carrier, radar.SampleRate = carrier, m.SampleRate
	return c.CW(radar, scene, rng)
}

// idealRadar is a [cohort] whose belts are seen by the radar of equation 2: one
// scatterer, with no room and no noise but what a condition adds. Its belt channel
// is the displacement that the radar's phase gives back, at the paper's carrier.
type idealRadar cohort

// Under implements [task.Cohort].
func (s idealRadar) Under(ctx context.Context, c task.Condition, master uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, datasets.Simulated, s.Sleepers, func(n int) (datasets.Recording, error) {
		name := fmt.Sprintf("sleeper-%02d", n+1)
		r, own := datasets.Recording{Name: name, Subject: name, SampleRate: sampleRate}, seed.Derive(master, name)
		person, err := c.World.DrawPerson(seed.Rand(own, "person"))
		if err != nil {
			return r, err
		}
		motion, err := c.World.Perform(person, cohort(s).script(seed.Rand(own, "script")), sampleRate, seed.Rand(own, "motion"))
		if err != nil {
			return r, err
		}
		radar, rng := simulate.CW{Carrier: carrier, SampleRate: sampleRate}, seed.Rand(own, "radar")
		rest, ranges := distance+c.Further+rng.Float64()*radar.Wavelength(), motion.Abdomen
		floats.AddConst(rest, ranges)
		abdomen := []simulate.Scatterer{{Range: ranges, Amplitude: []float64{task.ChestEcho}}}
		z, err := c.CW(radar, task.Scene{Scatterers: abdomen, Distance: rest, Frames: len(ranges)}, rng)
		if err != nil {
			return r, err
		}
		belt := dsp.Arctangent(z, 0)
		floats.Scale(radar.Wavelength()/(4*math.Pi), belt)
		r.Channels = append(task.Quadratures(z), datasets.Channel{Name: manifest.Displacement, Samples: belt})
		r.Spans = eventFragments(motion.Events)
		return r, nil
	})
}

// likeApneaECG is a [cohort] with that database's two labels, and with each night's belt scaled as a real one is.
type likeApneaECG cohort

// Load implements [datasets.Source].
func (s likeApneaECG) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return s.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (s likeApneaECG) Under(ctx context.Context, c task.Condition, master uint64) (*datasets.Dataset, error) {
	d, err := cohort(s).Under(ctx, c, master)
	if err != nil {
		return nil, err
	}
	for n := range d.Recordings {
		r := &d.Recordings[n]
		r.Channels = slices.DeleteFunc(r.Channels, func(c datasets.Channel) bool { return c.Name != channelScaled })
		r.Channels[0].Name = manifest.Displacement
		for i, span := range r.Spans {
			r.Spans[i].Label = datasets.LabelApnea
			if span.Label == datasets.LabelCalm {
				r.Spans[i].Label = datasets.LabelNormal
			}
		}
	}
	return d, nil
}
