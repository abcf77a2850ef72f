package wfdb

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
)

// maxSamples is the most samples that a signal may have: 2 GiB of float64, or
// twelve days at 250 Hz.
const maxSamples = 1 << 28

// A Trace is the samples of one signal.
type Trace struct {
	Samples    []float64 // in the signal's units; NaN where invalid
	SampleRate float64   // the frame rate times the samples in a frame
	Warnings   []string  // a file of the wrong length, or a wrong checksum
}

// Read reads signal i at its full rate. Skew is taken out, so the last samples
// of a skewed signal may be NaN. A file that is shorter than the header says is
// read to its last whole frame, and a longer one to the header's length, each
// with a warning. Segments that lack the signal are NaN.
func (h *Header) Read(i int) (*Trace, error) {
	if i < 0 || i >= len(h.Signals) {
		return nil, fmt.Errorf("%s: no signal %d among its %d", h.path, i, len(h.Signals))
	}
	if h.segments != nil {
		return h.readJoined(i)
	}
	l, err := h.layout(i)
	if err != nil {
		return nil, fmt.Errorf("%s: signal %d: %w", h.path, i, err)
	}
	path := h.SignalPath(i)
	info, err := os.Stat(path)
	if err != nil {
		return nil, fmt.Errorf("the signal file that the header names must lie beside it: %w", err)
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: not a regular file", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return h.read(path, l, f, info.Size())
}

// A layout places a signal within its file.
type layout struct {
	Signal
	format  format
	first   int64 // samples before it in a frame
	width   int64 // samples in a frame
	maxSkew int64 // of the file's signals
}

func (h *Header) layout(i int) (layout, error) {
	l := layout{Signal: h.Signals[i]}
	var known bool
	switch l.format, known = formats[l.Format]; {
	case l.Format == 0 || l.File == "~":
		return l, errors.New("it is a null signal, which has no samples")
	case l.Format == 508 || l.Format == 516 || l.Format == 524:
		return l, fmt.Errorf("format %d (FLAC) cannot be read; write the record again in format 16 or 32 with wfdb-python", l.Format)
	case !known:
		return l, fmt.Errorf("unknown format %d; the known ones are 8, 16, 24, 32, 61, 80, 160, 212, 310 and 311", l.Format)
	case !filepath.IsLocal(l.File):
		return l, fmt.Errorf("its file %q is outside the header's folder", l.File)
	}
	for j, s := range h.Signals {
		if s.File != l.File {
			continue
		}
		if l.width == 0 && l.Offset == 0 {
			l.Offset = s.Offset // a file's first signal may give it for all
		}
		if s.Format != l.Format || s.Offset != 0 && s.Offset != l.Offset {
			return l, fmt.Errorf("signal %d shares its file but not its format or byte offset", j)
		}
		if j == i {
			l.first = l.width
		}
		l.width += int64(s.PerFrame)
		l.maxSkew = max(l.maxSkew, int64(s.Skew))
	}
	return l, nil
}

func (h *Header) read(path string, l layout, file io.ReaderAt, size int64) (*Trace, error) {
	t := &Trace{SampleRate: h.FrameRate * float64(l.PerFrame)}
	warn := func(format string, args ...any) {
		t.Warnings = append(t.Warnings, path+": "+fmt.Sprintf(format, args...))
	}
	body := max(size-l.Offset, 0)
	samples := l.format.count(body)
	held := samples / l.width
	if held == 0 {
		return nil, fmt.Errorf("%s: no whole frame between byte %d and its end at byte %d", path, l.Offset, size)
	}
	frames := held
	if h.Frames > 0 {
		frames = min(held, h.Frames)
	}
	perFrame, skew := int64(l.PerFrame), int64(l.Skew)
	if frames*perFrame > maxSamples {
		return nil, fmt.Errorf("%s: %d samples pass the limit of %d", path, frames*perFrame, maxSamples)
	}
	// The last group may be padded, and skewed signals may run on.
	perGroup, _ := l.format.group()
	if samples-frames*l.width < perGroup {
		held = frames
	}
	if held < h.Frames {
		warn("ends at byte %d, after %d of its %d frames", size, held, h.Frames)
	} else if extra := samples - (frames+l.maxSkew)*l.width; extra >= perGroup {
		warn("%d samples after frame %d are ignored", extra, frames)
	}

	t.Samples = make([]float64, frames*perFrame)
	for i := range t.Samples {
		t.Samples[i] = math.NaN()
	}
	c := newCursor(io.NewSectionReader(file, l.Offset, body), l.format)
	value, sum := l.initial, uint16(0)
	for n := range min(held, frames+skew) * perFrame {
		stored, err := c.at(n/perFrame*l.width + l.first + n%perFrame)
		if err != nil {
			return nil, fmt.Errorf("%s: frame %d: %w", path, n/perFrame, err)
		}
		if l.Format == differences {
			value += stored
		} else {
			value = stored
		}
		if n < frames*perFrame {
			sum += uint16(value)
		}
		if n >= skew*perFrame && (l.Format == differences || value != l.format.invalid()) {
			t.Samples[n-skew*perFrame] = float64(value-l.Baseline) / l.Gain
		}
	}
	// Writers that compute no checksum put 0.
	if l.Checksum != 0 && frames == h.Frames && sum != l.Checksum {
		warn("signal %q has the checksum %d, but its header says %d", l.Name, sum, l.Checksum)
	}
	return t, nil
}
