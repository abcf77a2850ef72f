package dsp

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// DownConversion describes the fast-time axis of a pulse radar's RF frames.
// A XeThru X4 has a Rate of 23.328 GHz, a Carrier of 7.29 GHz and a Bandwidth of about 1.5 GHz.
type DownConversion struct {
	Rate       float64 // samples a second along a frame: the speed of light over twice the bin spacing
	Carrier    float64 // centre frequency of the pulse
	Bandwidth  float64 // width of the band kept about the carrier, between its half-amplitude points
	Decimation int     // RF bins to one baseband bin; 0 means 1
}

// DownConvert turns real RF frames, all of one length, into complex baseband. It multiplies each by
// √2·exp(-2πi·Carrier·t), with t = 0 at its first bin, low-passes it to ±Bandwidth/2 without delay (a Kaiser-windowed
// sinc, β = 5, four zero crossings a side, zeros beyond the ends), and keeps every Decimation-th bin from the first.
// So A·cos(2π·Carrier·t + φ) becomes A/√2·exp(iφ), of the same power, and phase falls as a target recedes.
func DownConvert(frames [][]float64, c DownConversion) ([][]complex128, error) {
	n, err := checkRows(frames)
	if err != nil {
		return nil, err
	}
	err = cmp.Or(checkPositive("fast-time sample rate", c.Rate), checkPositive("carrier", c.Carrier), checkPositive("bandwidth", c.Bandwidth))
	if err != nil {
		return nil, err
	}
	step := cmp.Or(c.Decimation, 1)
	switch {
	case c.Carrier-c.Bandwidth/2 < 0 || c.Carrier+c.Bandwidth/2 > c.Rate/2:
		return nil, fmt.Errorf("dsp: %g Hz about a carrier of %g Hz is not between 0 and half the sample rate, %g Hz", c.Bandwidth, c.Carrier, c.Rate/2)
	case c.Bandwidth*maxFactor < c.Rate:
		return nil, fmt.Errorf("dsp: a bandwidth of %g Hz is too narrow for a sample rate of %g Hz", c.Bandwidth, c.Rate)
	case step < 1 || float64(step)*c.Bandwidth > c.Rate:
		return nil, fmt.Errorf("dsp: decimation must be from 1 to %d for this bandwidth, not %d", int(c.Rate/c.Bandwidth), step)
	}
	// Mixing is folded into the taps, so that only the bins kept are computed.
	half := int(math.Ceil(4 * c.Rate / c.Bandwidth))
	omega := -2 * math.Pi * c.Carrier / c.Rate
	taps := kaiserSinc(half, c.Bandwidth/2/c.Rate, 5)
	cosTaps, sinTaps := make([]float64, len(taps)), make([]float64, len(taps))
	for k, h := range taps {
		sin, cos := math.Sincos(omega * float64(k-half))
		cosTaps[k], sinTaps[k] = h*cos, h*sin
	}
	mixer := make([]complex128, (n+step-1)/step)
	for m := range mixer {
		mixer[m] = cmplx.Rect(math.Sqrt2, omega*float64(m*step))
	}
	out := newRows[complex128](len(frames), len(mixer))
	padded := make([]float64, n+2*half)
	for t, frame := range frames {
		copy(padded[half:], frame)
		for m, turn := range mixer {
			near := padded[m*step:][:len(taps)]
			out[t][m] = turn * complex(floats.Dot(cosTaps, near), floats.Dot(sinTaps, near))
		}
	}
	return out, nil
}

// gateBlock is the seconds over which RangeGate measures movement: about one breath.
const gateBlock = 5

// RangeGate finds the range bin with the most lasting movement in baseband frames taken at rate frames a second, and
// returns it with its samples. Of equal bins it takes the first.
//
// It cuts the recording into equal blocks of about 5 s, and scores a bin by the median over the blocks of its
// autocovariance at a lag of one frame. Static echoes and white noise add nothing to that on average, and strong
// motion has to last through half of the blocks to win. Echoes that turn by a quarter cycle or more between frames
// count as noise. Some bin is always returned, even in an empty room.
func RangeGate(frames [][]complex128, rate float64) (bin int, iq []complex128, err error) {
	bins, err := checkRows(frames)
	if err != nil {
		return 0, nil, err
	}
	if err := checkPositive("frame rate", rate); err != nil {
		return 0, nil, err
	}
	const fewest = 8 // frames in a block
	if len(frames) < fewest {
		return 0, nil, fmt.Errorf("dsp: range gating needs at least %d frames, not %d", fewest, len(frames))
	}
	blocks := max(int(float64(len(frames))/max(gateBlock*rate, fewest)), 1)
	scores := newRows[float64](bins, blocks)
	level, sum := make([]complex128, bins), make([]float64, bins)
	for b := range blocks {
		start := b * len(frames) / blocks
		block := frames[start : (b+1)*len(frames)/blocks]
		clear(level)
		clear(sum)
		for t, frame := range block {
			for i, z := range frame {
				if !isFinite(real(z)) || !isFinite(imag(z)) {
					return 0, nil, fmt.Errorf("dsp: bin %d of frame %d is %g", i, start+t, z)
				}
				level[i] += scale(z, 1/float64(len(block)))
			}
		}
		for t, frame := range block[1:] {
			for i, z := range frame {
				sum[i] += real((z - level[i]) * cmplx.Conj(block[t][i]-level[i]))
			}
		}
		for i, s := range sum {
			scores[i][b] = s / float64(len(block)-1)
		}
	}
	for i, s := range scores {
		slices.Sort(s)
		if median := (blocks - 1) / 2; s[median] > scores[bin][median] {
			bin = i
		}
	}
	iq = make([]complex128, len(frames))
	for t, frame := range frames {
		iq[t] = frame[bin]
	}
	return bin, iq, nil
}
