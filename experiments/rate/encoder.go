package rate

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
)

const (
	lowHertz, highHertz = 0.1, 2

	// Other recordings are taken at a quarter of the paper's 256 Hz, which is still far above the band.
	sensorRate = 64

	// Spectra are taken at this rate, which holds the whole band at a 32nd of the work.
	spectrumRate = 8

	// cwtScales are spaced by about a tenth of an octave, finer than the wavelet resolves.
	cwtScales = 48
)

// filtered is a channel after the paper's Butterworth filter.
func filtered(channel string, seconds float64) task.Waveform {
	return task.Waveform{
		Seconds: seconds, Channels: []string{channel}, Low: lowHertz, High: highHertz, Rate: spectrumRate,
		SensorRate: sensorRate, Carrier: device.Carrier,
	}
}

// An encoder is the paper's processing: the angle of I + jQ, filtered, and each segment's spectrum.
type encoder struct {
	Seconds    float64  `json:"seconds"`
	CircleFit  bool     `json:"circle_fit"` // take the angle about a fitted circle's centre, which takes out clutter and offset
	Unfiltered bool     `json:"unfiltered"`
	Spectrum   spectrum `json:"spectrum"`
	NoRadar    bool     `json:"-"` // take the chest's own motion
}

// input is the paper's processing, unchanged.
func input(seconds float64, s spectrum) encoder { return encoder{Seconds: seconds, Spectrum: s} }

func (e encoder) Setup() manifest.Setup { return filtered(manifest.Phase, e.Seconds).Setup() }

// Portable implements [task.PortableEncoder]. The ideal radar has no clutter to fit.
func (e encoder) Portable(radar bool) (task.Encoder, bool) {
	return e, !e.NoRadar && (radar || !e.CircleFit)
}

func (e encoder) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	n := int(e.Seconds * spectrumRate)
	if float64(n) != e.Seconds*spectrumRate {
		return nil, nil, fmt.Errorf("a segment of %g s holds no whole number of samples", e.Seconds)
	}
	transform, err := e.Spectrum.Plan(n)
	if err != nil {
		return nil, nil, err
	}
	signal, err := e.signal(r)
	if err != nil {
		return nil, nil, err
	}
	x, err := manifest.EncodeEach(windows, func(w datasets.Span) ([]float32, error) {
		segment := w.Of(signal, spectrumRate)
		if len(segment) > 0 && slices.Min(segment) == slices.Max(segment) {
			return nil, errors.New("the signal is flat")
		}
		values, err := transform([][]float64{segment})
		return datasets.Float32s(values), err
	})
	if err != nil {
		return nil, nil, err
	}
	return x, []int{len(x[0])}, nil
}

// signal demodulates a whole recording, filters it, and lowers its sample rate.
func (e encoder) signal(r datasets.Recording) ([]float64, error) {
	x, err := e.demodulate(r)
	if err != nil {
		return nil, err
	}
	w := filtered(manifest.Phase, e.Seconds)
	if e.Unfiltered {
		w.High, x = 0, dsp.RemoveMean(x)
	}
	return w.Filter(x, r.SampleRate)
}

func (e encoder) demodulate(r datasets.Recording) ([]float64, error) {
	if e.NoRadar {
		return r.Channel(manifest.Displacement)
	}
	iq, err := manifest.Baseband(r)
	switch {
	case err != nil:
		return nil, err
	case e.CircleFit:
		return task.CircleFit{}.Phase(iq)
	}
	return task.Arctangent{}.Phase(iq)
}

// A spectrum turns a segment into a model's input. The zero value is the STFT's
// power in the band, scaled to a sum of 1.
type spectrum struct {
	CWT         bool `json:"cwt"` // the Morlet transform's mean power, in place of the STFT's
	Unscaled    bool `json:"unscaled"`
	NoHarmonics bool `json:"no_harmonics"` // zero all from 1.5 times the peak's frequency up

	// Peak gives only the strongest bin's frequency, in breaths a minute, and
	// Interpolated refines that between the bins.
	Peak         bool `json:"peak"`
	Interpolated bool `json:"interpolated"`
}

var (
	stft         = spectrum{}
	cwt          = spectrum{CWT: true}
	rawPeak      = spectrum{Peak: true}
	interpolated = spectrum{Peak: true, Interpolated: true}
)

// Rate implements [waveform.Transform].
func (spectrum) Rate() float64 { return spectrumRate }

// Plan implements [waveform.Transform]. It sums the power of the channels.
func (s spectrum) Plan(n int) (func([][]float64) ([]float64, error), error) {
	findPeak := dsp.Peak
	if s.Interpolated {
		findPeak = dsp.InterpolatedPeak
	}
	hertz, powerOf, err := s.planPower(n)
	return func(channels [][]float64) ([]float64, error) {
		power := make([]float64, len(hertz))
		for _, x := range channels {
			part, err := powerOf(dsp.RemoveMean(x))
			if err != nil {
				return nil, err
			}
			floats.Add(power, part)
		}
		peak, err := findPeak(hertz, power, 0, spectrumRate)
		if err != nil || s.Peak {
			return []float64{60 * peak}, err
		}
		for i := range power {
			if s.NoHarmonics && hertz[i] >= 1.5*peak {
				power[i] = 0
			}
		}
		if total := floats.Sum(power); !s.Unscaled && total > 0 {
			floats.Scale(1/total, power)
		}
		return power, nil
	}, err
}

// planPower returns the frequencies, and the power at them of n samples. For the STFT, those are one Hann frame.
func (s spectrum) planPower(n int) (hertz []float64, power func([]float64) ([]float64, error), err error) {
	if s.CWT {
		hertz = floats.LogSpan(make([]float64, cwtScales), lowHertz, highHertz)
		wavelets, err := dsp.NewCWT(n, spectrumRate, hertz)
		return hertz, wavelets.MeanPower, err
	}
	fourier, err := dsp.NewSTFT(dsp.STFTConfig{Rate: spectrumRate, Length: n, Window: window.Hann, Low: lowHertz, High: highHertz})
	if err != nil {
		return nil, nil, err
	}
	return fourier.Frequencies(), func(segment []float64) ([]float64, error) {
		frames, err := fourier.Power(segment)
		if err != nil {
			return nil, err
		}
		return frames[0], nil
	}, nil
}
