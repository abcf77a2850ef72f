package apnea

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/simulate"
)

// apneaECG is the nights of the Apnea-ECG database that have belts. Its spans
// are the 12.8 s about the start of each minute, the instant that a label describes.
type apneaECG struct{}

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
			{Name: channelBelt, Samples: belt}, {Name: channelSteady, Samples: steady}, {Name: channelStandard, Samples: standard},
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
