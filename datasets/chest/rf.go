package chest

import (
	"math"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets/file"
	"github.com/respbench/respbench/dsp"
)

const (
	fewestRFSamples = 16   // in a frame, for a carrier to show
	lowestCarrier   = 0.04 // cycles a sample; below it the frames are envelopes
	// relativeBand is the band kept, over the carrier. A pulse is called ultra-wideband from this width.
	relativeBand = 0.2
)

// baseband turns real frames into complex ones whose phase rises with range. It
// keeps one bin in every stride, and at least one of those to be searched.
// Frames with no carrier, such as magnitudes, are kept as they are.
func baseband(rf [][]float64, search *file.Search) (frames [][]complex128, stride int, err error) {
	carrier := findCarrier(rf)
	if carrier < lowestCarrier {
		frames = make([][]complex128, len(rf))
		for i, frame := range rf {
			frames[i] = make([]complex128, len(frame))
			for j, v := range frame {
				frames[i][j] = complex(v, 0)
			}
		}
		return frames, 1, nil
	}
	band := relativeBand * carrier
	stride = max(int(0.5/band), 1)
	if search != nil {
		stride = min(stride, max(search.Last-search.First+1, 1))
	}
	frames, err = dsp.DownConvert(rf, dsp.DownConversion{Rate: 1, Carrier: min(carrier, 0.499-band/2), Bandwidth: band, Decimation: stride})
	for _, frame := range frames {
		for j, z := range frame {
			frame[j] = complex(real(z), -imag(z))
		}
	}
	return frames, stride, err
}

// findCarrier returns the middle of the pulse's band in cycles a sample, or 0.
// It is measured, since files seldom hold it and a sampler may alias it. An
// error in it only turns each bin by a constant angle.
func findCarrier(rf [][]float64) float64 {
	n := len(rf[0])
	if n < fewestRFSamples {
		return 0
	}
	stft, err := dsp.NewSTFT(dsp.STFTConfig{Rate: 1, Length: n, Window: window.Tukey{Alpha: 0.2}.Transform})
	if err != nil {
		return 0
	}
	// Differences between frames are free of the receiver's fixed offsets.
	const pairs = 200
	freqs, step := stft.Frequencies(), max(len(rf)/pairs, 1)
	sum, change := make([]float64, len(freqs)), make([]float64, n)
	for i := step; i < len(rf); i += step {
		spectra, err := stft.Power(floats.SubTo(change, rf[i], rf[i-step]))
		if err != nil {
			return 0
		}
		if total := floats.Sum(spectra[0]); total > 0 && !math.IsInf(total, 0) {
			floats.AddScaled(sum, 1/math.Sqrt(total), spectra[0])
		}
	}
	smooth, err := dsp.MovingAverage(sum, len(sum)/32*2+1)
	if err != nil || floats.Max(smooth) <= 0 {
		return 0
	}
	peak := floats.MaxIdx(smooth)
	low, high := peak, peak
	for low > 0 && smooth[low-1] > smooth[peak]/4 {
		low--
	}
	for high < len(smooth)-1 && smooth[high+1] > smooth[peak]/4 {
		high++
	}
	if freqs[low] < lowestCarrier/2 {
		return 0 // the band reaches down to zero
	}
	return floats.Dot(freqs[low:high+1], smooth[low:high+1]) / floats.Sum(smooth[low:high+1])
}
