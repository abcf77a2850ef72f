// Package file opens a recording in any format that the suite reads. What a
// file does not hold is asked for, never guessed: the error names the command's
// flag that stands for the missing field of [Options].
package file

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/respbench/respbench/datasets"
)

// Options supply what a file does not hold.
type Options struct {
	SampleRate float64 // samples or frames a second; zero takes the file's
	Channel    string  // a column, signal or variable; "A,B" takes two as I and Q

	// BinLength and FirstRange, in metres, place bin k of a radar's frames at
	// FirstRange + k·BinLength. A BinLength of zero takes the file's ranges.
	BinLength, FirstRange float64

	Range   Range // where the chest is looked for; it sets Signal.Search
	Capture Capture
}

// A Capture is the geometry of a DCA1000 capture. Each field that is not zero
// overrides the configuration file.
type Capture struct {
	Config string // the radar's .cfg or mmWave Studio's .json; empty takes one named like the capture

	Samples      int // of one chirp at one receiver
	Chirps       int // of a frame, loops × transmitters
	Receivers    int // 1 to 4
	Transmitters int // that take turns
	Lanes        int // 2 or 4
	Bits         int // of the converter: 12, 14 or 16

	// Order is "iq" or "qi" by the word that comes first, or "real". The samples then
	// show how two lanes group their words; "iiqq", "qqii", "iqiq" and "qiqi" say that too.
	Order string
}

// A Signal is one channel of a file, evenly sampled: a trace, or a radar's frames.
// Exactly one of Trace, Baseband and RF is set. NaN marks what is not known, and
// fills a frame wholly or not at all; such frames may share their memory.
type Signal struct {
	Format     string
	Channel    string
	SampleRate float64 // samples or frames a second

	Trace    []float64      // a belt, a flow or a chest's phase
	Baseband [][]complex128 // frames × range bins; an I/Q pair has one bin
	RF       [][]float64    // frames × samples of fast time

	Ranges  []float64 // of each bin or sample of fast time in metres, rising; nil if not known
	Carrier float64   // hertz; zero if not known
	Search  *Search   // the bins in Options.Range; nil for all

	Gaps     []datasets.Span // NaN runs and dropped frames
	Warnings []string
}

// ErrOption is wrapped by the errors that another value in [Options] would mend.
var ErrOption = errors.New("file: an option is missing or wrong")

type optionError string

func (e optionError) Error() string { return string(e) }
func (e optionError) Unwrap() error { return ErrOption }

func needs(format string, args ...any) error { return optionError(fmt.Sprintf(format, args...)) }

// Read returns one channel of the file at path: the one that o names, or else
// the only one that is no axis. Its errors and warnings start with the path, and
// hold no control characters.
func Read(path string, o Options) (*Signal, error) {
	c, err := open(path, o)
	if err != nil {
		return nil, failure(path, err)
	}
	defer c.close()
	ch, err := c.pick(o.Channel)
	if err != nil {
		return nil, failure(path, err)
	}
	s, gaps, err := ch.signal(o)
	if err != nil {
		return nil, failure(path, err)
	}
	if s.SampleRate == 0 {
		return nil, failure(path, needs("the sample rate is not known (%s); give it with --sample-rate", cmp.Or(c.noRate, "the file does not hold it")))
	}
	for _, gap := range gaps {
		s.Gaps = append(s.Gaps, datasets.Span{Start: float64(gap.First) / s.SampleRate, End: float64(gap.First+gap.Samples) / s.SampleRate, Label: "gap"})
	}
	s.Format, s.Warnings = c.format, messages(path, append(c.warnings, s.Warnings...))
	return s, nil
}

// The limits of a sample rate, in hertz.
const (
	minRate = 1e-6
	maxRate = 1e9
)

func (o Options) check() error {
	switch {
	case o.SampleRate != 0 && !(o.SampleRate >= minRate && o.SampleRate <= maxRate):
		return needs("--sample-rate must be between %g and %g hertz, not %g", minRate, maxRate, o.SampleRate)
	case !(o.BinLength >= 0 && o.BinLength < 1e6) || !(o.FirstRange > -1e6 && o.FirstRange < 1e6):
		return needs("--bin-length must be a positive number of metres and --first-range a number, not %g and %g", o.BinLength, o.FirstRange)
	case o.FirstRange != 0 && o.BinLength == 0:
		return needs("--first-range needs --bin-length")
	case o.Range != Range{} && o.Range.check() != nil:
		return needs("--range %v", o.Range.check())
	}
	return nil
}

// signal reads the channel, and completes it from the options.
func (ch channel) signal(o Options) (*Signal, []Gap, error) {
	if load := ch.load; ch.finish != nil {
		ch.load = func() (*Signal, error) {
			s, err := load()
			if err == nil {
				ch.finish(s)
			}
			return s, err
		}
	}
	s, err := ch.unwrapped()
	if err != nil {
		return nil, nil, err
	}
	s.Channel = ch.name
	if !(s.SampleRate >= minRate && s.SampleRate <= maxRate) {
		s.SampleRate = 0
	}
	if o.SampleRate != 0 {
		if s.SampleRate != 0 && ratesDiffer(o.SampleRate, s.SampleRate) {
			s.warn("--sample-rate %g is used in place of the file's %.6g", o.SampleRate, s.SampleRate)
		}
		s.SampleRate = o.SampleRate
	}
	frames, bins := s.shape()
	if o.BinLength > 0 && bins > 0 && !ch.placed {
		s.Ranges = axis(o.FirstRange, o.BinLength, bins)
	}
	if !ch.placed {
		if s.Search, err = o.Range.search(bins, s.Ranges); err != nil {
			return nil, nil, err
		}
	}
	gaps := s.markGaps()
	if frames == 0 || len(gaps) > 0 && gaps[0].Samples == frames {
		return nil, nil, fmt.Errorf("channel %q holds no valid sample", ch.name)
	}
	return s, gaps, nil
}
