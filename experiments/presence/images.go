package presence

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/window"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
)

// The images of section 4.2.2 and appendix A.2.
const (
	windowSeconds = 20
	side          = 50  // pixels in time and in frequency
	bins          = 150 // of a spectrum, from 0 Hz up, before it is resized
	oversampling  = 8   // of the thesis's window; not stated

	fourierPoints = oversampling * windowSeconds * frameRate
	binHertz      = float64(frameRate) / fourierPoints
	topHertz      = (bins - 0.5) * binHertz
)

// thesisImages are those of appendix A.2.
var thesisImages = encoder{Input: imageInput, Window: windowSeconds, Hop: 1, Spectra: side, Frequencies: side}

// halved returns images of the same time and band, with half the pixels each way.
func (e encoder) halved() encoder {
	e.Hop, e.Spectra, e.Frequencies = 2*e.Hop, e.Spectra/2, e.Frequencies/2
	return e
}

// images returns the image of each window. Those that overlap, and lie a whole number
// of hops apart, are cut from one spectrogram and share its memory.
func (e encoder) images(iq []complex128, windows []datasets.Span) ([][]float32, error) {
	if min(e.Window, e.Hop, e.Spectra, e.Frequencies) < 1 || max(e.Window, e.Hop, e.Spectra) > firstDecision || e.Frequencies > bins {
		return nil, fmt.Errorf("%d spectra of %d s and %d pixels, %d s apart, make no image", e.Spectra, e.Window, e.Frequencies, e.Hop)
	}
	hop, length, size := e.Hop*frameRate, e.seconds()*frameRate, e.Spectra*e.Frequencies
	stft, err := dsp.NewSTFT(dsp.STFTConfig{Rate: frameRate, Length: e.Window * frameRate, Hop: hop, Points: fourierPoints, Window: window.Hann, High: topHertz})
	if err != nil {
		return nil, err
	}
	x := make([][]float32, len(windows))
	for i, w := range windows {
		if x[i] != nil {
			continue
		}
		first, sharing := frames(w.Start), []int(nil)
		end := first + length
		for k := i; k < len(windows) && frames(windows[k].Start) < end; k++ {
			if start := frames(windows[k].Start); start >= first && (start-first)%hop == 0 {
				sharing, end = append(sharing, k), max(end, start+length)
			}
		}
		pixels, err := e.spectrogram(stft, iq[first:end])
		if err != nil {
			return nil, err
		}
		for _, k := range sharing {
			x[k] = slices.Clip(pixels[(frames(windows[k].Start)-first)/hop*e.Frequencies:][:size])
		}
	}
	return x, nil
}

// spectrogram returns all the spectra of iq, end to end.
func (e encoder) spectrogram(stft *dsp.STFT, iq []complex128) ([]float32, error) {
	spectra, err := stft.PowerComplex(iq)
	if err != nil {
		return nil, err
	}
	// A density is |FFT|² over rate·Σhann², and Σhann² is 3(n−1)/8.
	n := float64(e.Window * frameRate)
	scale := math.Sqrt(frameRate*3*(n-1)/8) / n
	for t, spectrum := range spectra {
		_, deviation := moments(before(iq, t*e.Hop+e.Window, e.Window))
		if e.Raw || deviation == 0 {
			deviation = 1
		}
		for k, density := range spectrum {
			spectrum[k] = scale * math.Sqrt(density) / deviation
		}
	}
	if spectra, err = dsp.Resize(spectra, e.Frequencies); err != nil {
		return nil, err
	}
	pixels := make([]float32, 0, len(spectra)*e.Frequencies)
	for _, spectrum := range spectra {
		pixels = append(pixels, datasets.Float32s(spectrum)...)
	}
	return pixels, nil
}

// perMinute returns the frequency at the centre of a pixel.
func (e encoder) perMinute(pixel int) float64 {
	return 60 * binHertz * ((float64(pixel)+0.5)*bins/float64(e.Frequencies) - 0.5)
}
