package presence

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// The kinds of scene that no network of the scenes table is trained on.
const (
	unseen = "unseen" // two in a bed and the second robot, as in section 5.1.1

	// Each probe is recorded twice: as it is, and with its rhythm changed.
	freeBreathing     = "free-breathing"
	periodicBreathing = "periodic-breathing"
	steadyLamp        = "steady-lamp"
	wanderingLamp     = "wandering-lamp"
)

const (
	probesInSet = 4 // people, and as many lamps

	// A wandering lamp's pace is drawn anew for each swing, with this deviation of
	// its logarithm. That is the middle of adults' variation from breath to breath.
	wander = 0.13
)

// scenesTable trains on the usual scenes, and tests on the others.
func (d design) scenesTable() experiments.Table {
	rowOf := func(d design, variant string) experiments.Row {
		row := d.row(variant)
		row.Source = probed{d.cohort}
		return row
	}
	kinds := split.UnseenKinds{unseen, freeBreathing, periodicBreathing, steadyLamp, wanderingLamp}
	t := experiments.Table{
		Name: "scenes", Title: "scenes that training never saw", Subject: kinds, SubjectOnly: true,
		Reduced: d.reduced() + "; twice the steps without normalisation",
	}
	for _, kind := range kinds {
		t.Rows = append(t.Rows, experiments.Row{Model: "cnn", Variant: kind, From: []experiments.Row{rowOf(d, unseen)}, Only: kind})
	}
	without := func(what string, change func(*design)) {
		row := rowOf(d.with(change), unseen+"-no-"+what)
		row.Only = unseen
		t.Rows = append(t.Rows, row)
	}
	without("normalisation", func(d *design) { d.images.Raw, d.network.Steps = true, 2*d.network.Steps }) // it is slow to level off
	without("expansion", func(d *design) { d.network.Shifts = 0 })
	without("momentum", func(d *design) { d.network.SGD.Momentum = 0 })
	return t
}

// probed is a cohort with its unseen scenes marked, and with probes.
type probed struct{ Cohort cohort }

// Load implements [datasets.Source].
func (c probed) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Under(ctx, task.Condition{}, master)
}

// Under implements [task.Cohort].
func (c probed) Under(ctx context.Context, condition task.Condition, master uint64) (*datasets.Dataset, error) {
	d, err := c.Cohort.Under(ctx, condition, master)
	if err != nil {
		return nil, err
	}
	for i, r := range d.Recordings {
		if r.Kind == twoInBed || r.Kind == secondRobot {
			d.Recordings[i].Kind = unseen
		}
	}
	takes, err := probes(condition.World, c.Cohort.Sets*probesInSet, master)
	if err != nil {
		return nil, err
	}
	// A subject's two takes share their seed, and so their distance and what else is drawn alike.
	more, err := datasets.Generate(ctx, datasets.Simulated, len(takes), func(i int) (datasets.Recording, error) {
		return takes[i].record(condition, c.Cohort.Seconds, seed.Rand(master, "recording", takes[i].subject))
	})
	if err != nil {
		return nil, err
	}
	d.Recordings = slices.Concat(d.Recordings, more.Recordings)
	return d, nil
}

func probes(w simulate.World, n int, master uint64) (takes []take, err error) {
	for i := range n {
		person, thing := fmt.Sprintf("probe-person-%02d", i+1), fmt.Sprintf("probe-lamp-%02d", i+1)
		p, err := adult(w, master, person)
		if err != nil {
			return nil, err
		}
		l := simulate.DrawLamp(seed.Rand(master, "object", thing))
		takes = append(takes,
			take{person + "-free", person, freeBreathing, respiration, breathing(p, 0)},
			take{person + "-periodic", person, periodicBreathing, respiration, breathing(p, 1)},
			take{thing + "-steady", thing, steadyLamp, noise, wandering(l, 0)},
			take{thing + "-wandering", thing, wanderingLamp, noise, wandering(l, wander)})
	}
	return takes, nil
}

// breathing is the scene of someone who lies awake, with so much of their variation taken away.
func breathing(p simulate.Person, steadiness float64) scene {
	return func(w simulate.World, distance, seconds float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
		v, own := view(distance, rng), seed.Rand(rng.Uint64())
		motion, err := w.Perform(p, simulate.Script{Episodes: []simulate.Episode{simulate.Breathe{Duration: seconds, Steadiness: steadiness}}}, frameRate, own)
		if err != nil {
			return nil, err
		}
		return w.Scatterers(motion, v, rng)
	}
}

// wandering is the scene of a [wanderer].
func wandering(l simulate.Lamp, deviation float64) scene { return moving(wanderer{l, deviation}) }

// A wanderer is a lamp whose clock runs at another pace in each swing. No real pendulum does so.
type wanderer struct {
	lamp      simulate.Lamp
	deviation float64 // of the logarithm of its pace
}

// Scatterers implements [simulate.Object].
func (l wanderer) Scatterers(distance float64, n int, rate float64, rng *rand.Rand) ([]simulate.Scatterer, error) {
	const fastest, fine, gravity = 2, 8, 9.81 // the clock's top pace; samples to a frame
	paces := seed.Rand(rng.Uint64())
	shade, err := l.lamp.Scatterers(distance, fastest*fine*n, fine*rate, rng)
	if err != nil {
		return nil, err
	}
	swing := 2 * math.Pi * math.Sqrt(l.lamp.Length/gravity) * fine * rate
	ranges := make([]float64, n)
	var clock, pace, change float64 // in samples
	for i := range ranges {
		if clock >= change {
			pace, change = min(math.Exp(l.deviation*paces.NormFloat64()), fastest), change+swing
		}
		ranges[i] = shade[0].Range[int(math.Round(clock))]
		clock += fine * pace
	}
	shade[0].Range = ranges
	return shade, nil
}
