package dsp

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/dsp/window"
)

// RangeFFT turns an FMCW radar's chirps into a range profile. It is safe for concurrent use.
type RangeFFT struct {
	taper []float64
	zoom  *zoom
}

// NewRangeFFT plans the transform of chirps of the given number of complex samples, at least 3. With samples taken at
// rate f on a slope of S hertz a second, bin k is at the range k·c·f/(2·S·samples).
func NewRangeFFT(samples int) (*RangeFFT, error) {
	if samples < 3 {
		return nil, fmt.Errorf("dsp: a chirp needs at least 3 samples, not %d", samples)
	}
	return &RangeFFT{window.Blackman(slices.Repeat([]float64{1}, samples)), newZoom(samples, samples, 0, samples)}, nil
}

// Profile returns numpy.fft.fft(numpy.blackman(samples) · the mean chirp), unscaled, one value a range bin.
// chirps holds one frame's chirps, of all its antennas, end to end; it may be a single chirp, already averaged.
// The transform is linear, so this equals the mean of the chirps' transforms at the cost of one.
//
// The result is stored in dst if that has the capacity, and otherwise, as for nil, in a new slice.
func (r *RangeFFT) Profile(dst, chirps []complex128) ([]complex128, error) {
	n := len(r.taper)
	if len(chirps) == 0 || len(chirps)%n != 0 {
		return nil, fmt.Errorf("dsp: %d samples are not one or more whole chirps of %d", len(chirps), n)
	}
	scratch := borrow(r.zoom.space())
	defer scratchPool.Put(scratch)
	sum := (*scratch)[:n]
	copy(sum, chirps)
	for rest := chirps[n:]; len(rest) > 0; rest = rest[n:] {
		for i, z := range rest[:n] {
			sum[i] += z
		}
	}
	weight := float64(n) / float64(len(chirps))
	for i, w := range r.taper {
		sum[i] = scale(sum[i], w*weight)
	}
	return append(dst[:0], r.zoom.transform(*scratch)...), nil
}
