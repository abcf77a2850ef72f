package file

import (
	"cmp"
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/respbench/respbench/datasets/dca1000"
)

// A capture keeps at most keptValues of its range profiles (16 MiB), but never
// fewer than keptBins bins.
const (
	keptValues = 1 << 20
	keptBins   = 4
)

// A capture is a raw recording of an FMCW radar. Each receiver is a channel.
type capture struct {
	source *source
	parts  *captureParts
	config dca1000.Config
	frames int
}

func openCapture(s *source, o Options) (*contents, error) {
	r, warnings, err := newCapture(s, o.Capture)
	if err != nil {
		return nil, err
	}
	c, g := &contents{format: "DCA1000", warnings: warnings}, r.config
	for receiver := range g.Layout.Receivers {
		name := fmt.Sprint("rx", receiver+1)
		c.channels = append(c.channels, channel{
			name: name, placed: true,
			load:   func() (*Signal, error) { return r.signal(receiver, o) },
			survey: func() (*Signal, error) { return r.survey(receiver, o) },
		})
		if c.preferred == "" && (receiver == g.Layout.Receivers-1 || r.alive(receiver)) {
			c.preferred = name
		}
	}
	return c, nil
}

// newCapture settles the geometry, and says what in the file contradicts it.
func newCapture(s *source, flags Capture) (c capture, warnings []string, err error) {
	if err := refuseAsCapture(s.head); err != nil {
		return c, nil, err
	}
	c.source = s
	if c.config, warnings, err = flags.geometry(s.path); err != nil {
		return c, nil, err
	}
	if c.parts, err = findParts(s, c.config.Layout); err != nil {
		return c, nil, err
	}
	start, err := c.excerpt()
	if err != nil {
		return c, nil, err
	}
	l, remarks := start.settleOrder(c.config.Layout, flags)
	if l.Lanes != c.config.Layout.Lanes { // the frames may have another size
		if c.parts, err = findParts(s, l); err != nil {
			return c, nil, err
		}
	}
	c.config.Layout, warnings = l, slices.Concat(warnings, c.parts.warnings, remarks)
	frame, err := l.FrameBytes()
	if err != nil {
		return c, nil, err
	}
	if c.frames = int(c.parts.size / frame); c.frames == 0 {
		return c, nil, fmt.Errorf("no frame is whole: %s", misfit(l, c.parts.size))
	} else if c.parts.size%frame != 0 {
		warnings = append(warnings, fmt.Sprintf("%s; the first %d frames are read, which is right only if the capture was cut short", misfit(l, c.parts.size), c.frames))
	}

	var remark, contradiction string
	c.config.Transmitters, remark, contradiction = start.checkFraming(c.config, flags.Transmitters != 0 || c.config.Slope > 0)
	count := miscount(c.config, c.parts.size)
	switch overridden := flags.Samples != 0 || flags.Chirps != 0 || flags.Receivers != 0; {
	case contradiction != "" && count != "" && !overridden:
		return c, nil, needs("the configuration is not this capture's: %s; and %s", count, contradiction)
	case contradiction != "":
		contradiction += "; unless the geometry is right, times and ranges are wrong"
	}
	return c, slices.DeleteFunc(append(warnings, remark, count, contradiction), func(w string) bool { return w == "" }), nil
}

// alive reports whether a receiver has any sample but zero.
func (c capture) alive(receiver int) (found bool) {
	_ = c.profiles(receiver, func(profile []complex128) bool { // reading it will report an error
		found = finite(profile[0])
		return !found
	})
	return found
}

// signal returns a receiver's range profiles. If they would pass keptValues, a
// first pass over the capture chooses the bins to keep, within o.Range.
func (c capture) signal(receiver int, o Options) (*Signal, error) {
	bins := c.allBins()
	search, err := o.Range.search(len(bins), c.ranges(o, bins))
	if err != nil {
		return nil, err
	}
	if keep := max(keptValues/c.frames, keptBins); keep < len(bins) {
		movement, err := c.movement(receiver, cmp.Or(o.SampleRate, c.config.FrameRate, 20))
		if err != nil {
			return nil, err
		}
		if search != nil {
			bins = bins[search.First : search.Last+1]
		}
		slices.SortStableFunc(bins, func(a, b int) int { return cmp.Compare(movement[b], movement[a]) })
		bins = bins[:min(keep, len(bins))]
		slices.Sort(bins)
		if search != nil {
			search = &Search{Last: len(bins) - 1, Numbers: bins}
		}
	}
	kept := make([]complex128, 0, c.frames*len(bins))
	s, err := c.collect(receiver, o, bins, func(profile []complex128) []complex128 {
		for _, k := range bins {
			kept = append(kept, profile[k])
		}
		return slices.Clip(kept[len(kept)-len(bins):])
	})
	if s.Search = search; len(bins) < c.bins() {
		s.warn("the capture is long, so only the %d of its %d range bins with the most lasting movement are kept", len(bins), c.bins())
	}
	return s, err
}

// survey returns a signal with all bins, whose frames are zeros or NaN and share their memory.
func (c capture) survey(receiver int, o Options) (*Signal, error) {
	frames := map[bool][]complex128{true: make([]complex128, c.bins()), false: slices.Repeat([]complex128{cmplx.NaN()}, c.bins())}
	s, err := c.collect(receiver, o, c.allBins(), func(profile []complex128) []complex128 { return frames[finite(profile[0])] })
	if err == nil {
		s.Search, err = o.Range.search(c.bins(), s.Ranges)
	}
	return s, err
}

// collect returns the signal of the given bins, which keep takes from each profile.
func (c capture) collect(receiver int, o Options, bins []int, keep func([]complex128) []complex128) (*Signal, error) {
	s := &Signal{SampleRate: c.config.FrameRate, Baseband: make([][]complex128, 0, c.frames)}
	var halves sides
	err := c.profiles(receiver, func(profile []complex128) bool {
		s.Baseband = append(s.Baseband, keep(profile))
		halves.add(profile)
		return true
	})
	if halves.swapped() && !c.config.Layout.Real {
		s.warn("nearly all echoes lie in the far half of the range, as when I and Q are swapped; check --iq-order")
	}
	if s.Ranges = c.ranges(o, bins); c.config.Slope > 0 {
		s.Carrier = c.config.Carrier()
	}
	return s, err
}

// ranges returns the metres to each of the given bins, or nil if they are not known.
func (c capture) ranges(o Options, bins []int) (metres []float64) {
	step := o.BinLength
	if c.config.Slope > 0 {
		step = cmp.Or(step, c.config.BinLength())
	}
	for i := 0; i < len(bins) && step > 0; i++ {
		metres = append(metres, o.FirstRange+step*float64(bins[i]))
	}
	return metres
}

func (c capture) allBins() []int {
	bins := make([]int, c.bins())
	for k := range bins {
		bins[k] = k
	}
	return bins
}
