package file

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/dsp"
)

// This file measures an FMCW radar's chirps, whether a capture or an array holds them.

// transformed returns the range profile of each chirp, or nil if they are too short to have any.
func transformed(chirps [][]complex128) [][]complex128 {
	if len(chirps) == 0 {
		return nil
	}
	fft, err := dsp.NewRangeFFT(len(chirps[0]))
	if err != nil {
		return nil
	}
	profiles := make([][]complex128, len(chirps))
	for i, chirp := range chirps {
		profiles[i], _ = fft.Profile(nil, chirp) // the lengths are equal
	}
	return profiles
}

// meanOf returns the mean of every stride-th row, from the first.
func meanOf(rows [][]complex128, stride int) []complex128 {
	mean, count := make([]complex128, len(rows[0])), (len(rows)+stride-1)/stride
	for i := 0; i < len(rows); i += stride {
		for k, z := range rows[i] {
			mean[k] += z / complex(float64(count), 0)
		}
	}
	return mean
}

// variances returns each column's variance, over the frames that lack no value.
func variances(frames [][]complex128) []float64 {
	if len(frames) == 0 {
		return nil
	}
	spread := make([]float64, len(frames[0]))
	if frames = whole(frames); len(frames) == 0 {
		return spread
	}
	mean := meanOf(frames, 1)
	for _, frame := range frames {
		for k, z := range frame {
			spread[k] += power(z-mean[k]) / float64(len(frames))
		}
	}
	return spread
}

// whole returns the frames that lack no value.
func whole(frames [][]complex128) [][]complex128 {
	return slices.DeleteFunc(slices.Clone(frames), func(frame []complex128) bool {
		return slices.ContainsFunc(frame, func(z complex128) bool { return !finite(z) })
	})
}

func median(x []float64) float64 { return slices.Sorted(slices.Values(x))[len(x)/2] }

// movingBin returns the bin of the largest variance, if that stands clear of the noise in the others.
func movingBin(variances []float64) (bin int, ok bool) {
	if len(variances) == 0 {
		return 0, false
	}
	bin = floats.MaxIdx(variances)
	return bin, variances[bin] > 10*slices.Sorted(slices.Values(variances))[len(variances)/4]
}

// turns returns how many antennas take turns along the repeats of each frame, as
// far as that matters: it is 1 unless the mean of all repeats cancels over half of
// the motion that every second, third or fourth one shows, or the first alone.
// mean gives the frames for a stride, in the domain of range.
func turns(repeats int, mean func(stride int) [][]complex128) int {
	first := variances(mean(repeats))
	bin, ok := movingBin(first)
	if !ok {
		return 1
	}
	for stride := 1; stride < min(repeats, 5); stride++ {
		if repeats%stride == 0 && variances(mean(stride))[bin] > first[bin]/2 {
			return stride
		}
	}
	return repeats
}

// looksLikeChirps reports whether frames still need the range FFT. A chest moves
// every sample of a chirp alike, but only a few bins of a range profile. That
// suffices if chirps are likely. Otherwise the motion must also last, and be of
// one tone: an impulse radar's noise fills its frames too, over a wide band.
func looksLikeChirps(frames [][]complex128, areReal, likely bool) bool {
	const mostFrames = 4096
	frames = whole(frames[:min(len(frames), mostFrames)])
	if len(frames) < minSamples || len(frames[0]) < fewestToJudge || !likely && (len(frames) < 64 || len(frames[0]) < 32) {
		return false
	}
	n, profiles := len(frames[0]), transformed(frames)
	before, after := variances(frames), variances(profiles)
	var quarters []float64
	for i := range 4 {
		quarters = append(quarters, floats.Sum(before[i*n/4:][:n/4]))
	}
	if after = after[1 : n-1]; areReal { // a drifting offset is no echo
		after = after[:n/2]
	}
	bin, clear := movingBin(after[1:])
	bin++
	if floats.Max(quarters) > 3*floats.Min(quarters) || after[bin]/median(after) < floats.Max(before)/median(before) {
		return false
	}
	var steps float64
	for i := 1; i < len(profiles); i++ {
		steps += power(profiles[i][bin+1]-profiles[i-1][bin+1]) / float64(len(profiles))
	}
	width := len(slices.DeleteFunc(slices.Clone(after), func(v float64) bool { return v < after[bin]/4 }))
	return likely && after[bin] > 0 || clear && after[bin] >= after[bin-1] && width <= 8+n/64 && steps < 1.6*after[bin] // noise gives twice the variance
}

// sides sums the power of range profiles in each half of the range.
type sides struct{ near, far float64 }

func (s *sides) add(profile []complex128) {
	for k := 3; k < len(profile)/2 && finite(profile[0]); k++ { // an offset reaches bin 2
		s.near, s.far = s.near+power(profile[k]), s.far+power(profile[len(profile)-k])
	}
}

// swapped reports whether nearly all echoes lie in the far half, as when I and Q are swapped.
func (s *sides) swapped() bool { return s.far > 10*s.near }

func power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
