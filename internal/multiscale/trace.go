package multiscale

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/dsp"
)

// Shortest is the least number of samples in a window.
const Shortest = 4

// A longer window is averaged down.
const longest = 320

// A Trace is a window without its offset, phase, sign and size.
type Trace struct {
	// Level is the logarithm of the size that was taken out, and −∞ if the window is
	// flat. Before [Bank.Describe], make it relative to a usual size, or zero.
	Level float64

	along  []float64 // the motion, with mean 0 and, unless it is flat, mean square 1
	across []float64 // what I and Q do at right angles to it, on the same scale
	arc    float64   // the deviation of the angle, in radians, if I and Q trace an arc
}

// NewTrace takes one channel, or two that are I and Q, interleaved.
func NewTrace(window []float32, channels int) Trace {
	var t Trace
	if channels == 2 {
		t = demodulate(window)
	} else {
		t.along, t.across = make([]float64, len(window)), make([]float64, len(window))
		for i, v := range window {
			t.along[i] = float64(v)
		}
	}
	t.along, t.across = dsp.RemoveMean(shorten(t.along)), dsp.RemoveMean(shorten(t.across))
	if slices.Min(t.along) == slices.Max(t.along) {
		clear(t.along)
		clear(t.across)
		t.Level = math.Inf(-1)
		return t
	}
	size := RMS(t.along)
	t.Level = math.Log(size)
	floats.Scale(1/size, t.across)

	// A sensor's sign is not known, so the trace is turned to have a positive skew.
	var skew float64
	for _, v := range dsp.Detrend(t.along) {
		skew += v * v * v
	}
	floats.Scale(math.Copysign(1/size, skew), t.along)
	return t
}

// UsualLevel returns the median level of the traces that are not flat, or 0 if all are.
func UsualLevel(traces []Trace) float64 {
	var levels []float64
	for _, t := range traces {
		if !math.IsInf(t.Level, -1) {
			levels = append(levels, t.Level)
		}
	}
	if len(levels) == 0 {
		return 0
	}
	slices.Sort(levels)
	return levels[len(levels)/2]
}

// demodulate follows I and Q along a circle where one plainly fits, and
// otherwise along the line on which they move fastest. A short arc's centre is
// too uncertain to use, and speed weighs breathing above the body's slow sway.
func demodulate(window []float32) Trace {
	const lag = 3 // samples over which speed is taken, so that noise counts for less
	iq := make([]complex128, len(window)/2)
	var moment complex128
	for i := range iq {
		iq[i] = complex(float64(window[2*i]), float64(window[2*i+1]))
		if i >= lag {
			step := iq[i] - iq[i-lag]
			moment += step * step
		}
	}
	t := Trace{along: make([]float64, len(iq)), across: make([]float64, len(iq))}
	turn := cmplx.Rect(1, -cmplx.Phase(moment)/2)
	for i, z := range iq {
		t.along[i], t.across[i] = real(z*turn), imag(z*turn)
	}
	circle, err := dsp.FitCircle(iq)
	if err != nil || circle.Residual >= min(stat.PopStdDev(t.across, nil)/2, circle.Radius/4) {
		return t
	}
	t.along = dsp.Arctangent(iq, circle.Centre)
	t.arc = stat.PopStdDev(t.along, nil)
	floats.Scale(circle.Radius, t.along)
	for i, z := range iq {
		t.across[i] = cmplx.Abs(z - circle.Centre)
	}
	return t
}

// group returns how many of a window's samples make one of its trace.
func group(length int) int { return (length + longest - 1) / longest }

func shorten(x []float64) []float64 {
	size := group(len(x))
	if size == 1 {
		return x
	}
	means := make([]float64, len(x)/size)
	for i := range means {
		means[i] = stat.Mean(x[i*size:(i+1)*size], nil)
	}
	return means
}
