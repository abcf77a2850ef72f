package apnea

import (
	"fmt"
	"math"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// The channels of the sources' recordings, all at 10 Hz.
const (
	channelBelt     = "belt"     // the abdomen's outward displacement in metres
	channelScaled   = "scaled"   // simulated only: the belt, scaled as a real one has to be
	channelI        = "i"        // simulated only: a radar that sees the whole body
	channelQ        = "q"        // its other quadrature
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

// centred returns the fragment about a time in seconds, to the nearest sample.
func centred(middle float64, label string) datasets.Span {
	start := (math.Round(middle*sampleRate) - fragmentSamples/2) / sampleRate
	return datasets.Span{Start: start, End: start + fragmentSeconds, Label: label}
}
