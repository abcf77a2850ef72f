package wfdb

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// What a header means by leaving a field out.
const (
	defaultFrameRate = 250
	defaultGain      = 200
	defaultUnits     = "mV"
)

var (
	formatField = regexp.MustCompile(`^(\d+)(?:[xX](\d+))?(?::(\d+))?(?:\+(\d+))?$`)
	gainField   = regexp.MustCompile(`^([^(/]+)(?:\(([^)]+)\))?(?:/(.*))?$`)
)

// parseRecord reads "name/segments signals rate/counter(base) frames". The time
// and date that may follow are written in many ways, and no signal needs them.
func (h *Header) parseRecord(line string) (signals, segments int, err error) {
	f := fields{rest: line}
	name, count, _ := strings.Cut(f.next(), "/")
	h.Name, segments = name, int(f.integer("number of segments", count, 0, 1, math.MaxInt32))
	if f.rest == "" {
		return 0, 0, fmt.Errorf("%.40q is not a record's name followed by a space and its number of signals", line)
	}
	signals = int(f.integer("number of signals", f.next(), 0, 0, math.MaxInt32))
	rate, _, _ := strings.Cut(f.next(), "/")
	if h.FrameRate = f.real("sampling frequency", rate, defaultFrameRate); h.FrameRate < 1e-9 || h.FrameRate > 1e12 {
		f.fail("sampling frequency %.40q is not between 1e-9 and 1e12", rate)
	}
	if frames := f.next(); !strings.Contains(frames, ":") { // or else it is left out, and this is the time
		h.Frames = f.integer("number of samples", frames, 0, 0, math.MaxInt64)
	}
	return signals, segments, f.err
}

// parseSignal reads "file format gain(baseline)/units bits zero initial checksum block name".
func (h *Header) parseSignal(line string) error {
	f := fields{rest: line}
	s := Signal{File: f.next()}
	text := f.next()
	m := formatField.FindStringSubmatch(text)
	if m == nil {
		return fmt.Errorf("signal format %.40q is not like 16, 212x4, 16:3 or 16+24", text)
	}
	s.Format = int(f.integer("signal format", m[1], 0, 0, 999))
	s.PerFrame = max(1, int(f.integer("samples a frame", m[2], 1, 0, 1<<20)))
	s.Skew = int(f.integer("skew", m[3], 0, 0, math.MaxInt32))
	s.Offset = f.integer("byte offset", m[4], 0, 0, math.MaxInt64)

	text = cmp.Or(f.next(), "0")
	if m = gainField.FindStringSubmatch(text); m == nil {
		return fmt.Errorf("gain %.40q is not like 200, 200/mV or 200(1024)/mV", text)
	}
	s.Gain, s.Units = cmp.Or(f.real("gain", m[1], 0), defaultGain), cmp.Or(m[3], defaultUnits)
	if math.Abs(s.Gain) < 1e-100 {
		f.fail("gain %.40q is too small", m[1])
	}
	const limit = 1 << 53
	f.number() // the ADC's resolution
	zero := f.number()
	initial, checksum := cmp.Or(f.number(), zero), f.number()
	f.number() // the size of a block

	// These only shift a signal, or check it, so a writer's slip in one does not stop the reading.
	rounded := func(what, text string) int64 {
		x, err := strconv.ParseFloat(cmp.Or(text, "0"), 64)
		var n int64
		if math.Abs(x) <= limit {
			n = int64(math.Round(x))
		}
		if err != nil || x != float64(n) {
			h.warn("signal %d has the %s %.40q, which is taken as %d", len(h.Signals), what, text, n)
		}
		return n
	}
	s.Baseline, s.Checksum = rounded("baseline", cmp.Or(m[2], zero)), uint16(rounded("checksum", checksum))
	s.initial = rounded("initial value", initial)
	s.Name = f.rest
	h.Signals = append(h.Signals, s)
	return f.err
}

// fields takes a line apart, and keeps the first error.
type fields struct {
	rest string
	err  error
}

// next returns the next field, or "" at the end of the line.
func (f *fields) next() string {
	end := strings.IndexFunc(f.rest, unicode.IsSpace)
	if end < 0 {
		end = len(f.rest)
	}
	field := f.rest[:end]
	f.rest = strings.TrimSpace(f.rest[end:])
	return field
}

// number returns the next field if it is a number. Otherwise it returns "", and
// leaves the field to be the start of the signal's name.
func (f *fields) number() string {
	ahead := *f
	field := ahead.next()
	if _, err := strconv.ParseFloat(field, 64); errors.Is(err, strconv.ErrSyntax) {
		return ""
	}
	*f = ahead
	return field
}

func (f *fields) fail(format string, args ...any) {
	if f.err == nil {
		f.err = fmt.Errorf(format, args...)
	}
}

func (f *fields) integer(what, text string, absent, low, high int64) int64 {
	if text == "" {
		return absent
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if x, notReal := strconv.ParseFloat(text, 64); err != nil && notReal == nil && x == math.Trunc(x) && math.Abs(x) < 1<<53 {
		n, err = int64(x), nil // a script has written 4500.0
	}
	if errors.Is(err, strconv.ErrSyntax) {
		f.fail("%s %.40q is not a whole number", what, text)
	} else if err != nil || n < low || n > high {
		f.fail("%s %.40s is not between %d and %d", what, text, low, high)
	}
	return n
}

func (f *fields) real(what, text string, absent float64) float64 {
	if text == "" {
		return absent
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		f.fail("%s %.40q is not a number like 250 or 62.5", what, text)
	}
	return x
}
