package dsp

import (
	"fmt"
	"math"
)

// Periodogram returns the one-sided power spectral density of x less its mean, from 0 to rate/2, as
// scipy.signal.periodogram does. window and points are STFTConfig's Window and Points, and may be nil and 0.
// For many signals of one length, for a band, or for complex samples, use an STFT whose frame is the whole signal.
func Periodogram(x []float64, rate float64, window func([]float64) []float64, points int) (freqs, power []float64, err error) {
	s, err := NewSTFT(STFTConfig{Rate: rate, Length: len(x), Points: points, Window: window})
	if err != nil {
		return nil, nil, err
	}
	frames, err := s.Power(x)
	if err != nil {
		return nil, nil, err
	}
	return s.Frequencies(), frames[0], nil
}

// Peak returns the frequency of the strongest bin from low to high, inclusive; of equal bins, the first.
// power[i] is the power at freqs[i]. It fails if the band holds no bin, or a power that is not finite.
func Peak(freqs, power []float64, low, high float64) (float64, error) {
	i, err := strongest(freqs, power, low, high)
	if err != nil {
		return 0, err
	}
	return freqs[i], nil
}

// InterpolatedPeak refines Peak to the top of the parabola through the log power of that bin and its two neighbours,
// kept within the band. freqs must rise or fall, but need not be evenly spaced. For a lone tone under a Hann window
// the error is below 0.02 of a bin. A bin that is no local maximum between two positive powers is returned unrefined.
func InterpolatedPeak(freqs, power []float64, low, high float64) (float64, error) {
	i, err := strongest(freqs, power, low, high)
	if err != nil {
		return 0, err
	}
	if i == 0 || i == len(power)-1 {
		return freqs[i], nil
	}
	left, right := freqs[i-1]-freqs[i], freqs[i+1]-freqs[i]
	dropLeft, dropRight := math.Log(power[i]/power[i-1]), math.Log(power[i]/power[i+1])
	shift := (dropLeft*right*right - dropRight*left*left) / (2 * (dropLeft*right - dropRight*left))
	if dropLeft < 0 || dropRight < 0 || !isFinite(shift) {
		return freqs[i], nil
	}
	return min(max(freqs[i]+shift, low), high), nil
}

func strongest(freqs, power []float64, low, high float64) (int, error) {
	if len(freqs) != len(power) {
		return 0, fmt.Errorf("dsp: %d frequencies for %d powers", len(freqs), len(power))
	}
	best := -1
	for i, f := range freqs {
		if !(low <= f && f <= high) {
			continue
		}
		if !isFinite(power[i]) {
			return 0, fmt.Errorf("dsp: the power at %g Hz is %g", f, power[i])
		}
		if best < 0 || power[i] > power[best] {
			best = i
		}
	}
	if best < 0 {
		return 0, fmt.Errorf("dsp: no bin lies from %g to %g Hz", low, high)
	}
	return best, nil
}
