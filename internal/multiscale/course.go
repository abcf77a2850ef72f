package multiscale

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	instants     = 64
	timeChannels = 8
)

// byTime describes a trace's course, in the shape {instants, timeChannels}: its
// position with and without slow motion; its speed; the envelopes of its steps,
// of their changes and of the steps across; the distance from the window's
// centre, whose class a window often has; and its size. x is the trace less its trend.
func byTime(t Trace, x []float64) []float32 {
	n := len(t.along)
	position, slow := smooth(x, 0.4*float64(n)/instants, 12)
	quick := floats.SubTo(slow, position, slow)
	speed, first, across := steps(position), steps(x), steps(t.across)
	second := steps(first)
	usualQuick, usualSpeed := RMS(quick)+tiny, RMS(speed)+tiny

	f := make(Features, 0, instants*timeChannels)
	for i := range instants {
		p, from := middle(i, instants, n), i*n/instants
		envelope := func(x []float64, floor float64) float64 {
			return math.Log(RMS(x[from:max((i+1)*n/instants, from+1)])/usualSpeed + floor)
		}
		f.Add(at(position, p), math.Asinh(at(quick, p)/usualQuick), math.Asinh(at(speed, p)/usualSpeed))
		f.Add(envelope(first, 0.1), envelope(second, 0.03), envelope(across, 0.03))
		f.Add(math.Abs(float64(i)/(instants-1)-0.5), t.Level+math.Log(max(usualSpeed, 1e-3)))
	}
	return f
}
