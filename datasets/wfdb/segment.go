package wfdb

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
)

// A segment is a stretch of a record that has a header of its own.
type segment struct {
	name   string // "~" for a stretch in which nothing was recorded
	frames int64
	header *Header
	err    error // why there is no header
}

// parseSegment reads "name frames".
func (h *Header) parseSegment(line string) error {
	f := fields{rest: line}
	s := segment{name: f.next()}
	if f.rest == "" || !filepath.IsLocal(s.name) {
		return fmt.Errorf("%.40q is not the name of a segment in the header's folder, followed by its number of samples", line)
	}
	s.frames = f.integer("number of samples", f.next(), 0, 0, maxSamples)
	h.segments = append(h.segments, s)
	return f.err
}

func (h *Header) segmentPath(s segment) string {
	return filepath.Join(filepath.Dir(h.path), s.name+".hea")
}

// readSegments reads the segments' headers, and takes the record's signals from
// the first. If that has no samples, it lists all signals that any other has.
func (h *Header) readSegments() (err error) {
	headers := map[string]segment{}
	for i := range h.segments {
		s := &h.segments[i]
		if known, ok := headers[s.name]; ok || s.name == "~" {
			s.header, s.err = known.header, known.err
			continue
		}
		if s.header, s.err = readHeader(h.segmentPath(*s)); s.err == nil && s.header.segments != nil {
			s.header, s.err = nil, fmt.Errorf("%s: a segment cannot have segments of its own", h.segmentPath(*s))
		}
		if headers[s.name] = *s; s.header != nil && h.Signals == nil {
			h.Signals = slices.Clone(s.header.Signals)
		}
		err = cmp.Or(err, s.err)
	}
	if h.Signals != nil {
		return nil
	}
	return fmt.Errorf("%s: none of its segments lists a signal: %w", h.path, cmp.Or(err, errors.New("all are empty")))
}

// Files returns the paths of the files that the record is read from: its header,
// its signal files, and those of any segments. They need not exist.
func (h *Header) Files() []string {
	paths := []string{h.path}
	for _, s := range h.segments {
		if s.header != nil {
			paths = append(paths, s.header.Files()...)
		} else if s.name != "~" {
			paths = append(paths, h.segmentPath(s))
		}
	}
	for i, s := range h.Signals {
		if h.segments == nil && s.File != "~" && filepath.IsLocal(s.File) {
			paths = append(paths, h.SignalPath(i))
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// readJoined reads signal i through all segments. One that lacks the signal, or
// cannot be read, is NaN.
func (h *Header) readJoined(i int) (*Trace, error) {
	perFrame := int64(h.Signals[i].PerFrame)
	t := &Trace{SampleRate: h.FrameRate * float64(perFrame)}
	parts := make([][]float64, len(h.segments))
	var frames, held int64
	var failure error
	for n, s := range h.segments {
		if frames += s.frames; frames > maxSamples/perFrame {
			return nil, fmt.Errorf("%s: its segments pass the limit of %d samples", h.path, maxSamples)
		}
		part, err := h.readPart(s, i)
		if err != nil {
			failure = cmp.Or(failure, err)
			t.Warnings = append(t.Warnings, fmt.Sprintf("segment %s counts as a gap: %v", s.name, err))
		} else if part != nil {
			if t.Warnings = append(t.Warnings, part.Warnings...); int64(len(part.Samples)) != s.frames*perFrame {
				t.Warnings = append(t.Warnings, fmt.Sprintf("segment %s has %d frames, and is fitted to the %d that the record gives it", s.name, int64(len(part.Samples))/perFrame, s.frames))
			}
			parts[n] = part.Samples[:min(int64(len(part.Samples)), s.frames*perFrame)]
			held += int64(len(parts[n]))
		}
	}
	switch {
	case held == 0:
		return nil, cmp.Or(failure, fmt.Errorf("%s: no segment holds signal %q", h.path, h.Signals[i].Name))
	case frames*perFrame > maxStretch*held+freeSamples:
		return nil, fmt.Errorf("%s: signal %q fills only %d of %d samples; read the segments that hold it by their own headers", h.path, h.Signals[i].Name, held, frames*perFrame)
	case h.Frames != 0 && h.Frames != frames:
		t.Warnings = append(t.Warnings, fmt.Sprintf("%s: it gives %d frames, but its segments add up to %d, which are read", h.path, h.Frames, frames))
	}
	t.Samples = slices.Repeat([]float64{math.NaN()}, int(frames*perFrame))
	rest := t.Samples
	for n, s := range h.segments {
		copy(rest, parts[n])
		rest = rest[s.frames*perFrame:]
	}
	return t, nil
}

// Gaps may stretch a signal to maxStretch times its samples, and by freeSamples more.
const (
	maxStretch  = 16
	freeSamples = 1 << 24
)

// readPart reads signal i in one segment, or returns nil if that does not hold it.
func (h *Header) readPart(s segment, i int) (*Trace, error) {
	if s.header == nil || s.frames == 0 {
		return nil, s.err
	}
	want, signals, at := h.Signals[i], s.header.Signals, i
	if i >= len(signals) || signals[i].Name != want.Name {
		at = slices.IndexFunc(signals, func(other Signal) bool { return other.Name == want.Name })
	}
	switch {
	case at < 0 && h.segments[0].frames > 0:
		return nil, fmt.Errorf("it has no signal %q, as the first segment has", want.Name)
	case at < 0 || signals[at].Format == 0 || signals[at].File == "~":
		return nil, nil //nolint:nilnil // the signal was not recorded then
	case math.Abs(s.header.FrameRate/h.FrameRate-1) > 1e-6 || signals[at].PerFrame != want.PerFrame:
		return nil, fmt.Errorf("its rate is %g Hz, and the record's %g Hz", s.header.FrameRate*float64(signals[at].PerFrame), h.FrameRate*float64(want.PerFrame))
	}
	t, err := s.header.Read(at)
	if err == nil && signals[at].Units != want.Units {
		t.Warnings = append(t.Warnings, fmt.Sprintf("segment %s has signal %q in %s and not %s, and is not converted", s.name, want.Name, signals[at].Units, want.Units))
	}
	return t, err
}
