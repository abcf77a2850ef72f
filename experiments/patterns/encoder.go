package patterns

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
)

const (
	kalmanStep, kalmanNoise = 0.01, 0.1 // variances

	// echoPerMetre brings a chest's displacement to the size of the simulated
	// radar's signal, whose median span in eupnea is 3.5, so that a model of the
	// cohort can be given any recording.
	echoPerMetre = 900

	highestHertz = 2
	leastPower   = 1e-20 // far below the receiver's noise; it keeps a flat window finite
)

// A form is what is made of a window's samples. Only the plain one is the paper's.
type form string

const (
	plainForm form = "samples"

	// peakFirstForm rotates a window so that its highest sample comes first. That keeps
	// every sample, and loses only the point of a breath at which the window starts.
	peakFirstForm form = "peak-first"

	// spectrumForm is the log power from the first bin above 0 to 2 Hz, which hardly depends on that point.
	spectrumForm form = "spectrum"
)

// An encoder gives stretches of the Kalman-filtered signal, less their means.
type encoder struct {
	Seconds      float64 `json:"seconds"`
	Unfiltered   bool    `json:"unfiltered"`    // leave the Kalman filter out
	UnitVariance bool    `json:"unit_variance"` // divide each window by its standard deviation
	Form         form    `json:"form"`
	KeepMean     bool    `json:"-"` // leave each window its mean
}

func (e encoder) Setup() manifest.Setup {
	return manifest.Setup{Seconds: e.Seconds, SampleRate: frameRate}
}

// Portable implements [task.PortableEncoder]. A displacement has no mean to keep.
func (e encoder) Portable(bool) (task.Encoder, bool) { return e, !e.KeepMean }

func (e encoder) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	signal, err := e.signal(r)
	if err != nil {
		return nil, nil, err
	}
	x, err := manifest.EncodeEach(windows, func(w datasets.Span) ([]float32, error) {
		switch x := e.samples(w.Of(signal, frameRate)); e.Form {
		case plainForm:
			return x, nil
		case peakFirstForm:
			peak := slices.Index(x, slices.Max(x))
			return slices.Concat(x[peak:], x[:peak]), nil
		case spectrumForm:
			return e.logPower(x)
		}
		return nil, fmt.Errorf("a window has no form %q", e.Form)
	})
	if err != nil {
		return nil, nil, err
	}
	if e.Form == spectrumForm {
		return x, []int{len(x[0])}, nil
	}
	return x, []int{len(x[0]), 1}, nil
}

// signal filters the paper's radar's echo. That follows the chest, so in other
// recordings the displacement stands in for it.
func (e encoder) signal(r datasets.Recording) ([]float64, error) {
	if r.SampleRate != frameRate {
		return nil, fmt.Errorf("it has %g frames a second, not %d", r.SampleRate, frameRate)
	}
	x, err := r.Channel(channel)
	if displacement, absent := r.Channel(manifest.Displacement); err != nil && absent == nil {
		x, err = floats.ScaleTo(make([]float64, len(displacement)), echoPerMetre, displacement), nil
	}
	if err != nil || e.Unfiltered {
		return x, err
	}
	return dsp.Kalman(x, kalmanStep, kalmanNoise)
}

func (e encoder) samples(x []float64) []float32 {
	if e.KeepMean {
		x = slices.Clone(x) // windows overlap
	} else {
		x = dsp.RemoveMean(x)
	}
	if deviation := stat.PopStdDev(x, nil); e.UnitVariance && deviation > 0 {
		floats.Scale(1/deviation, x)
	}
	return datasets.Float32s(x)
}

func (e encoder) logPower(samples []float32) ([]float32, error) {
	x := make([]float64, len(samples))
	for k, v := range samples {
		x[k] = float64(v)
	}
	_, power, err := dsp.Periodogram(x, frameRate, window.Hann, 0)
	if err != nil {
		return nil, err
	}
	logs := make([]float32, int(highestHertz*e.Seconds))
	for k := range logs {
		logs[k] = float32(math.Log10(max(power[k+1], leastPower)))
	}
	return logs, nil
}
