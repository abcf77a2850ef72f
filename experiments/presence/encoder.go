package presence

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
)

// An input is one of the kinds that the thesis's models are given.
type input string

const (
	// An image is successive spectra of the positive frequencies of I + jQ. A spectrum is
	// |FFT(hann·x)|/len(x), where x is a window less its mean, over its standard deviation.
	// The shape is {Spectra, Frequencies, 1}.
	imageInput input = "image"

	// A waveform is the fully connected network's input (sections 2.2.2 and 6.1.2): a
	// window's phase about the clutter, which is the centre of its least-squares circle.
	waveformInput input = "waveform"

	// The cues are the two numbers that misled the thesis's early networks (sections 4.4.6
	// and 4.5), over the time and the frequencies that an image covers: the rate of the
	// strongest motion, a minute, and the power of all motion in decibels.
	cueInput input = "cues"
)

// An encoder is the thesis's processing of a range bin's I + jQ.
type encoder struct {
	Input input `json:"input"`

	// These are of an image.
	Window      int  `json:"window"`      // seconds of a spectrum
	Hop         int  `json:"hop"`         // seconds from one to the next
	Spectra     int  `json:"spectra"`     // pixels in time
	Frequencies int  `json:"frequencies"` // pixels in frequency
	Raw         bool `json:"raw"`         // leaves out the division by the deviation
}

// seconds is the time that an input covers.
func (e encoder) seconds() int {
	return map[input]int{imageInput: e.Window + (e.Spectra-1)*e.Hop, waveformInput: windowSeconds, cueInput: firstDecision}[e.Input]
}

func (e encoder) Setup() manifest.Setup {
	return manifest.Setup{Seconds: float64(e.seconds()), SampleRate: frameRate, Carrier: device().Carrier, AnyRadar: e.Input != cueInput && !e.Raw}
}

func (e encoder) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	iq, err := baseband(r)
	if err != nil {
		return nil, nil, err
	}
	if e.Input == imageInput {
		x, err := e.images(iq, windows)
		return x, []int{e.Spectra, e.Frequencies, 1}, err
	}
	stft, err := dsp.NewSTFT(dsp.STFTConfig{
		Rate: frameRate, Length: firstDecision * frameRate, Points: fourierPoints, Window: window.Hann, Low: -topHertz, High: topHertz,
	})
	if err != nil {
		return nil, nil, err
	}
	x, err := manifest.EncodeEach(windows, func(w datasets.Span) ([]float32, error) {
		z := iq[frames(w.Start):][:frames(w.End-w.Start)]
		if e.Input == cueInput {
			return rateAndLoudness(stft, z)
		}
		return phaseOf(z), nil
	})
	if err != nil {
		return nil, nil, err
	}
	return x, []int{len(x[0])}, nil
}

// baseband returns a recording's I + jQ, if that is as the thesis's radar gives it.
func baseband(r datasets.Recording) ([]complex128, error) {
	iq, err := manifest.Baseband(r)
	switch n := slices.IndexFunc(iq, func(z complex128) bool { return cmplx.IsNaN(z) || cmplx.IsInf(z) }); {
	case err != nil:
		return nil, err
	case r.SampleRate != frameRate:
		return nil, fmt.Errorf("it has %g frames a second, not %d", r.SampleRate, frameRate)
	case len(iq) < frames(r.Duration()):
		return nil, fmt.Errorf("it has %d samples of I and Q in %g s", len(iq), r.Duration())
	case n >= 0:
		return nil, fmt.Errorf("sample %d is %v", n, iq[n])
	}
	return iq, nil
}

// before returns the samples of so many seconds up to the second end.
func before(iq []complex128, end, seconds int) []complex128 {
	return iq[(end-seconds)*frameRate : end*frameRate]
}

// moments returns the mean of z and its standard deviation, over len(z)−1.
func moments(z []complex128) (mean complex128, deviation float64) {
	for _, v := range z {
		mean += v
	}
	mean /= complex(float64(len(z)), 0)
	for _, v := range z {
		v -= mean
		deviation += real(v)*real(v) + imag(v)*imag(v)
	}
	return mean, math.Sqrt(deviation / float64(len(z)-1))
}

func rateAndLoudness(stft *dsp.STFT, iq []complex128) ([]float32, error) {
	_, deviation := moments(iq)
	if deviation == 0 {
		return nil, errors.New("the signal is constant")
	}
	spectra, err := stft.PowerComplex(iq)
	if err != nil {
		return nil, err
	}
	power, zero := spectra[0], len(spectra[0])/2
	for k := 1; k <= zero; k++ {
		power[zero+k] += power[zero-k]
	}
	hertz, err := dsp.Peak(stft.Frequencies(), power, binHertz/2, topHertz)
	return []float32{float32(60 * hertz), float32(20 * math.Log10(deviation))}, err
}

// framesAveraged make one value of a waveform, which so has 3.4 a second.
const framesAveraged = 5

func phaseOf(iq []complex128) []float32 {
	clutter, _ := moments(iq) // for samples on a line, which no circle fits
	if circle, err := dsp.FitCircle(iq); err == nil {
		clutter = circle.Centre
	}
	phase := dsp.Arctangent(iq, clutter)
	x := make([]float64, len(phase)/framesAveraged)
	for i := range x {
		x[i] = stat.Mean(phase[i*framesAveraged:(i+1)*framesAveraged], nil)
	}
	return datasets.Float32s(standardise(x))
}

// standardise gives x the mean 0 and, unless it is flat, the variance 1.
func standardise(x []float64) []float64 {
	x = dsp.RemoveMean(x)
	if deviation := stat.PopStdDev(x, nil); deviation > 0 {
		floats.Scale(1/deviation, x)
	}
	return x
}

// standardised is the [waveform.Transform] that gives the fully connected network
// any chest's trace, which needs no demodulation.
type standardised struct{}

func (standardised) Rate() float64 { return float64(frameRate) / framesAveraged }

func (standardised) Plan(int) (func([][]float64) ([]float64, error), error) {
	return func(channels [][]float64) ([]float64, error) { return standardise(channels[0]), nil }, nil
}
