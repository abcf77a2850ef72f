package task

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
)

// A Waveform is the encoder that gives a window's signal itself, of shape
// {length, channels}. Each channel of a window has the mean 0.
type Waveform struct {
	Seconds  float64  `json:"seconds"`
	Channels []string `json:"channels"` // such as [manifest.Displacement], or I and Q
	Rate     float64  `json:"rate"`     // hertz

	// Low and High are the edges of a Butterworth band-pass of order 4, in hertz. Zero leaves it out.
	Low  float64 `json:"low"`
	High float64 `json:"high"`

	Gain      float64 `json:"gain"`      // zero is 1
	Normalise bool    `json:"normalise"` // divide a window by its root mean square

	// A sensor is asked for channels at SensorRate hertz, which zero takes to be Rate.
	// Where a recording is no radar's, it is seen by an ideal one at Carrier hertz.
	SensorRate float64 `json:"sensor_rate"`
	Carrier    float64 `json:"carrier"`
}

// Setup implements [Encoder].
func (w Waveform) Setup() manifest.Setup {
	return manifest.Setup{Seconds: w.Seconds, SampleRate: cmp.Or(w.SensorRate, w.Rate), Carrier: w.Carrier, AnyRadar: w.Normalise && len(w.Channels) == 2}
}

// Encode implements [Encoder]. Where a window reaches past an end of r, the nearest sample is held.
func (w Waveform) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	const highestRate = 10_000 // hertz; more comes from a damaged file
	if len(w.Channels) == 0 || !(w.Rate > 0 && w.Rate <= highestRate && w.Seconds*w.Rate >= 1) {
		return nil, nil, fmt.Errorf("%g s at %g Hz of the channels %q make no waveform", w.Seconds, w.Rate, w.Channels)
	}
	channels := make([][]float64, len(w.Channels))
	for c, name := range w.Channels {
		x, err := r.Channel(name)
		if err == nil {
			channels[c], err = w.Filter(x, r.SampleRate)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	x := make([][]float32, len(windows))
	for i, s := range windows {
		x[i] = w.cut(channels, s)
	}
	return x, []int{len(x[0]) / len(channels), len(channels)}, nil
}

// Filter band-passes a whole channel that was sampled at rate, and brings it to the waveform's rate.
func (w Waveform) Filter(x []float64, rate float64) ([]float64, error) {
	if w.High > 0 {
		filter, err := dsp.BandPass(4, w.Low, w.High, rate)
		if err != nil {
			return nil, err
		}
		if x, err = filter.ZeroPhase(dsp.RemoveMean(x)); err != nil {
			return nil, err
		}
	}
	return dsp.Resample(x, rate, w.Rate)
}

func (w Waveform) cut(channels [][]float64, s datasets.Span) []float32 {
	const rounding = 1e-6 // windows of equal length get equal counts, even where that is half a sample
	first, n := int(math.Round(s.Start*w.Rate)), int(math.Round((s.End-s.Start)*w.Rate+rounding))
	window, power := make([][]float64, len(channels)), 0.0
	for c, x := range channels {
		part := make([]float64, n)
		for i := range part {
			part[i] = x[min(max(first+i, 0), len(x)-1)]
		}
		window[c] = dsp.RemoveMean(part)
		power += floats.Dot(window[c], window[c]) / float64(n)
	}
	gain := cmp.Or(w.Gain, 1)
	if w.Normalise && power > 0 {
		gain /= math.Sqrt(power)
	}
	for _, x := range window {
		floats.Scale(gain, x)
	}
	return datasets.Float32s(window...)
}
