// Package chest finds the chest in a recording, and follows its motion.
//
// The range is chosen by how much its motion looks like breathing through time,
// so that neither a strong static echo nor someone walking past wins it. The
// phase is taken about the centre of the arc that the echo draws, since clutter
// moves that centre off the origin.
package chest

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/respbench/respbench/datasets/file"
)

// A Trace is the motion at one range, or a belt's signal. NaN marks a gap.
type Trace struct {
	SampleRate float64
	Motion     []float64    // a radar's unwrapped phase in radians, or else the signal in its own unit
	IQ         []complex128 // the baseband at that range; nil without a radar's I and Q
	Range      float64      // metres; NaN if not known
	Carrier    float64      // of the radar, in hertz; zero if not known

	// Bin is the range's index in a frame of the signal, or -1 if the signal has
	// no bins to choose from. Where the chest moved between ranges, Range and Bin
	// are those at which it breathed longest. Where a weaker echo of the chest is
	// far more regular than its own, Motion and IQ are that echo's.
	Bin int
}

// Find returns the trace at the range where something most likely breathes. It
// returns one for an empty room too, and does not judge it. A signal that is a
// trace already is copied. Time and memory are linear in the signal's size. It
// looks only at the bins of s.Search, if that is set.
//
// The range is chosen afresh about every two minutes. Motion is the way that
// the echo travels along its arc, over the arc's usual radius: the phase, while
// the echo keeps its strength. Where the arc is too short to show its centre,
// Motion is proportional to the phase, but its scale and sign are a guess.
func Find(s *file.Signal) (*Trace, error) {
	if !(s.SampleRate > 0) || math.IsInf(s.SampleRate, 0) {
		return nil, fmt.Errorf("the sample rate is %g, and must be positive", s.SampleRate)
	}
	t := &Trace{SampleRate: s.SampleRate, Range: math.NaN(), Carrier: s.Carrier, Bin: -1}
	frames, stride := s.Baseband, 1
	var err error
	switch {
	case len(s.RF) > 0:
		if err = checkFrames(s.RF, s.Ranges); err == nil {
			frames, stride, err = baseband(s.RF, s.Search)
		}
	case len(s.Baseband) > 0:
		err = checkFrames(s.Baseband, s.Ranges)
	default:
		t.Motion = slices.Clone(s.Trace)
		for i, v := range t.Motion {
			if math.IsInf(v, 0) {
				t.Motion[i] = math.NaN()
			}
		}
		return t, nil
	}
	if err != nil {
		return nil, err
	}
	several, first := len(frames[0]) > 1, 0
	if s.Search != nil {
		if frames, first, err = crop(frames, s.Search, stride); err != nil {
			return nil, err
		}
	}
	d, err := newDemodulator(s.SampleRate, len(frames))
	if err != nil {
		return nil, err
	}
	stays, bin := follow(frames, d)
	for _, stay := range stays {
		t.IQ = append(t.IQ, column(frames[stay.from:stay.to], stay.bin)...)
	}
	t.Motion = d.motion(t.IQ, stays)
	if bin = (first + bin) * stride; s.Search != nil && s.Search.Numbers != nil {
		t.Bin = s.Search.Numbers[bin]
	} else if several {
		t.Bin = bin
	}
	if s.Ranges != nil {
		t.Range = s.Ranges[bin]
	}
	return t, nil
}

// crop returns the searched part of frames that hold one bin in every stride,
// and the index at which that part starts.
func crop(frames [][]complex128, search *file.Search, stride int) (cropped [][]complex128, first int, err error) {
	first, last := (search.First+stride-1)/stride, search.Last/stride
	if search.First < 0 || search.First > search.Last || last >= len(frames[0]) || search.Numbers != nil && len(search.Numbers) <= search.Last {
		return nil, 0, fmt.Errorf("the bins %d to %d, which are to be searched, are not in the frames", search.First, search.Last)
	}
	cropped = make([][]complex128, len(frames))
	for i, frame := range frames {
		cropped[i] = frame[first : last+1]
	}
	return cropped, first, nil
}

func checkFrames[T any](frames [][]T, ranges []float64) error {
	bins := len(frames[0])
	if bins == 0 {
		return errors.New("the frames have no range bins")
	}
	if ranges != nil && len(ranges) != bins {
		return fmt.Errorf("there are %d ranges for %d bins", len(ranges), bins)
	}
	for i, frame := range frames {
		if len(frame) != bins {
			return fmt.Errorf("frame %d has %d bins, and the first has %d", i, len(frame), bins)
		}
	}
	return nil
}

// column returns one bin of each frame, with NaN for what is not finite.
func column(frames [][]complex128, bin int) []complex128 {
	iq := make([]complex128, len(frames))
	for i, frame := range frames {
		if iq[i] = frame[bin]; !known(iq[i]) {
			iq[i] = cmplx.NaN()
		}
	}
	return iq
}

// known reports whether z is finite.
func known(z complex128) bool {
	return math.Abs(real(z)) <= math.MaxFloat64 && math.Abs(imag(z)) <= math.MaxFloat64
}

func power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// median sorts x, and is 0 if x is empty.
func median(x []float64) float64 {
	if len(x) == 0 {
		return 0
	}
	slices.Sort(x)
	return x[(len(x)-1)/2]
}
