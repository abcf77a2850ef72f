// Package multiscale describes a waveform of any length by a fixed list of features
// that do not depend on its offset, sign or phase. It is the front end of the
// compact model; docs/compact.md lists the numbers.
package multiscale

import (
	"slices"

	"github.com/respbench/respbench/dsp"
)

// Size is the number of features.
const Size = bands*scaleChannels + instants*timeChannels

// faintest is the floor of a trace's level: about a thousandth of the usual size.
const faintest = -7

// Describe returns the features of a trace whose window was as long as the bank's.
func (b *Bank) Describe(t Trace) []float32 {
	t.Level = max(t.Level, faintest)
	x := dsp.Detrend(t.along)
	return slices.Concat(b.byScale(t, x), byTime(t, x))
}
