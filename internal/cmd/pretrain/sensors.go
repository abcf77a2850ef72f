package main

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/datasets/file"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// A take is one recording before any sensor has seen it.
type take struct {
	task.Condition
	scene  task.Scene
	motion *simulate.Motion // nil for a thing
	rate   float64          // frames a second
	rng    *rand.Rand
}

// A sensor returns one channel, or I and Q.
type sensor func(take) ([]datasets.Channel, error)

func trace(x []float64) []datasets.Channel { return []datasets.Channel{{Name: "trace", Samples: x}} }

// between draws evenly on a logarithmic scale.
func between(low, high float64, rng *rand.Rand) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

// stalled repeats the last frame that arrived through the half seconds that are lost.
func stalled[T any](frames []T, t take) []T {
	block := int(t.rate / 2)
	for first := 1; first < len(frames); first += block {
		if t.rng.Float64() < t.Dropped {
			for i := first; i < min(first+block, len(frames)); i++ {
				frames[i] = frames[i-1]
			}
		}
	}
	return frames
}

// belt is a band about the chest, the abdomen or both.
func belt(t take) ([]datasets.Channel, error) {
	x, share, noise := make([]float64, t.scene.Frames), t.rng.Float64(), between(2e-6, 2e-4, t.rng)
	for i := range x {
		x[i] = share*t.motion.Chest[i] + (1-share)*t.motion.Abdomen[i] + noise*t.rng.NormFloat64()
	}
	return trace(stalled(x, t)), nil
}

// displacement is what the suite's own front end finds among a UWB radar's range bins.
func displacement(t take) ([]datasets.Channel, error) {
	radar := simulate.XeThruX4()
	radar.FrameRate, radar.Near, radar.Far = t.rate, t.scene.Distance-0.1, t.scene.Distance+0.2
	radar.Noise *= between(0.5, 8, t.rng)
	frames, err := t.World.Baseband(radar, t.scene.Scatterers, t.scene.Frames, t.rng)
	if err != nil {
		return nil, err
	}
	found, err := chest.Find(&file.Signal{SampleRate: t.rate, Baseband: stalled(frames, t)})
	if err != nil {
		return nil, err
	}
	return trace(found.Motion), nil
}

// baseband is a CW radar's output, at a carrier between two frequencies in hertz.
func (t take) baseband(low, high float64) (iq []complex128, wavelength float64, err error) {
	radar := simulate.LBandCW()
	radar.Carrier, radar.SampleRate = between(low, high, t.rng), t.rate
	iq, err = t.CW(radar, t.scene, t.rng)
	return iq, radar.Wavelength(), err
}

// phase is the unwrapped angle of an echo that is free of clutter. At a high carrier it slips.
func phase(low, high float64) sensor {
	return func(t take) ([]datasets.Channel, error) {
		t.World.Receiver.NoOffset = true
		iq, wavelength, err := t.baseband(low, high)
		x := dsp.Arctangent(iq, 0)
		floats.Scale(wavelength, x)
		return trace(x), err
	}
}

// quadratures are I and Q, with the room's offset.
func quadratures(t take) ([]datasets.Channel, error) {
	iq, _, err := t.baseband(4e9, 12e9)
	return task.Quadratures(iq), err
}

// inPhase is I alone, which folds a breath as one sample of an RF frame does.
func inPhase(t take) ([]datasets.Channel, error) {
	iq, _, err := t.baseband(3e9, 8e9)
	return task.Quadratures(iq)[:1], err
}
