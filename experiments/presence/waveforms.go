package presence

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
)

// framesAveraged make one value of a waveform, which so has 3.4 a second.
const framesAveraged = 5

// waveforms are the fully connected network's inputs (sections 2.2.2 and
// 6.1.2): a window's phase about the clutter, which is the centre of its
// least-squares circle. Each has mean 0 and, unless it is flat, variance 1.
type waveforms struct{ At decisions }

// Extract implements [datasets.Features].
func (f waveforms) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	shape := []int{windowSeconds * frameRate / framesAveraged}
	return f.At.windows(d, master, shape, windowSeconds, func(iq []complex128) (func(int) ([]float32, error), error) {
		return func(end int) ([]float32, error) { return waveform(before(iq, end, windowSeconds)), nil }, nil
	})
}

func waveform(iq []complex128) []float32 {
	clutter, _ := moments(iq) // for samples on a line, which no circle fits
	if circle, err := dsp.FitCircle(iq); err == nil {
		clutter = circle.Centre
	}
	phase := dsp.Arctangent(iq, clutter)
	x := make([]float64, len(phase)/framesAveraged)
	for i := range x {
		x[i] = stat.Mean(phase[i*framesAveraged:(i+1)*framesAveraged], nil)
	}
	x = dsp.RemoveMean(x)
	if deviation := stat.PopStdDev(x, nil); deviation > 0 {
		floats.Scale(1/deviation, x)
	}
	return datasets.Float32s(x)
}
