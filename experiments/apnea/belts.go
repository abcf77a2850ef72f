package apnea

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// The channels that sources give beside the belt, which is the abdomen's outward
// displacement in metres. All are at 10 Hz.
const (
	channelScaled   = "scaled"   // simulated only: the belt, scaled as a real one has to be
	channelSteady   = "steady"   // Apnea-ECG only: the belt less its moving mean, scaled anew
	channelStandard = "standard" // Apnea-ECG only: the same, scaled by its standard deviation
)

// beltDepth is the assumed travel of a real abdomen, in metres, from the 5th to
// the 95th percentile of its night. It is the same for all, since a depth drawn
// for each night would mark that night's fragments.
const beltDepth = 0.004

// displacement turns a belt of unknown gain into metres at 10 Hz, without its drift.
func displacement(r datasets.Recording, channel string) ([]float64, error) {
	trace, err := r.Trace(channel, sampleRate)
	if err != nil {
		return nil, err
	}
	x, err := follow(trace)
	if err != nil {
		return nil, fmt.Errorf("recording %s, channel %s: %w", r.Name, channel, err)
	}
	return x, nil
}

// follow scales a trace to beltDepth. Nothing of the person but the depth shows in it.
func follow(trace simulate.Trace) ([]float64, error) {
	rng := seed.Rand(0)
	person, err := simulate.Adults().Draw(rng)
	if err != nil {
		return nil, err
	}
	person.Depth, person.ChestShare, person.LyingShift = beltDepth, 0.5, 0
	motion, err := person.Follow(trace, rng)
	if err != nil {
		return nil, err
	}
	return motion.Abdomen, nil
}

// slpdb is the paper's own source, the MIT-BIH Polysomnographic Database. Its
// spans are the quietest 12.8 s of each obstructive, central or calm epoch.
// Records without such an epoch are left out.
type slpdb struct{}

// In implements [task.Movable]. A real belt before an ideal radar is the same in every world.
func (s slpdb) In(simulate.World) datasets.Source { return s }

// Load implements [datasets.Source].
func (slpdb) Load(ctx context.Context, dir string, _ uint64) (*datasets.Dataset, error) {
	d, err := datasets.LoadSLPDB(dir)
	if err != nil {
		return nil, err
	}
	var nights []datasets.Recording
	for _, r := range d.Recordings {
		r.Spans = slices.DeleteFunc(r.Spans, func(s datasets.Span) bool { return !slices.Contains(threeClasses, s.Label) })
		if len(r.Spans) > 0 {
			nights = append(nights, r)
		}
	}
	return datasets.Generate(ctx, d.Provenance, len(nights), func(i int) (datasets.Recording, error) {
		night := nights[i]
		belt, err := displacement(night, datasets.ChannelAbdomen)
		r := datasets.Recording{
			Name: night.Name, Subject: night.Subject, SampleRate: sampleRate,
			Channels: []datasets.Channel{{Name: manifest.Displacement, Samples: belt}},
		}
		for _, epoch := range night.Spans {
			if s, ok := quietest(belt, epoch); ok {
				r.Spans = append(r.Spans, s)
			}
		}
		return r, err
	})
}

// quietest returns the fragment of an epoch in which the belt varies least, if
// the epoch holds one. A label does not say where in its 30 s the event lies, and
// a belt moves less in an apnea than in the breaths around it. The rule is
// blind to the label, so calm epochs give their quietest stretch too.
func quietest(belt []float64, epoch datasets.Span) (best datasets.Span, ok bool) {
	least := math.Inf(1)
	for _, s := range epoch.Cut(fragmentSeconds, 1.0/sampleRate) {
		if x := s.Of(belt, sampleRate); x != nil {
			if v := stat.Variance(x, nil); v < least {
				best, least, ok = s, v, true
			}
		}
	}
	return best, ok
}

// apneaECG is the nights of the Apnea-ECG database that have belts. Its spans
// are the 12.8 s about the start of each minute, the instant that a label describes.
type apneaECG struct{}

// In implements [task.Movable]. A real belt before an ideal radar is the same in every world.
func (s apneaECG) In(simulate.World) datasets.Source { return s }

// Load implements [datasets.Source].
func (apneaECG) Load(ctx context.Context, dir string, _ uint64) (*datasets.Dataset, error) {
	d, err := datasets.LoadApneaECG(dir)
	if err != nil {
		return nil, err
	}
	return datasets.Generate(ctx, d.Provenance, len(d.Recordings), func(i int) (datasets.Recording, error) {
		night := d.Recordings[i]
		r := datasets.Recording{Name: night.Name, Subject: night.Subject, SampleRate: sampleRate}
		belt, err := displacement(night, datasets.ChannelAbdomen)
		if err != nil {
			return r, err
		}
		steady, standard, err := lessMovingMean(belt)
		if err != nil {
			return r, fmt.Errorf("recording %s: %w", night.Name, err)
		}
		r.Channels = []datasets.Channel{
			{Name: manifest.Displacement, Samples: belt}, {Name: channelSteady, Samples: steady}, {Name: channelStandard, Samples: standard},
		}
		for _, minute := range night.Spans {
			if s := centred(minute.Start, minute.Label); s.Of(belt, sampleRate) != nil {
				r.Spans = append(r.Spans, s)
			}
		}
		return r, nil
	})
}

// lessMovingMean takes the moving mean of 15 s off a belt and scales it anew, in
// two ways: beltDepth is the span of steady's 5th to 95th percentile, and three of
// standard's deviations. The two nearly agree for a sine, and part where a night has artefacts.
func lessMovingMean(belt []float64) (steady, standard []float64, err error) {
	x, err := dsp.MovingAverage(belt, 15*sampleRate)
	if err != nil {
		return nil, nil, err
	}
	floats.SubTo(x, belt, x)
	if steady, err = follow(simulate.Trace{Samples: x, SampleRate: sampleRate}); err != nil {
		return nil, nil, err
	}
	floats.Scale(beltDepth/(3*stat.StdDev(x, nil)), x)
	return steady, x, nil
}
