package file

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets/internal/wrap"
)

// A channel is a column, signal or variable that has not been read yet.
type channel struct {
	name, units string
	aside       bool // an axis, a counter or a checksum: read only when it is named
	placed      bool // load applies Options.BinLength itself

	// load gives the samples, with a SampleRate of zero if the file has none.
	load func() (*Signal, error)

	// survey, if not nil, is a cheaper load whose values show only the gaps.
	survey func() (*Signal, error)

	// finish, if not nil, completes what load gives once I and Q are paired.
	finish func(*Signal)
}

// unwrapped loads the channel. It mends a trace that wraps round, and says if a radar's phase cannot be followed.
func (ch channel) unwrapped() (*Signal, error) {
	s, err := ch.load()
	if err != nil {
		return nil, err
	}
	s.unwrap(fmt.Sprintf("channel %.60q", ch.name))
	if wrap.TooFast(s.Baseband) {
		s.warn("the echo's phase moves too fast for the frame rate to be unwrapped, so the rate and the motion may be wrong; record more frames a second")
	}
	return s, nil
}

// unwrap mends the trace if it wraps round, with a warning that calls it subject.
func (s *Signal) unwrap(subject string) {
	if remark := wrap.Undo(s.Trace); remark != "" {
		s.warn("%s %s", subject, remark)
	}
}

// nameChannels makes the names printable and distinct.
func (c *contents) nameChannels() {
	taken := map[string]bool{}
	for i := range c.channels {
		ch := &c.channels[i]
		ch.name, ch.units = strings.TrimSpace(printable(ch.name)), printable(ch.units)
		if ch.name == "" {
			ch.name = strconv.Itoa(i + 1)
		}
		for taken[ch.name] {
			ch.name += "#" + strconv.Itoa(i+1)
		}
		taken[ch.name] = true
	}
}

// pick returns the named channel, the pair "A,B", or for "" the obvious one.
func (c *contents) pick(name string) (channel, error) {
	if len(c.channels) == 0 {
		return channel{}, errors.New("the file holds no signal")
	}
	if name = strings.TrimSpace(name); name == "" {
		return c.obvious()
	}
	if ch, ok := c.find(name); ok {
		return ch, nil
	}
	for at, r := range name { // a name may hold a comma of its own
		if r != ',' {
			continue
		}
		i, okI := c.find(name[:at])
		if q, okQ := c.find(name[at+1:]); okI && okQ {
			return pair(i, q), nil
		}
	}
	return channel{}, needs("no channel is named %q; --channel takes %s", name, choices(c.channels))
}

// find looks a name up as it is written, and then in any letter case if that leaves one.
func (c *contents) find(name string) (channel, bool) {
	var alike []channel
	for _, ch := range c.channels {
		if ch.name == strings.TrimSpace(name) {
			return ch, true
		} else if strings.EqualFold(ch.name, strings.TrimSpace(name)) {
			alike = append(alike, ch)
		}
	}
	if len(alike) == 1 {
		return alike[0], true
	}
	if c.lookUp != nil && len(alike) == 0 {
		return c.lookUp(strings.TrimSpace(name))
	}
	return channel{}, false
}

func (c *contents) obvious() (channel, error) {
	if c.preferred != "" {
		return c.pick(c.preferred)
	}
	signals := c.signals()
	if len(signals) == 1 {
		return signals[0], nil
	}
	i, okI := c.find("I")
	if q, okQ := c.find("Q"); okI && okQ && !i.aside && !q.aside && len(signals) == 2 {
		return pair(i, q), nil
	}
	return channel{}, needs("the file has several channels; choose one with --channel (or two, A,B, as I and Q) from %s%s", choices(signals), c.hint)
}

// signals returns the channels that are not aside, or all if all are.
func (c *contents) signals() []channel {
	if signals := slices.DeleteFunc(slices.Clone(c.channels), func(ch channel) bool { return ch.aside }); len(signals) > 0 {
		return signals
	}
	return c.channels
}

func choices(channels []channel) string {
	const most = 40
	var names []string
	for _, ch := range channels[:min(len(channels), most)] {
		names = append(names, fmt.Sprintf("%.60q", ch.name))
	}
	if len(channels) > most {
		names = append(names, fmt.Sprintf("and %d more", len(channels)-most))
	}
	return strings.Join(names, ", ")
}

// pair joins two real channels of one shape and rate into baseband.
func pair(i, q channel) channel {
	return channel{name: i.name + "," + q.name, units: i.units, finish: i.finish, load: func() (*Signal, error) {
		s, err := i.unwrapped()
		if err != nil {
			return nil, err
		}
		other, err := q.unwrapped()
		if err != nil {
			return nil, err
		}
		// Two sensors that are logged in turn have clocks of their own, and one may have a last sample more.
		if n, m := len(s.Trace), len(other.Trace); min(n, m) > 100 && max(n-m, m-n) <= 1 && math.Abs(s.SampleRate-other.SampleRate) <= s.SampleRate/float64(n) {
			s.Trace, other.Trace, other.SampleRate = s.Trace[:min(n, m)], other.Trace[:min(n, m)], s.SampleRate
		}
		frames, bins := s.shape()
		if n, m := other.shape(); s.Baseband != nil || other.Baseband != nil || n != frames || m != bins || s.SampleRate != other.SampleRate || i.name == q.name {
			return nil, needs("--channel takes as I and Q two real channels of one size and rate, which %q and %q are not", i.name, q.name)
		}
		re, im, bins := s.Trace, other.Trace, max(bins, 1)
		if s.RF != nil {
			re, im = slices.Concat(s.RF...), slices.Concat(other.RF...)
		}
		s.Trace, s.RF, s.Baseband = nil, nil, rows(join(re, im), bins)
		s.Warnings = append(s.Warnings, other.Warnings...)
		return s, nil
	}}
}
