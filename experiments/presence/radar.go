package presence

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// frameRate is the radar's, in hertz.
const frameRate = 17

// device returns the thesis's radar, with a gate around all that is staged.
func device() simulate.UWB {
	radar := simulate.XeThruX4()
	radar.FrameRate, radar.Near, radar.Far = frameRate, 0.65, 1.45
	return radar
}

// A take is one recording that is yet to be made.
type take struct {
	name, subject, kind string
	label               string // noise or respiration
	scene               scene
}

// A scene returns what moves during so many seconds, about distance metres
// from the radar.
type scene func(w simulate.World, distance, seconds float64, rng *rand.Rand) ([]simulate.Scatterer, error)

// record stages the take 0.8 to 1.2 m from the radar, in a room of its own. The
// recording has the channels I and Q, and one span over its whole length.
func (t take) record(c task.Condition, seconds float64, rng *rand.Rand) (datasets.Recording, error) {
	distance := between(0.8, 1.2, rng) + c.Further
	moving, err := t.scene(c.World, distance, seconds, rng)
	if err != nil {
		return datasets.Recording{}, fmt.Errorf("%s: %w", t.name, err)
	}
	_, iq, err := observe(task.Scene{Scatterers: moving, Distance: distance, Frames: frames(seconds)}, c, rng)
	if err != nil {
		return datasets.Recording{}, fmt.Errorf("%s: %w", t.name, err)
	}
	return datasets.Recording{
		Name: t.name, Subject: t.subject, Kind: t.kind, SampleRate: frameRate,
		Channels: task.Quadratures(iq),
		Spans:    []datasets.Span{{End: seconds, Label: t.label}},
	}, nil
}

// observe furnishes a room around what moves, takes RF frames of it,
// demodulates them (section 2.3.3) and gates the range with the most lasting
// motion. It returns that range in metres, and its I + jQ.
func observe(s task.Scene, c task.Condition, rng *rand.Rand) (float64, []complex128, error) {
	radar := device()
	s, err := c.Furnish(s, rng)
	if err != nil {
		return 0, nil, err
	}
	rf, err := c.RF(&radar, s, rng)
	if err != nil {
		return 0, nil, err
	}
	baseband, err := dsp.DownConvert(rf, dsp.DownConversion{
		Rate: radar.SampleRate, Carrier: radar.Carrier, Bandwidth: 2 * radar.Bandwidth, Decimation: radar.Decimation,
	})
	if err != nil {
		return 0, nil, err
	}
	bin, iq, err := dsp.RangeGate(baseband, frameRate)
	if err != nil {
		return 0, nil, err
	}
	return radar.BasebandRanges()[bin], iq, nil
}

func frames(seconds float64) int { return int(math.Round(seconds * frameRate)) }

func between(low, high float64, rng *rand.Rand) float64 { return low + (high-low)*rng.Float64() }
