package dsp

import (
	"math"
	"math/cmplx"
)

// Unwrap adds multiples of 2π to phase so that no step from one sample to the next exceeds π, as numpy.unwrap does.
// A sample that is not finite stays so, and the step is taken across it.
func Unwrap(phase []float64) []float64 {
	out := make([]float64, len(phase))
	var u unwrapper
	for i, p := range phase {
		out[i] = u.next(p)
	}
	return out
}

// Arctangent demodulates I + iQ samples: it returns the unwrapped angle of each about centre, the static part of the
// echo, which is 0 or comes from FitCircle. At wavelength λ, a radian is λ/4π of movement, and a movement of more
// than λ/4 between samples is lost.
func Arctangent(iq []complex128, centre complex128) []float64 {
	out := make([]float64, len(iq))
	var u unwrapper
	for i, z := range iq {
		out[i] = u.next(cmplx.Phase(z - centre))
	}
	return out
}

// unwrapper unwraps a phase one sample at a time. It counts whole turns, so rounding errors do not add up.
type unwrapper struct {
	started     bool
	last, turns float64
}

func (u *unwrapper) next(phase float64) float64 {
	if !isFinite(phase) {
		return phase
	}
	if step := phase - u.last; u.started && math.Abs(step) > math.Pi {
		u.turns -= math.Copysign(math.Ceil(math.Abs(step)/(2*math.Pi)-0.5), step)
	}
	u.started, u.last = true, phase
	return phase + 2*math.Pi*u.turns
}
