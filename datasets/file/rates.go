package file

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// maxFrameRate, in hertz, tells a rate of frames or of a trace from a radar's rate along a frame.
const maxFrameRate = 1e5

// rateNames are the plain names of the numbers that state a rate, the most trusted
// first. One that starts with a stroke states a period.
var rateNames = strings.Fields(`actualfps fps framerate fsslow /frameperiod /frameperiodicity /frameinterval /frametime /framerepetitiontime
	samplerate samplingrate samplingfrequency samplefrequency samplingfreq fsample fs srate sfreq sr prf
	/dt /sampleperiod /samplingperiod /sampleinterval /samplinginterval /isi /interval /tinterval`)

// timeName matches the plain names of time axes that run their words together.
var timeName = regexp.MustCompile(`^(?:t|times?|timestamps?|slowtime|frameaxis|ticktimes)(?:axis|vector|vec|block\d+)?(s|sec|ms)?$`)

// A statement is a number that states a rate.
type statement struct {
	name  string
	hertz float64 // zero if its unit is in doubt
	rank  int     // in rateNames
	owner string  // the rest of its name, as "belt" is of "fs_belt"
}

// statementOf reads a number's name as one of rateNames, with a unit after it or
// an owner on either side. It returns nil for any other variable.
func (w *workspace) statementOf(v variable) *statement {
	if len(v.values) != 1 || !(v.values[0] > 0) {
		return nil
	}
	parts, unit := nameParts(leaf(v.name)), ""
	if n := len(parts); n > 2 && parts[n-2] == "k" && parts[n-1] == "hz" {
		parts = append(parts[:n-2], "khz")
	}
	if n := len(parts); n > 1 && (parts[n-1] == "hz" || parts[n-1] == "khz" || clock.Seconds(parts[n-1]) != 0) {
		parts, unit = parts[:n-1], parts[n-1]
	}
	for owned := range parts {
		for _, cut := range [][2][]string{{parts[owned:], parts[:owned]}, {parts[:len(parts)-owned], parts[len(parts)-owned:]}} {
			name := strings.Join(cut[0], "")
			s := &statement{name: v.name, owner: strings.Join(cut[1], "")}
			if s.rank = slices.IndexFunc(rateNames, func(known string) bool { return strings.TrimPrefix(known, "/") == name }); s.rank >= 0 && (owned == 0 || name != "interval") {
				if s.hertz = hertzOf(v.values[0], rateNames[s.rank], strings.ToLower(cmp.Or(w.unitOf(v), unit))); s.hertz == 0 || s.hertz >= 1e-3 && s.hertz <= maxFrameRate {
					return s
				}
			}
		}
	}
	return nil
}

// hertzOf returns the rate that x states, or zero if its unit is in doubt.
func hertzOf(x float64, name, unit string) float64 {
	const longestPeriod = 2 // seconds, beyond which no breath can be seen
	switch {
	case name[0] != '/':
		return x * map[string]float64{"": 1, "hz": 1, "khz": 1e3}[unit]
	case clock.Seconds(unit) != 0:
		return 1 / (x * clock.Seconds(unit))
	case unit == "" && x < longestPeriod && name != "/isi": // which AcqKnowledge gives in milliseconds
		return 1 / x
	}
	return 0
}

// statedRate returns the rate that the file's numbers give for a variable's
// signal, or zero. One that names the signal, as fs_belt does, comes before the rest.
func (w *workspace) statedRate(s *Signal, v variable, label string) float64 {
	parts := nameParts(v.name + " " + label)
	usable := func(number variable) bool {
		st := number.states
		if st == nil {
			return false
		}
		own := st.owner == "" || slices.Contains(parts, st.owner) || len(st.owner) > 1 && strings.Contains(strings.Join(parts, ""), st.owner)
		if !own || st.hertz == 0 {
			w.noRate = fmt.Sprintf("%.60s is %g, but its unit or its signal is not clear", number.name, number.values[0])
		}
		return own && st.hertz > 0 && (rateNames[st.rank] != "prf" || len(v.long()) < 3) // a cube's chirps are not its frames
	}
	var found []*statement
	for _, number := range w.describing(v.name, usable) {
		found = append(found, number.states)
	}
	if found == nil {
		return 0
	}
	slices.SortStableFunc(found, func(a, b *statement) int { return cmp.Or(len(b.owner)-len(a.owner), a.rank-b.rank) })
	best := found[0]
	for _, other := range found[1:] {
		// A radar has rates of frames, chirps and samples; a trace has but one.
		if len(other.owner) == len(best.owner) && (s.Trace != nil || other.rank == best.rank) && ratesDiffer(best.hertz, other.hertz) {
			s.warn("%.60s gives %.5g Hz and is used, but %.60s disagrees, and gives %.5g Hz", best.name, best.hertz, other.name, other.hertz)
			break
		}
	}
	return best.hertz
}

