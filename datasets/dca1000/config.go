package dca1000

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
)

const speedOfLight = 299792458 // metres a second

// A Config is what a radar's configuration says of its captures.
type Config struct {
	Layout       Layout
	Transmitters int // chirps in a loop; Layout.Chirps is a multiple of it

	StartFrequency float64 // hertz
	Slope          float64 // hertz a second
	SampleDelay    float64 // seconds from the start of a chirp's ramp to its first sample
	SampleRate     float64 // hertz, along a chirp
	ChirpPeriod    float64 // seconds from one chirp to the next, idle time included
	FrameRate      float64 // hertz

	Frames int // that the radar is to send; zero if it runs until it is stopped
}

// ParseConfig reads a .cfg file of TI's mmWave SDK, or a .json file of mmWave
// Studio, as UTF-8. It refuses set-ups whose captures hold anything but equal
// frames of equal chirps.
func ParseConfig(text []byte) (Config, error) {
	parse := parseCfg
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) || bytes.Contains(text, []byte(`"mmWaveDevices"`)) {
		parse = parseStudio
	}
	c, err := parse(text)
	if err != nil {
		return Config{}, fmt.Errorf("dca1000: %w", err)
	}
	return c, c.check()
}

func (c Config) check() error {
	if err := c.Layout.check(); err != nil {
		return err
	}
	if c.Transmitters < 1 || c.Layout.Chirps%c.Transmitters != 0 {
		return fmt.Errorf("dca1000: %d transmitters cannot share %d chirps", c.Transmitters, c.Layout.Chirps)
	}
	for _, x := range []float64{c.StartFrequency, c.Slope, c.SampleRate, c.FrameRate} {
		if !(x > 1e-6 && x < 1e18) {
			return errors.New("dca1000: the start frequency, slope, sample rate and frame period must be positive")
		}
	}
	if !(c.SampleDelay >= 0 && c.SampleDelay < 1) {
		return fmt.Errorf("dca1000: sampling cannot start %g s into a chirp", c.SampleDelay)
	}
	return nil
}

// BinLength returns the metres between the bins of a Fourier transform of a
// chirp: c·SampleRate/(2·Slope·Samples).
func (c Config) BinLength() float64 {
	return speedOfLight * c.SampleRate / (2 * c.Slope * float64(c.Layout.Samples))
}

// Carrier returns the hertz sent at the middle of a chirp's samples.
func (c Config) Carrier() float64 {
	return c.StartFrequency + c.Slope*(c.SampleDelay+float64(c.Layout.Samples-1)/2/c.SampleRate)
}

// setFrame sets the chirps of a frame that loops over those from first to last.
func (c *Config) setFrame(first, last, loops, frames, milliseconds float64) error {
	if !(first >= 0 && last >= first && last < maxChirps && loops >= 1 && (last-first+1)*loops <= maxChirps) {
		return fmt.Errorf("a frame cannot have %g loops of chirps %g to %g", loops, first, last)
	}
	c.Transmitters = int(last-first) + 1
	c.Layout.Chirps, c.FrameRate = c.Transmitters*int(loops), 1e3/milliseconds
	if c.Frames = 0; frames >= 1 && frames <= math.MaxInt32 {
		c.Frames = int(frames)
	}
	return nil
}

// A profile is a chirp's settings in TI's units.
type profile struct {
	ID      float64 `json:"profileId"`
	Start   float64 `json:"startFreqConst_GHz"`
	Idle    float64 `json:"idleTimeConst_usec"`
	Delay   float64 `json:"adcStartTimeConst_usec"`
	RampEnd float64 `json:"rampEndTime_usec"`
	Slope   float64 `json:"freqSlopeConst_MHz_usec"`
	Samples float64 `json:"numAdcSamples"`
	Rate    float64 `json:"digOutSampleRate"` // kilohertz
}

// A chirpRun gives the chirps from First to Last a profile.
type chirpRun struct {
	First   float64 `json:"chirpStartIdx"`
	Last    float64 `json:"chirpEndIdx"`
	Profile float64 `json:"profileId"`
}

// usedProfiles returns the profiles that the chirps from first to last name, or
// all of them if they name none that is defined.
func usedProfiles(profiles []profile, runs []chirpRun, first, last float64) []profile {
	used := slices.DeleteFunc(slices.Clone(profiles), func(p profile) bool {
		return !slices.ContainsFunc(runs, func(r chirpRun) bool { return r.Profile == p.ID && r.First <= last && r.Last >= first })
	})
	if len(used) == 0 {
		return profiles
	}
	return used
}

// setProfile sets the chirp from the profiles, which must sample alike.
func (c *Config) setProfile(profiles []profile) error {
	if len(profiles) == 0 {
		return errors.New("the configuration has no chirp profile")
	}
	p := profiles[0]
	for _, other := range profiles {
		if other.Samples != p.Samples || other.Slope != p.Slope || other.Rate != p.Rate {
			return errors.New("the configuration has chirp profiles that differ, and only one can be read")
		}
	}
	if !(p.Samples >= 1 && p.Samples <= maxSamples) {
		return fmt.Errorf("a chirp has 1 to %d samples, not %g", maxSamples, p.Samples)
	}
	c.Layout.Samples = int(p.Samples)
	c.StartFrequency, c.Slope, c.SampleRate = p.Start*1e9, p.Slope*1e12, p.Rate*1e3
	c.SampleDelay, c.ChirpPeriod = p.Delay/1e6, (p.Idle+p.RampEnd)/1e6
	return nil
}

// setConverter takes TI's codes: 0 to 2 for 12 to 16 bits, and 0 or 3 for real samples.
func (c *Config) setConverter(bits, format float64) {
	c.Layout.Bits, c.Layout.Real = 12+2*int(bits), format == 0 || format == 3
}
