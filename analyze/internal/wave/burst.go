package wave

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/internal/multiscale"
)

// The classes of the burst network.
const (
	Calm = iota
	Movement
	Cough
	Bursts // their number
)

const (
	cell = Rate / 2 // samples

	// A second is compared with the usual level in so many cells on its livelier
	// side. That level is taken afresh every few cells.
	context, refresh = 80, 10
	// A second is a burst if it is so many times faster, or rougher, than usual.
	faster, rougher = 1.7, 2.5
)

// cells hold the root mean square, in each half second, of Slow's steps and of what Slow lacks.
type cells struct {
	speed, roughness           []float64
	usualSpeed, usualRoughness []float64 // one for every refresh cells
}

func newCells(w *Wave) (c cells) {
	var steps, rest [cell]float64
	for from := 0; from+cell <= len(w.X); from += cell {
		for j := range cell {
			i := from + j
			steps[j], rest[j] = w.Slow[i]-w.Slow[max(i-1, 0)], w.X[i]-w.Slow[i]
		}
		c.speed, c.roughness = append(c.speed, multiscale.RMS(steps[:])), append(c.roughness, multiscale.RMS(rest[:]))
	}
	c.usualSpeed, c.usualRoughness = usual(c.speed, w.Known), usual(c.roughness, w.Known)
	return c
}

func usual(x []float64, known []bool) (levels []float64) {
	var values []float64
	level := func(from, to int) float64 {
		// Near an end of the recording, the side reaches past the middle to keep its length.
		from = max(min(from, len(x)-context), 0)
		to = min(max(to, context), len(x))
		values = values[:0]
		for i := from; i < to; i++ {
			if known[i*cell] {
				values = append(values, x[i])
			}
		}
		return Quantile(values, 0.65)
	}
	for i := refresh / 2; i < len(x)+refresh; i += refresh {
		levels = append(levels, max(level(i-context, i), level(i, i+context), silence))
	}
	return levels
}

// Burst returns the burst network's input for a second of the wave, counted
// from 0. It is nil unless the wave there stands out from the minute about it.
func (w *Wave) Burst(second int) []float32 {
	middle := 2*second + 1 // in cells
	if middle >= len(w.speed) || !w.Known[middle*cell] {
		return nil
	}
	peak := func(x []float64, from, to int) float64 {
		from = min(max(middle+from, 0), len(x)-1)
		return slices.Max(x[from:min(max(middle+to, from+1), len(x))])
	}
	speed, roughness := w.usualSpeed[middle/refresh], w.usualRoughness[middle/refresh]
	if peak(w.speed, -2, 2) < faster*speed && peak(w.roughness, -2, 2) < max(rougher*roughness, speed/4) {
		return nil
	}
	speed = max(speed, peak(w.speed, -10, 10)/30)
	var f multiscale.Features
	level := func(v float64) { f.Add(math.Log(min(v/speed, 100) + 0.03)) }
	level(roughness)
	for i := -10; i < 10; i++ {
		level(peak(w.speed, i, i+1))
		level(peak(w.roughness, i, i+1))
	}
	for i := 10; i < 40; i += 6 {
		level(peak(w.speed, i, i+6))
		level(peak(w.speed, -i-6, -i))
		level(peak(w.roughness, i, i+6))
		level(peak(w.roughness, -i-6, -i))
	}
	at := func(x []float64, i int) float64 { return x[min(max(middle*cell+i, 0), len(x)-1)] }
	steps := make([]float64, 5*Rate)
	var shift float64 // of the resting place
	for j := range steps {
		i := j - len(steps)/2
		steps[j] = (at(w.X, i+1) - at(w.X, i)) / speed
		shift += (at(w.Slow, 3*Rate+j) - at(w.Slow, -3*Rate-j)) / float64(len(steps))
	}
	level(math.Abs(shift) / Rate)
	// A sensor's sign is not known, so the fastest step is made to fall, as a cough's does.
	if floats.Max(steps) > -floats.Min(steps) {
		floats.Scale(-1, steps)
	}
	for _, s := range steps {
		f.Add(math.Asinh(s))
	}
	return f
}