func ratesDiffer(a, b float64) bool { return math.Abs(a/b-1) > 0.02 }

func (w *workspace) clockOf(v variable) clock.Axis {
	a := clock.Axis{Name: leaf(v.name), Unit: w.unitOf(v), Times: v.values}
	if match := timeName.FindStringSubmatch(plain(v.name)); match != nil {
		a.Unit = cmp.Or(a.Unit, match[1])
	}
	return a
}

// holdsTimes reports whether a variable is an axis of slow time.
func (v variable) holdsTimes() bool {
	return len(v.values) > 1 && !v.alone && !strings.Contains(plain(v.name), "fast") &&
		clock.IsAxis(clock.Axis{Name: leaf(v.name), Times: v.values}, timeName.MatchString(plain(v.name)))
}

// timings returns those of the time axes of n values that may be a variable's.
func (w *workspace) timings(v variable, n int) (timings []clock.Timing) {
	const most = 16 // those most like it in name come first
	axes := w.describing(v.name, func(a variable) bool { return len(a.values) == n && a.isClock })
	for _, a := range axes[:min(len(axes), most)] {
		if t := clock.Fit(w.clockOf(a)); t.Rate <= maxFrameRate {
			timings = append(timings, t)
		}
	}
	return timings
}

// time sets the rate of a variable's signal, and restores what its time axis
// skips. columns are the axes that lie beside it in a matrix.
func (w *workspace) time(s *Signal, v variable, label string, columns []clock.Axis) {
	frames, _ := s.shape()
	timings, stated := w.timings(v, frames), w.statedRate(s, v, label)
	for _, a := range columns {
		if t := clock.Fit(a); t.Rate > 0 && t.Rate <= maxFrameRate {
			timings = append(timings, t)
		}
	}
	if s.SampleRate = stated; timings == nil {
		w.checkSharedRate(s, v, label)
		return
	}
	sampling := clock.Pick(cmp.Or(label, leaf(v.name)), timings, -1).Settle("the time axis", w.given.SampleRate, stated)
	if stated == 0 || ratesDiffer(stated, sampling.Rate) || sampling.Grid.Interpolates() { // or else the stated rate is the more exact
		s.SampleRate = sampling.Rate
	}
	s.Warnings, w.noRate = append(s.Warnings, sampling.Warnings...), cmp.Or(sampling.NoRate, w.noRate)
	s.lay(sampling.Grid)
}

// checkSharedRate warns if a trace takes a rate that a signal of another length would take too.
func (w *workspace) checkSharedRate(s *Signal, v variable, label string) {
	if s.SampleRate == 0 || s.Trace == nil || w.given.SampleRate != 0 {
		return
	}
	n := float64(len(s.Trace))
	others := w.describing(v.name, func(other variable) bool {
		long := other.long()
		return other.home == v.home && len(long) > 0 && slices.Max(long) >= 4*minSamples && !other.rises && !other.isClock &&
			!slices.ContainsFunc(long, func(d int) bool { return !ratesDiffer(float64(d), n) })
	})
	for _, other := range others[:min(len(others), 8)] {
		if w.statedRate(&Signal{}, other, "") == s.SampleRate && w.timings(other, slices.Max(other.long())) == nil && !strings.ContainsAny(other.name, "{(") {
			s.warn("%.60s and %.60s differ in length, and the file does not say which has its rate of %.5g Hz; check it, or give --sample-rate",
				cmp.Or(label, v.name), other.name, s.SampleRate)
			return
		}
	}
}

// lay puts the samples or frames on a grid.
func (s *Signal) lay(g clock.Grid) {
	frames, bins := s.shape()
	switch {
	case g == nil:
	case s.Trace != nil:
		if g.Interpolates() { // between the two sides of a wrap there is nothing to interpolate
			s.unwrap("the trace")
		}
		s.Trace = g.Take(s.Trace)
	case len(g) > maxStretch*frames:
		s.warn("the time axis leaps too far for its gaps to be kept; the frames are taken as evenly spaced, and later times are wrong")
	case s.RF != nil:
		s.RF = layFrames(g, s.RF, slices.Repeat([]float64{math.NaN()}, bins), func(x float64) float64 { return x })
	default:
		s.Baseband = layFrames(g, s.Baseband, slices.Repeat([]complex128{cmplx.NaN()}, bins), func(x float64) complex128 { return complex(x, 0) })
	}
}

func layFrames[T sample](g clock.Grid, frames [][]T, blank []T, weight func(float64) T) [][]T {
	laid := make([][]T, len(g))
	for i, at := range g {
		switch row, part := math.Modf(at); {
		case math.IsNaN(at):
			laid[i] = blank
		case part == 0:
			laid[i] = frames[int(row)]
		default:
			for k, x := range frames[int(row)] {
				laid[i] = append(laid[i], x+weight(part)*(frames[int(row)+1][k]-x))
			}
		}
	}
	return laid
}
