package main

import (
	"math"
	"sort"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/simulate"
)

// The classes of pretraining. An event is of one of four kinds and in one of three places,
// and a window without one is classed by its rate.
const (
	hold = iota * places
	obstruction
	cough
	movement
	thing   // that moves and does not breathe
	slowest = thing + 1
	classes = slowest + rateSteps
)

// The places of an event in a window.
const (
	throughout = iota
	atCentre
	aside
	places
)

// Rates are counted in cycles a sample, as the features' frequencies are, in quarters of an octave.
const (
	lowestRate     = 0.004
	stepsPerOctave = 4
	rateSteps      = 20
)

// classOf returns the class of a window that is sampled at rate, in hertz.
func classOf(m *simulate.Motion, w datasets.Span, rate float64) int {
	class, longest, centre := -1, 0.15, (w.Start+w.End)/2
	for _, e := range m.Events {
		kind, ok := kindOf(e.Episode)
		share := (min(e.End, w.End) - max(e.Start, w.Start)) / (w.End - w.Start)
		switch {
		case !ok:
		case share > 0.85:
			return kind + throughout
		case e.Start <= centre && centre < e.End:
			return kind + atCentre
		case share > longest:
			class, longest = kind+aside, share
		}
	}
	if class >= 0 {
		return class
	}
	perSample := (breathsBy(m.Breaths, w.End) - breathsBy(m.Breaths, w.Start)) / (w.End - w.Start) / rate
	return slowest + int(min(stepsPerOctave*math.Log2(max(perSample/lowestRate, 1)), rateSteps-1))
}

// kindOf returns false for breathing.
func kindOf(e simulate.Episode) (kind int, ok bool) {
	switch e.(type) {
	case simulate.CentralApnea:
		return hold, true
	case simulate.ObstructiveApnea:
		return obstruction, true
	case simulate.Cough:
		return cough, true
	case simulate.Move:
		return movement, true
	}
	return 0, false
}

// breathsBy counts breaths up to a time, with their fractions. The first and last go on beyond the marks.
func breathsBy(marks []float64, t float64) float64 {
	if len(marks) < 2 {
		return 0
	}
	i := min(max(sort.SearchFloat64s(marks, t), 1), len(marks)-1)
	return float64(i) + (t-marks[i])/(marks[i]-marks[i-1])
}
