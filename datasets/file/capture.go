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
	parts  captureParts
	config dca1000.Config
	frames int
}

func openCapture(s *source, o Options) (*contents, error) {
	g, err := o.Capture.geometry(s.path)
	if err != nil {
		return nil, err
	}
	frame, _ := g.Layout.FrameBytes() // geometry has checked it
	parts, err := findParts(s, frame)
	if err != nil {
		return nil, err
	}
	r := capture{s, parts, g, int(parts.size / frame)}
	c := &contents{format: "DCA1000", warnings: parts.warnings}
	if r.frames == 0 {
		return nil, fmt.Errorf("no frame is whole: %s", misfit(g.Layout, parts.size))
	} else if parts.size%frame != 0 {
		c.warnings = append(c.warnings, fmt.Sprintf("%s; the first %d frames are read, which is right only if the capture was cut short", misfit(g.Layout, parts.size), r.frames))
	}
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
	var near, far float64 // the power in each half of the range
	err := c.profiles(receiver, func(profile []complex128) bool {
		s.Baseband = append(s.Baseband, keep(profile))
		for k := 3; k < len(profile)/2 && finite(profile[0]); k++ { // an offset reaches bin 2
			near, far = near+power(profile[k]), far+power(profile[len(profile)-k])
		}
		return true
	})
	if far > 10*near && !c.config.Layout.Real {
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
