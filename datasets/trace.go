package datasets

import (
	"fmt"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/simulate"
)

// driftHertz is well under the slowest breathing, 0.1 Hz, which keeps 99% of its depth.
const driftHertz = 0.03

// Trace makes a channel of real breathing ready to move a simulated chest, by
// [simulate.Person.Follow], at a radar's frame rate in hertz. It bridges gaps
// with straight lines, removes drift below 0.03 Hz without delay, and resamples:
// through an anti-alias filter to a lower rate, and by a spline to a higher one.
// The trace starts at the recording's time 0. A spline ends at the last sample,
// so up to one sample's time is lost at the end.
func (r Recording) Trace(channel string, rate float64) (simulate.Trace, error) {
	x, err := r.Channel(channel)
	if err != nil {
		return simulate.Trace{}, err
	}
	if x, err = steadied(x, r.SampleRate, rate); err != nil {
		return simulate.Trace{}, fmt.Errorf("recording %s, channel %s: %w", r.Name, channel, err)
	}
	return simulate.Trace{Samples: x, SampleRate: rate}, nil
}

func steadied(x []float64, from, to float64) ([]float64, error) {
	x, err := dsp.FillGaps(x)
	if err != nil {
		return nil, err
	}
	drift, err := dsp.HighPass(2, driftHertz, from)
	if err != nil {
		return nil, err
	}
	if x, err = drift.ZeroPhase(x); err != nil {
		return nil, err
	}
	if to > from {
		return dsp.Spline(x, from, to)
	}
	return dsp.Resample(x, from, to)
}
