package file

import (
	"errors"
	"slices"

	"github.com/respbench/respbench/datasets"
)

// A Summary is what a file holds. Its texts have no control characters.
type Summary struct {
	Format   string
	Channels []Channel

	// Chosen is the channel that [Read] would give, or nil if it would ask for one.
	Chosen *Channel

	Annotations []datasets.Span // of an EDF+ file
	Warnings    []string
}

// A Channel describes a column, signal or variable.
type Channel struct {
	Name, Units string
	Aside       bool  // an axis, a counter or a checksum, which is read only when it is named
	Err         error // why it cannot be read; the fields below are then zero

	Kind       string  // "trace", "baseband" or "rf"
	SampleRate float64 // zero if not known
	Samples    int     // or frames, gaps included
	Bins       int     // zero for a trace

	FirstRange, LastRange float64 // metres; both zero if not known
	Carrier               float64 // hertz; zero if not known
	Gaps                  []Gap

	Search *Search // the bins in Options.Range; nil but for the chosen channel
}

// Inspect reads each channel of the file at path in turn, and describes it.
// Unlike [Read] it needs neither a channel nor a sample rate. It fails if the
// named channel cannot be read, or none can and the file has no annotations.
func Inspect(path string, o Options) (*Summary, error) {
	c, err := open(path, o)
	if err != nil {
		return nil, failure(path, err)
	}
	defer c.close()
	chosen, err := c.pick(o.Channel)
	if err != nil && (o.Channel != "" || o.Range != Range{}) {
		return nil, failure(path, err)
	}
	sum, warnings := &Summary{Format: c.format}, c.warnings
	describe := func(ch channel) Channel {
		o := o
		if ch.name != chosen.name {
			o.Range = Range{}
		}
		d, w := ch.describe(o)
		if !ch.aside || ch.name == chosen.name {
			warnings = append(warnings, w...)
		}
		return d
	}
	for _, ch := range c.channels {
		sum.Channels = append(sum.Channels, describe(ch))
	}
	if i := slices.IndexFunc(sum.Channels, func(d Channel) bool { return d.Name == chosen.name }); i >= 0 {
		sum.Chosen = &sum.Channels[i]
	} else if chosen.load != nil {
		sum.Chosen = new(describe(chosen))
	}
	for _, a := range c.annotations {
		a.Label = printable(a.Label)
		sum.Annotations = append(sum.Annotations, a)
	}
	if err := sum.check(o); err != nil {
		return nil, failure(path, err)
	}
	sum.Warnings = messages(path, warnings)
	return sum, nil
}

func (s *Summary) check(o Options) error {
	switch {
	case o.Channel != "", o.Range != Range{}:
		return s.Chosen.Err
	case len(s.Annotations) > 0, slices.ContainsFunc(s.Channels, func(d Channel) bool { return d.Err == nil }):
		return nil
	case len(s.Channels) > 0:
		return s.Channels[0].Err
	}
	return errors.New("the file holds no signal")
}

func (ch channel) describe(o Options) (d Channel, warnings []string) {
	d = Channel{Name: ch.name, Units: ch.units, Aside: ch.aside}
	if ch.survey != nil {
		ch.load = ch.survey
	}
	s, gaps, err := ch.signal(o)
	if err != nil {
		d.Err = fileError{cause: err}
		return d, []string{err.Error()}
	}
	d.Kind, d.SampleRate, d.Carrier, d.Gaps, d.Search = "trace", s.SampleRate, s.Carrier, gaps, s.Search
	if d.Samples, d.Bins = s.shape(); s.Baseband != nil {
		d.Kind = "baseband"
	} else if s.RF != nil {
		d.Kind = "rf"
	}
	if len(s.Ranges) > 0 {
		d.FirstRange, d.LastRange = s.Ranges[0], s.Ranges[len(s.Ranges)-1]
	}
	return d, s.Warnings
}
