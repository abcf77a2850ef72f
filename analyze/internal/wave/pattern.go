package wave

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/internal/multiscale"
)

// The classes of the pattern network.
const (
	Nothing = iota
	Motion
	Bradypnea
	Eupnea
	Tachypnea
	Patterns // their number
)

// PatternOf returns the class of a rate, with the borders of the patterns experiment.
func PatternOf(perMinute float64) int {
	switch {
	case perMinute < 12:
		return Bradypnea
	case perMinute <= 20:
		return Eupnea
	}
	return Tachypnea
}

// Features returns the pattern network's input, or nil if the window has no
// peak. No feature depends on the trace's scale, offset or sign.
func (w *Window) Features() []float32 {
	if len(w.Peaks) == 0 {
		return nil
	}
	var f multiscale.Features
	// The spectrum: finely where breathing lies, and coarsely above.
	for low := 0.0; low < 48; low += 1.5 {
		share := w.share(low, low+1.5)
		f.Add(math.Log(share+1e-4), math.Sqrt(share))
	}
	for low := 48.0; low < 280; low *= 1.2 {
		f.Add(math.Log(w.share(low, 1.2*low) + 1e-5))
	}
	// The two strongest rhythms, and whether they recur.
	for _, p := range []Peak{w.Peaks[0], w.Peaks[min(1, len(w.Peaks)-1)]} {
		r := p.PerMinute
		f.Add(math.Log(r), p.Share, math.Log(p.Share+1e-4), p.Share/(w.share(r/2, 2*r)+1e-4))
		f.Add(math.Sqrt(w.share(0.4*r, 0.6*r)), math.Sqrt(w.share(1.8*r, 2.2*r)), math.Sqrt(w.share(2.8*r, 3.2*r)))
		for _, cycles := range []float64{0.5, 1, 1.5, 2, 3} {
			f.Add(w.Likeness(cycles * 60 / r))
		}
	}
	// Whether the motion is even through time, and its shape.
	slowSteps := floats.SubTo(make([]float64, len(w.steps)), w.slow[1:], w.slow[:len(w.steps)])
	for _, x := range [][]float64{w.steps, slowSteps, w.slow} {
		const parts = 8
		whole, sizes := multiscale.RMS(x)+1e-3*silence, make([]float64, parts)
		for i := range sizes {
			sizes[i] = math.Log(multiscale.RMS(x[i*len(x)/parts:(i+1)*len(x)/parts])/whole + 0.01)
		}
		slices.Sort(sizes)
		var third, fourth float64
		for _, v := range x {
			v /= whole
			third, fourth = third+v*v*v/float64(len(x)), fourth+v*v*v*v/float64(len(x))
		}
		f.Add(sizes...)
		f.Add(math.Asinh(math.Abs(third)), math.Log(fourth+0.1))
	}
	f.Add(w.Seconds())
	return append(f, w.multiscaleFeatures()...)
}

// banks holds the multiscale features' wavelets for each whole number of seconds.
var banks [Longest/Rate + 1]struct {
	once sync.Once
	*multiscale.Bank
}

// multiscaleFeatures returns the compact model's description of the window's whole seconds, without their size.
func (w *Window) multiscaleFeatures() []float32 {
	seconds := len(w.x) / Rate
	bank := &banks[seconds]
	bank.once.Do(func() { bank.Bank = multiscale.NewBank(seconds * Rate) })
	var x multiscale.Features
	x.Add(dsp.RemoveMean(w.x[:seconds*Rate])...)
	t := multiscale.NewTrace(x, 1)
	t.Level = 0
	return bank.Describe(t)
}
