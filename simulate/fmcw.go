package simulate

import (
	"cmp"
	"fmt"
)

// An FMCW is a frequency-modulated radar with a complex receiver, whose
// transmitters take turns. An output of 1 is the beat tone of a scatterer of
// amplitude 1 at 1 m. Scatterers lie straight ahead, so the antennas differ only
// in noise and in the times of their chirps.
type FMCW struct {
	StartFrequency float64 // hertz
	Slope          float64 // hertz a second
	SampleDelay    float64 // seconds from the start of a chirp to its first sample
	SampleRate     float64 // hertz, along a chirp
	ChirpPeriod    float64 // seconds from one chirp to the next, idle time included
	FrameRate      float64 // hertz; the scene must be sampled at this rate

	Samples      int // of a chirp
	Loops        int // chirps of each transmitter in a frame
	Transmitters int
	Receivers    int

	// The direct path between the antennas is a tone of amplitude Leakage, as from
	// LeakageRange metres, with no range loss.
	Leakage, LeakageRange float64

	// PhaseNoise is the standard deviation, in radians, of the phase common to all
	// echoes of a frame. Frames are independent.
	PhaseNoise float64

	// Noise is the root mean square of the complex white noise in one sample of one
	// receiver.
	Noise float64
}

// AWR1843 returns Texas Instruments' radar, set to sweep from 79 GHz at
// 30 MHz/µs, with 128 samples × 32 loops × 3 transmitters × 4 receivers every
// 20 ms. docs/radars.md gives the basis of each figure.
func AWR1843() FMCW {
	return FMCW{
		StartFrequency: 79e9, Slope: 30e12, SampleDelay: 8e-6, SampleRate: 2e6,
		ChirpPeriod: 115e-6, FrameRate: 50,
		Samples: 128, Loops: 32, Transmitters: 3, Receivers: 4,
		Leakage: 1, LeakageRange: 0.04, PhaseNoise: 0.02, Noise: 0.015,
	}
}

// BinLength returns the metres between the bins of a Fourier transform of
// Samples points: c·SampleRate/(2·Slope·Samples). Bin k lies at k·BinLength.
func (r FMCW) BinLength() float64 {
	return SpeedOfLight * r.SampleRate / (2 * r.Slope * float64(r.Samples))
}

// Wavelength is in metres, at the middle of the sampled sweep. With a symmetric
// window, the phase of a range bin rises by 4π for each wavelength of range.
func (r FMCW) Wavelength() float64 {
	return SpeedOfLight / r.frequency(float64(r.Samples-1)/2)
}

// frequency returns the hertz sent at a chirp's given sample.
func (r FMCW) frequency(sample float64) float64 {
	return r.StartFrequency + r.Slope*(r.SampleDelay+sample/r.SampleRate)
}

func (r FMCW) check() error {
	if err := cmp.Or(
		checkBodySetting("StartFrequency", r.StartFrequency, 1e8, 1e12),
		checkBodySetting("Slope", r.Slope, 1e8, 1e16),
		checkBodySetting("SampleDelay", r.SampleDelay, 0, 1),
		checkBodySetting("SampleRate", r.SampleRate, 1e3, 1e10),
		checkBodySetting("ChirpPeriod", r.ChirpPeriod, 1e-7, 1),
		checkBodySetting("FrameRate", r.FrameRate, 0.1, 1e6),
		checkBodySetting("Samples", float64(r.Samples), 2, 4096),
		checkBodySetting("Loops", float64(r.Loops), 1, 256),
		checkBodySetting("Transmitters", float64(r.Transmitters), 1, 12),
		checkBodySetting("Receivers", float64(r.Receivers), 1, 16),
		checkBodySetting("Leakage", r.Leakage, 0, 1e6),
		checkBodySetting("LeakageRange", r.LeakageRange, 0, 100),
		checkBodySetting("PhaseNoise", r.PhaseNoise, 0, 10),
		checkBodySetting("Noise", r.Noise, 0, 1e6),
	); err != nil {
		return err
	}
	const slack = 1 + 1e-9 // for rounding
	if end := r.SampleDelay + float64(r.Samples)/r.SampleRate; end > r.ChirpPeriod*slack {
		return fmt.Errorf("a chirp's samples end after %.4g s, beyond the ChirpPeriod of %g s", end, r.ChirpPeriod)
	}
	if burst := float64(r.Loops*r.Transmitters) * r.ChirpPeriod; burst*r.FrameRate > slack {
		return fmt.Errorf("a frame's chirps take %.4g s, too long for a FrameRate of %g", burst, r.FrameRate)
	}
	return nil
}
