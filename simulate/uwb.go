package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
)

// A UWB is an impulse radar with a Gaussian pulse. An output of 1 is the peak
// of the echo of a scatterer of amplitude 1 at 1 m. Time and memory go with the
// number of bins, so narrow Near and Far to the ranges that you need.
type UWB struct {
	Carrier   float64 // hertz
	Bandwidth float64 // hertz between the pulse's −10 dB points
	FrameRate float64 // hertz; the scene must be sampled at this rate

	SampleRate float64 // hertz along an RF frame, whose bins are c/(2·SampleRate) apart
	Decimation int     // RF bins to a baseband bin
	Near, Far  float64 // metres: the first bin lies at Near, the last at Far or just before

	// The direct path between the antennas rings down as
	// Leakage·exp(−range/LeakageLength), in metres.
	Leakage, LeakageLength float64

	// PhaseNoise is the standard deviation, in radians, of the phase common to all
	// echoes of a frame. Frames are independent.
	PhaseNoise float64

	// Noise is the root mean square of the complex noise in a baseband bin. It has
	// the pulse's spectrum, so neighbouring bins are correlated.
	Noise float64
}

// XeThruX4 returns Novelda's X4 in its lower band, out to 3 m: 7.29 GHz, 17
// frames a second, bins of 6.43 mm at RF and 5.14 cm at baseband.
// docs/radars.md gives the basis of each figure.
func XeThruX4() UWB {
	return UWB{
		Carrier: 7.29e9, Bandwidth: 1.4e9, FrameRate: 17,
		SampleRate: 23.328e9, Decimation: 8, Near: 0.2, Far: 3,
		Leakage: 40, LeakageLength: 0.09, PhaseNoise: 2e-3, Noise: 8e-4,
	}
}

// SBandUWB returns a radar of 3 to 4 GHz, out to 1 m: 25 frames a second, bins
// of 1.5 cm at RF and 3 cm at baseband. Its leakage and noise are those of
// [XeThruX4].
func SBandUWB() UWB {
	r := XeThruX4()
	r.Carrier, r.Bandwidth, r.FrameRate = 3.5e9, 1e9, 25
	r.SampleRate, r.Decimation, r.Near, r.Far = SpeedOfLight/(2*0.015), 2, 0, 1
	return r
}

// Wavelength is in metres, at the carrier.
func (r UWB) Wavelength() float64 { return SpeedOfLight / r.Carrier }

// BasebandRanges returns the range in metres of each bin of [UWB.Baseband], or
// nil if the settings are not valid.
func (r UWB) BasebandRanges() []float64 { return r.ranges(r.Decimation) }

// RFRanges is the same for [UWB.RF].
func (r UWB) RFRanges() []float64 { return r.ranges(1) }

// Baseband returns complex frames, indexed by frame and then bin. With A and R
// each scatterer's amplitude and range, the bin at range x holds
//
//	z(x) = Σ A/R² · exp(−(x−R)²/2σ²) · exp(j·4πR/λ),  σ = c·√(ln 10)/(2π·Bandwidth)
//
// with leakage, phase noise and noise. The pulse is cut off at 5σ.
func (r UWB) Baseband(scene []Scatterer, frames int, rng *rand.Rand) ([][]complex128, error) {
	rx, err := r.receiver(r.Decimation, scene, frames, rng)
	if err != nil {
		return nil, err
	}
	out := frameMatrix[complex128](frames, len(rx.ranges))
	for i, frame := range out {
		rx.frame(frame, i)
	}
	return out, nil
}

// RF returns real frames, indexed by frame and then bin. The bin at range x
// holds Re(z(x)·exp(−j·4πx/λ)), with z as in [UWB.Baseband]: a pulse of
// cos(4π(x−R)/λ). Mixing with 2·exp(+j·4πx/λ) and a low-pass filter give z back;
// the other sign gives its conjugate.
func (r UWB) RF(scene []Scatterer, frames int, rng *rand.Rand) ([][]float64, error) {
	rx, err := r.receiver(1, scene, frames, rng)
	if err != nil {
		return nil, err
	}
	if least := 2*r.Carrier + r.Bandwidth; r.SampleRate < least {
		return nil, fmt.Errorf("UWB radar: SampleRate is %g; RF frames need at least 2·Carrier + Bandwidth, %g", r.SampleRate, least)
	}
	z, carrier := make([]complex128, len(rx.ranges)), make([]complex128, len(rx.ranges))
	for b, x := range rx.ranges {
		carrier[b] = phasor(1, -roundTrip(r.Carrier)*x)
	}
	out := frameMatrix[float64](frames, len(z))
	for i, frame := range out {
		rx.frame(z, i)
		for b := range frame {
			frame[b] = real(z[b] * carrier[b])
		}
	}
	return out, nil
}

func (r UWB) binLength(decimation int) float64 {
	return float64(decimation) * SpeedOfLight / (2 * r.SampleRate)
}

func (r UWB) ranges(decimation int) []float64 {
	if r.check() != nil {
		return nil
	}
	step := r.binLength(decimation)
	out := make([]float64, int(math.Floor((r.Far-r.Near)/step+1e-9))+1)
	for b := range out {
		out[b] = r.Near + float64(b)*step
	}
	return out
}

func (r UWB) check() error {
	return cmp.Or(
		checkBodySetting("Carrier", r.Carrier, 1e8, 1e12),
		checkBodySetting("Bandwidth", r.Bandwidth, 1e7, 2*r.Carrier),
		checkBodySetting("FrameRate", r.FrameRate, 0.1, 1e6),
		checkBodySetting("SampleRate", r.SampleRate, 1e7, 1e12),
		checkBodySetting("Decimation", float64(r.Decimation), 1, 1024),
		checkBodySetting("Near", r.Near, 0, 100),
		checkBodySetting("Far", r.Far, r.Near, 100),
		checkBodySetting("Leakage", r.Leakage, 0, 1e6),
		checkBodySetting("LeakageLength", r.LeakageLength, 0, 100),
		checkBodySetting("PhaseNoise", r.PhaseNoise, 0, 10),
		checkBodySetting("Noise", r.Noise, 0, 1e6),
	)
}

// frameMatrix returns rows that share one allocation.
func frameMatrix[T any](frames, bins int) [][]T {
	all, rows := make([]T, frames*bins), make([][]T, frames)
	for i := range rows {
		rows[i] = all[i*bins : (i+1)*bins : (i+1)*bins]
	}
	return rows
}
