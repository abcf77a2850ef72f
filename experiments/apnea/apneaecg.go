package apnea

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"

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
		reference, err := lessMovingMean(belt)
		if err != nil {
			return r, fmt.Errorf("recording %s: %w", night.Name, err)
		}
		r.Channels = []datasets.Channel{{Name: channelBelt, Samples: belt}, {Name: channelReference, Samples: reference}}
		for _, minute := range night.Spans {
			if s := centred(minute.Start, minute.Label); s.Of(belt, sampleRate) != nil {
				r.Spans = append(r.Spans, s)
			}
		}
		return r, nil
	})
}

// lessMovingMean takes the moving mean of 15 s off a belt and scales it anew, as
// the scikit-learn reference does.
func lessMovingMean(belt []float64) ([]float64, error) {
	mean, err := dsp.MovingAverage(belt, 15*sampleRate)
	if err != nil {
		return nil, err
	}
	return follow(simulate.Trace{Samples: floats.SubTo(mean, belt, mean), SampleRate: sampleRate})
}
