package file

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets/internal/clock"
)

// The plain names of the variables that describe a radar, the most trusted first.
const (
	carrierNames = "fc carrier carrierfrequency centerfrequency centrefrequency carrierhz"
	firstNames   = "framestart rangeoffset rangestart"
	slopeNames   = "slope freqslope chirpslope"
	adcRateNames = "fsadc adcsamplerate adcrate fsfast fs samplerate"
)

var (
	rangeName   = regexp.MustCompile(`^(?:ranges?|dist|distances?)(?:axis|vector|vec)?(m|cm|mm)?$`)
	rangeScales = map[string]float64{"": 1, "m": 1, "cm": 1e-2, "mm": 1e-3}
)

const speedOfLight = 299792458 // metres a second

// radar returns the channel of a variable that holds a radar's frames. Its values
// decide whether they are chirps or range bins, and NAME:chirps and NAME:bins say so outright.
func (w *workspace) radar(v variable) channel {
	reading := func(name string, areChirps func(*Signal) bool) channel {
		return channel{name: name, load: func() (*Signal, error) { return w.frames(v) }, finish: func(s *Signal) {
			_, samples := s.shape()
			if !areChirps(s) || !s.rangeFFT() {
				samples = 0
			}
			w.place(s, v.name, samples)
		}}
	}
	w.alias(v.name+":chirps", reading(v.name+":chirps", func(*Signal) bool { return true }))
	w.alias(v.name+":bins", reading(v.name+":bins", func(*Signal) bool { return false }))
	ch := reading(v.name, func(s *Signal) bool {
		_, bins := s.shape()
		cube := len(v.long()) > 2
		if looksLikeChirps(s.complexFrames(), s.RF != nil, cube) {
			s.warn("all %d samples of a frame move alike, as in chirps, so the range FFT is taken; --channel %s:bins reads them as they are", bins, v.name)
			return true
		}
		if s.RF != nil && !cube && bins <= doubtfulColumns && w.given.BinLength == 0 && w.ranges(v.name, bins) == nil {
			s.warn("the matrix is read as a radar's frames of %d range bins; if it holds several channels, choose one, as by --channel %s", bins, v.column(0))
		}
		return false
	})
	w.alias(v.name, ch)
	return ch
}

// frames reads a matrix or a cube, turned as its axes or else its values say.
func (w *workspace) frames(v variable) (*Signal, error) {
	t, err := v.read()
	if err != nil {
		return nil, err
	}
	isTime := func(n int) bool {
		return slices.ContainsFunc(w.timings(v, n), func(t clock.Timing) bool { return t.Rate > 0 })
	}
	var s *Signal
	var axes []clock.Axis
	if len(v.long()) > 2 {
		s, err = t.frames(isTime)
	} else if m, failure := t.matrix(); failure == nil {
		s, axes = m.frames(func(frames, bins int) bool {
			return frames != bins && (w.rangeAxis(v.name, bins) != nil || isTime(frames))
		})
	} else {
		err = failure
	}
	if err != nil {
		return nil, fmt.Errorf("variable %q: %w", v.name, err)
	}
	w.time(s, v, "", axes)
	return s, nil
}

// place sets the ranges and the carrier. samples are those of a chirp, if s was made of chirps.
func (w *workspace) place(s *Signal, name string, samples int) {
	_, bins := s.shape()
	s.Ranges, s.Carrier = w.ranges(name, bins), w.number(name, carrierNames, 1e8, 1e12)
	if samples == 0 || s.Ranges != nil {
		return
	}
	if all := w.rangeAxis(name, samples); all != nil {
		s.Ranges = all[:bins]
	} else if slope, rate := w.number(name, slopeNames, 1e9, 1e16), w.number(name, adcRateNames, maxFrameRate, 1e9); slope > 0 && rate > 0 {
		s.Ranges = axis(0, speedOfLight*rate/(2*slope*float64(samples)), bins)
	}
}

// ranges returns the metres to each bin of the named signal, or nil.
func (w *workspace) ranges(name string, bins int) []float64 {
	metres := w.rangeAxis(name, bins)
	if step := w.number(name, "binlength", 1e-4, 10); metres == nil && step > 0 {
		return axis(w.number(name, firstNames, -1e3, 1e3), step, bins)
	}
	return metres
}

// rangeAxis returns a range axis of n values in metres, or nil. One that counts
// in whole numbers and names no unit may be an index, and is passed over.
func (w *workspace) rangeAxis(name string, n int) []float64 {
	scale := func(v variable) float64 {
		match := rangeName.FindStringSubmatch(plain(v.name))
		if match == nil || len(v.values) != n || !v.rises || !finite(v.values[n-1]-v.values[0]) {
			return 0
		}
		unit := cmp.Or(match[1], w.unitOf(v))
		if unit == "" && !slices.ContainsFunc(v.values, func(x float64) bool { return x != math.Trunc(x) }) {
			return 0
		}
		return rangeScales[unit]
	}
	found := w.describing(name, func(v variable) bool { return scale(v) > 0 })
	if found == nil {
		return nil
	}
	metres := slices.Clone(found[0].values)
	floats.Scale(scale(found[0]), metres)
	return metres
}

// complexFrames returns the frames of s, which for RF are a copy.
func (s *Signal) complexFrames() [][]complex128 {
	frames := s.Baseband
	for _, frame := range s.RF {
		frames = append(frames, join(frame, make([]float64, len(frame))))
	}
	return frames
}

// rangeFFT turns frames that are chirps into range profiles, as for a capture,
// and reports whether they were long enough for that.
func (s *Signal) rangeFFT() bool {
	profiles := transformed(s.complexFrames())
	if profiles == nil {
		return false
	}
	var halves sides
	for i, profile := range profiles {
		if halves.add(profile); s.RF != nil {
			profiles[i] = profile[:len(profile)/2] // the other half mirrors it
		}
	}
	if halves.swapped() {
		s.warn("nearly all echoes lie in the far half of the range, as when I and Q are swapped; the range may be wrong")
	}
	s.Baseband, s.RF = profiles, nil
	return true
}
