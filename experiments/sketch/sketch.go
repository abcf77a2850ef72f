// Package sketch describes plots as plain data: the steps of a method, and the
// pictures of a fitted model. It thins signals until they fit in a page, and
// package report draws them.
package sketch

import "github.com/respbench/respbench/datasets"

// Seconds is the time axis of lines.
var Seconds = Axis{Label: "time (s)"}

// mostPoints is about as many as a plot has pixels across.
const mostPoints = 600

// OverTime returns a stage of lines over time. y labels their values.
func OverTime(name, title, y string, lines ...Line) Stage {
	return Stage{Name: name, Title: title, X: Seconds, Y: Axis{Label: y}, Lines: lines}
}

// Samples returns samples that were taken at rate hertz from time start. Of more
// than 600 it keeps every second, third or so, unfiltered.
func Samples[T float32 | float64](name string, samples []T, start, rate float64) Line {
	line := Line{Name: name}
	for i := 0; i < len(samples); i += stride(len(samples)) {
		line.X = append(line.X, start+float64(i)/rate)
		line.Y = append(line.Y, float64(samples[i]))
	}
	return line
}

// Arc returns Q against I, thinned as [Samples] thins.
func Arc(name string, iq []complex128) Line {
	line := Line{Name: name}
	for i := 0; i < len(iq); i += stride(len(iq)) {
		line.X, line.Y = append(line.X, real(iq[i])), append(line.Y, imag(iq[i]))
	}
	return line
}

func stride(n int) int { return (n + mostPoints - 1) / mostPoints }

// Millimetres converts from metres.
func Millimetres(metres []float64) []float64 {
	x := make([]float64, len(metres))
	for i, v := range metres {
		x[i] = 1000 * v
	}
	return x
}

// HeatMap returns a heat map in which each row is one instant.
func HeatMap(caption string, rows [][]float64) Panel {
	panel := Panel{Caption: caption}
	for _, row := range rows {
		panel.Values = append(panel.Values, datasets.Float32s(row))
	}
	return panel
}
