package file

import (
	"io"
	"math"
	"math/cmplx"
	"slices"

	"github.com/respbench/respbench/datasets/dca1000"
	"github.com/respbench/respbench/dsp"
)

// bins leaves out the half of a real chirp's spectrum that mirrors the other.
func (c capture) bins() int {
	if c.config.Layout.Real {
		return c.config.Layout.Samples / 2
	}
	return c.config.Layout.Samples
}

// profiles hands use each frame's range profile, which it must not keep, until
// use returns false. A frame of zeros, which the recorder writes for lost
// packets, gives NaN, as does one whose packets are known to be lost.
func (c capture) profiles(receiver int, use func([]complex128) bool) error {
	fft, err := dsp.NewRangeFFT(c.config.Layout.Samples)
	if err != nil {
		return err
	}
	return c.parts.read(c.source, func(stream io.Reader) error {
		r, err := dca1000.NewReader(stream, c.config.Layout)
		if err != nil {
			return err
		}
		lost := slices.Repeat([]complex128{cmplx.NaN()}, c.bins())
		var chirp, profile []complex128
		for i := range c.frames {
			if chirp, err = r.AntennaChirp(chirp, receiver, c.config.Transmitters); err != nil {
				return err
			}
			if profile, err = fft.Profile(profile, chirp); err != nil {
				return err
			}
			if c.parts.spoilt(i) || !slices.ContainsFunc(chirp, func(z complex128) bool { return z != 0 }) {
				copy(profile, lost)
			}
			if !use(profile[:c.bins()]) {
				break
			}
		}
		return nil
	})
}

// movement scores each bin by the geometric mean of its variance in blocks of
// five seconds, so that slight and lasting motion beats strong and brief.
func (c capture) movement(receiver int, rate float64) ([]float64, error) {
	block := int(min(max(5*rate, 16), float64(c.frames)))
	scores, squares, sums := make([]float64, c.bins()), make([]float64, c.bins()), make([]complex128, c.bins())
	n := 0
	err := c.profiles(receiver, func(profile []complex128) bool {
		if !finite(profile[0]) {
			return true
		}
		for k, z := range profile {
			sums[k], squares[k] = sums[k]+z, squares[k]+power(z)
		}
		if n++; n%block == 0 {
			for k := range scores {
				scores[k] += math.Log(1 + max(squares[k]-power(sums[k])/float64(block), 0))
			}
			clear(sums)
			clear(squares)
		}
		return true
	})
	return scores, err
}
