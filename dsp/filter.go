package dsp

import (
	"fmt"
	"slices"
)

// Filter is a recursive filter held as second-order sections. LowPass, HighPass and BandPass design one.
// It keeps no state between calls and is safe for concurrent use. The zero Filter passes everything.
// A NaN in the input spoils all the output that depends on it: see FillGaps.
type Filter struct {
	sections []section
	poles    int
}

// section is (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²).
type section struct{ b0, b1, b2, a1, a2 float64 }

// Causal filters x forwards, starting from rest, as scipy.signal.sosfilt does.
func (f Filter) Causal(x []float64) []float64 {
	y := slices.Clone(x)
	f.run(y, 0)
	return y
}

// ZeroPhase filters x forwards and then backwards, which squares the gain and cancels the delay, as
// scipy.signal.sosfiltfilt does. Each end is first extended by 3·(poles+1) samples of its point reflection; x must be
// longer than that. The extension is short, so expect transients at both ends for a few periods of the lowest cutoff.
func (f Filter) ZeroPhase(x []float64) ([]float64, error) {
	n, pad := len(x), 3*(f.poles+1)
	if n <= pad {
		return nil, fmt.Errorf("dsp: zero-phase filtering with %d poles needs more than %d samples, not %d", f.poles, pad, n)
	}
	y := make([]float64, n+2*pad)
	copy(y[pad:], x)
	for i := 1; i <= pad; i++ {
		y[pad-i] = 2*x[0] - x[i]
		y[pad+n-1+i] = 2*x[n-1] - x[n-1-i]
	}
	for range 2 {
		f.run(y, y[0])
		slices.Reverse(y)
	}
	return y[pad : pad+n : pad+n], nil
}

// run filters x in place, as if the input had always stood at level before it.
//
// One section's recursion is bound by latency, so several go through each pass over x and overlap in the processor.
func (f Filter) run(x []float64, level float64) {
	for group := range slices.Chunk(f.sections, 4) {
		stages := [4]stage{1: {section: section{b0: 1}}, 3: {section: section{b0: 1}}}
		for i, s := range group {
			out := level * (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2)
			stages[i] = stage{s, out - s.b0*level, s.b2*level - s.a2*out}
			level = out
		}
		if len(group) <= 2 {
			runTwo(x, &stages)
		} else {
			runFour(x, &stages)
		}
	}
}

// stage is a section with its initial state, in transposed direct form II.
type stage struct {
	section
	u, v float64
}

// step advances the state (u, v) by the input x and returns the output and the new state.
func (s *section) step(x, u, v float64) (float64, float64, float64) {
	y := s.b0*x + u
	return y, s.b1*x + v - s.a1*y, s.b2*x - s.a2*y
}

func runTwo(x []float64, s *[4]stage) {
	u0, v0, u1, v1 := s[0].u, s[0].v, s[1].u, s[1].v
	for i, y := range x {
		y, u0, v0 = s[0].step(y, u0, v0)
		x[i], u1, v1 = s[1].step(y, u1, v1)
	}
}

func runFourPortable(x []float64, s *[4]stage) {
	for i, y := range x {
		y, s[0].u, s[0].v = s[0].step(y, s[0].u, s[0].v)
		y, s[1].u, s[1].v = s[1].step(y, s[1].u, s[1].v)
		y, s[2].u, s[2].v = s[2].step(y, s[2].u, s[2].v)
		x[i], s[3].u, s[3].v = s[3].step(y, s[3].u, s[3].v)
	}
}
