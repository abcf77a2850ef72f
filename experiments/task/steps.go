package task

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/sketch"
)

// Steps shows the first window of each class in d: the range bins of its recording,
// if that has any; the task's waveform of that whole recording; and the window's.
func (t Task) Steps(d *datasets.Dataset, seed uint64) ([]sketch.Stage, error) {
	w, err := t.Features(nil).Extract(d, seed)
	if err != nil {
		return nil, err
	}
	recordings := d.Recordings
	if t.Sensor != nil {
		if recordings, err = t.Sensor.Sense(d, t.Waveform.Setup()); err != nil {
			return nil, err
		}
	}
	unit := "waveform"
	if w, ok := t.Waveform.(Waveform); ok && w.Channels[0] == manifest.Displacement && w.Gain == 1000 && !w.Normalise {
		unit = "displacement (mm)"
	}
	ranges := sketch.Stage{Name: "ranges", Title: "The radar's frames, less what stands still", Scale: "magnitude"}
	signal := sketch.OverTime("signal", "The signal of each window's whole recording", unit)
	input := sketch.OverTime("input", fmt.Sprintf("The models' inputs: %g s of that signal, less its mean", t.Seconds()), unit)
	for _, item := range Examples(w) {
		name, r := t.Classes[item.Class], d.Recordings[item.Recording]
		input.Lines = append(input.Lines, sketch.Samples(name, firstChannel(item.X, w.Shape), 0, float64(w.Shape[0])/t.Seconds()))
		if whole, ok := t.Waveform.(Waveform); ok {
			x, shape, err := whole.Encode(recordings[item.Recording], []datasets.Span{{End: r.Duration()}})
			if err != nil {
				return nil, err
			}
			signal.Lines = append(signal.Lines, sketch.Samples(fmt.Sprintf("%s, window from %g s", name, item.Start), firstChannel(x[0], shape), 0, whole.Rate))
		}
		if len(r.Frames) > 0 {
			ranges.X = sketch.Axis{Label: sketch.Seconds.Label, Last: r.Duration()}
			ranges.Y = sketch.Axis{Label: "range bin", Last: float64(len(r.Frames[0]) - 1)}
			ranges.Panels = append(ranges.Panels, sketch.HeatMap(r.Name, moving(r.Frames)))
		}
	}
	return slices.DeleteFunc([]sketch.Stage{ranges, signal, input}, func(s sketch.Stage) bool { return s.Lines == nil && s.Panels == nil }), nil
}

// Examples returns the first window of each class that has one, in the order of the classes.
func Examples(w *datasets.Windows) (examples []datasets.Window) {
	for class := range w.Classes {
		if i := slices.IndexFunc(w.Items, func(item datasets.Window) bool { return item.Class == class }); i >= 0 {
			examples = append(examples, w.Items[i])
		}
	}
	return examples
}

func firstChannel(x []float32, shape []int) (samples []float32) {
	for instant := range slices.Chunk(x, len(x)/shape[0]) {
		samples = append(samples, instant[0])
	}
	return samples
}

// moving returns each bin's distance from its mean, for up to about 200 frames.
func moving(frames [][]complex128) (rows [][]float64) {
	mean := make([]complex128, len(frames[0]))
	for _, frame := range frames {
		for bin, z := range frame {
			mean[bin] += z / complex(float64(len(frames)), 0)
		}
	}
	for n := 0; n < len(frames); n += len(frames)/200 + 1 {
		row := make([]float64, len(mean))
		for bin, z := range frames[n] {
			row[bin] = cmplx.Abs(z - mean[bin])
		}
		rows = append(rows, row)
	}
	return rows
}
