// Package gauge measures a window for the papers' rules: how deep its motion is, and at what rates.
package gauge

import (
	"slices"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/dsp"
)

// ShallowestBreath is, in metres, twice the most that a heartbeat moves the chest.
const ShallowestBreath = 0.001

// Depth is the span of a trace from its 5th to its 95th percentile, once its trend is removed.
func Depth(x []float64) float64 {
	x = dsp.Detrend(x)
	slices.Sort(x)
	return stat.Quantile(0.95, stat.Empirical, x, nil) - stat.Quantile(0.05, stat.Empirical, x, nil)
}

// A Spectrum is the power of a window's motion by its rate, summed over channels.
type Spectrum struct {
	perMinute, power []float64
	lobe             float64 // half the width of a Hann window's, a minute
}

// NewSpectrum removes each channel's trend, and tapers it by a Hann window.
func NewSpectrum(channels [][]float64, rate float64) (Spectrum, error) {
	s := Spectrum{lobe: 2 * 60 * rate / float64(len(channels[0]))}
	points := 256
	for points < 2*len(channels[0]) {
		points *= 2
	}
	for _, x := range channels {
		perMinute, power, err := dsp.Periodogram(dsp.Detrend(x), 60*rate, window.Hann, points)
		if err != nil {
			return s, err
		}
		for k, v := range s.power {
			power[k] += v
		}
		s.perMinute, s.power = perMinute, power
	}
	return s, nil
}

// Peak returns the rate of the strongest motion, from 4 to 60 a minute.
func (s Spectrum) Peak() (float64, error) { return dsp.InterpolatedPeak(s.perMinute, s.power, 4, 60) }

// Power returns the power from one rate to another, both a minute.
func (s Spectrum) Power(low, high float64) (sum float64) {
	for k, rate := range s.perMinute {
		if low <= rate && rate <= high {
			sum += s.power[k]
		}
	}
	return sum
}

// PowerAround returns the power of a steady motion at that rate: what lies within the taper's main lobe.
func (s Spectrum) PowerAround(perMinute float64) float64 {
	return s.Power(perMinute-s.lobe, perMinute+s.lobe)
}
