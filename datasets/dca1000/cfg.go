package dca1000

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"strconv"
	"strings"
)

// The commands of a .cfg file that shape a capture, with their fewest arguments.
var cfgCommands = map[string]int{
	"dfeDataOutputMode": 1, "channelCfg": 2, "adcCfg": 2, "adcbufCfg": 4, "profileCfg": 11, "chirpCfg": 3, "frameCfg": 5, "lvdsStreamCfg": 3,
}

// parseCfg takes the number of lanes from the order of the receivers, which only
// the four-lane devices interleave, or from the comment that names the device.
func parseCfg(text []byte) (Config, error) {
	c := Config{Layout: Layout{Lanes: 2}}
	var profiles []profile
	var chirps []chirpRun
	var frame []float64
	number := 0
	for line := range strings.Lines(string(text)) {
		number++
		line, comment, _ := strings.Cut(line, "%")
		if strings.Contains(comment, "Platform:xWR14") || strings.Contains(comment, "Platform:xWR12") {
			c.Layout.Lanes = 4
		}
		fields := strings.Fields(line)
		if len(fields) == 0 || cfgCommands[fields[0]] == 0 {
			continue
		}
		x, err := cfgArguments(fields)
		switch {
		case err != nil:
		case fields[0] == "profileCfg":
			profiles = append(profiles, profile{x[0], x[1], x[2], x[3], x[4], x[7], x[9], x[10]})
		case fields[0] == "chirpCfg":
			chirps = append(chirps, chirpRun{x[0], x[1], x[2]})
		case fields[0] == "frameCfg":
			frame, err = x, c.applyFrame(x)
		default:
			err = c.apply(fields[0], x)
		}
		if err != nil {
			return c, fmt.Errorf("line %d: %s: %w", number, fields[0], err)
		}
	}
	if len(profiles) == 0 || c.Layout.Receivers == 0 || c.Layout.Chirps == 0 {
		return c, errors.New("not a radar's .cfg file: it needs channelCfg with a receiver, profileCfg and frameCfg")
	}
	err := c.setProfile(usedProfiles(profiles, chirps, frame[0], frame[1]))
	if err == nil && len(frame) >= longFrameCfg && frame[4] != float64(c.Layout.Samples) {
		err = fmt.Errorf("frameCfg has %d arguments, as for an AWR294x, but its fifth is %g and not the profile's %d samples", len(frame), frame[4], c.Layout.Samples)
	}
	return c, err
}

// longFrameCfg is the arguments of an AWR294x's frameCfg, which has the samples
// of a chirp before the period.
const longFrameCfg = 8

func (c *Config) applyFrame(x []float64) error {
	switch {
	case len(x) == 6: // the xWRL devices' command has other arguments
		return errors.New("this is the command of an xWRL device, whose captures cannot be read")
	case len(x) >= longFrameCfg:
		return c.setFrame(x[0], x[1], x[2], x[3], x[5])
	}
	return c.setFrame(x[0], x[1], x[2], x[3], x[4])
}

func cfgArguments(fields []string) ([]float64, error) {
	if need := cfgCommands[fields[0]]; len(fields)-1 < need {
		return nil, fmt.Errorf("%d arguments are fewer than %d", len(fields)-1, need)
	}
	x := make([]float64, len(fields)-1)
	for i, field := range fields[1:] {
		var err error
		if x[i], err = strconv.ParseFloat(field, 64); err != nil {
			return nil, fmt.Errorf("%.20q is not a number", field)
		}
	}
	return x, nil
}

func (c *Config) apply(command string, x []float64) error {
	switch command {
	case "dfeDataOutputMode":
		if x[0] != 1 {
			return errors.New("only plain frames (mode 1) can be read")
		}
	case "channelCfg":
		c.Layout.Receivers = bits.OnesCount(uint(int(x[0])))
	case "adcCfg":
		c.setConverter(x[0], x[1])
	case "adcbufCfg": // newer SDKs put a subframe first
		swap, apart := x[len(x)-3], x[len(x)-2]
		if c.Layout.QFirst = swap == 1; apart == 0 {
			c.Layout.Lanes = 4
		}
	case "lvdsStreamCfg":
		if x[1] != 0 || x[2] > 1 {
			return errors.New("the capture holds headers or chirp data among its samples; record it with lvdsStreamCfg -1 0 1 0")
		}
	}
	return nil
}

// WriteCfg writes c as the commands of a .cfg file that shape a capture, which
// [ParseConfig] reads back to twelve digits, but for Layout.Paired. The ramp ends
// with the last sample.
func (c Config) WriteCfg(w io.Writer) error {
	if err := c.check(); err != nil {
		return err
	}
	flag := map[bool]int{true: 1}
	l, ramp := c.Layout, c.SampleDelay+float64(c.Layout.Samples)/c.SampleRate
	var b strings.Builder
	fmt.Fprintf(&b, "dfeDataOutputMode 1\nchannelCfg %d %d 0\n", 1<<l.Receivers-1, 1<<min(c.Transmitters, 3)-1)
	fmt.Fprintf(&b, "adcCfg %d %d\n", (cmp.Or(l.Bits, 16)-12)/2, flag[!l.Real])
	fmt.Fprintf(&b, "adcbufCfg -1 %d %d %d 1\n", flag[l.Real], flag[l.QFirst], flag[l.Lanes == 2])
	fmt.Fprintf(&b, "profileCfg 0 %.12g %.12g %.12g %.12g 0 0 %.12g 1 %d %.12g 0 0 30\n",
		c.StartFrequency/1e9, max(c.ChirpPeriod-ramp, 0)*1e6, c.SampleDelay*1e6, ramp*1e6, c.Slope/1e12, l.Samples, c.SampleRate/1e3)
	for i := range c.Transmitters {
		fmt.Fprintf(&b, "chirpCfg %d %d 0 0 0 0 0 %d\n", i, i, 1<<(i%3))
	}
	fmt.Fprintf(&b, "frameCfg 0 %d %d %d %.12g 1 0\nlvdsStreamCfg -1 0 1 0\n", c.Transmitters-1, l.Chirps/c.Transmitters, c.Frames, 1e3/c.FrameRate)
	_, err := io.WriteString(w, b.String())
	return err
}
