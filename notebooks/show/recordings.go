package show

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/sketch"
)

const sampleSeconds = 30

// Recordings plots the chest's motion in the first row of each of a manifest's
// labels, for up to 30 s and less its mean.
func Recordings(manifestPath string) {
	newOutput().png(Must(stagesPNG([]experiments.Stage{Must(samples(manifestPath))})))
}

func samples(manifestPath string) (experiments.Stage, error) {
	s := experiments.Stage{
		Name: "recordings", Title: "The start of each label's first row", X: sketch.Seconds,
		Y: experiments.Axis{Label: "phase (rad), or a trace's own unit"},
	}
	m, err := manifest.Read(manifestPath)
	if err != nil {
		return s, err
	}
	for _, row := range m.Rows {
		if slices.ContainsFunc(s.Lines, func(l experiments.Line) bool { return strings.EqualFold(l.Name, row.Label) }) {
			continue
		}
		line, err := sample(m, row)
		if err != nil {
			return s, fmt.Errorf("%s, row %d: %w", manifestPath, row.Number, err)
		}
		s.Lines = append(s.Lines, line)
	}
	return s, nil
}

func sample(m *manifest.Manifest, row manifest.Row) (experiments.Line, error) {
	signal, err := m.Open(row)
	if err != nil {
		return experiments.Line{}, err
	}
	trace, err := chest.Find(signal)
	if err != nil {
		return experiments.Line{}, err
	}
	at := func(seconds float64) int { return int(min(seconds*trace.SampleRate, float64(len(trace.Motion)))) }
	motion := slices.Clone(trace.Motion[at(row.Start):at(min(row.End, row.Start+sampleSeconds))])
	known := slices.DeleteFunc(slices.Clone(motion), math.IsNaN)
	if len(known) == 0 {
		return experiments.Line{}, fmt.Errorf("%s has no samples from %g s", row.File, row.Start)
	}
	mean := stat.Mean(known, nil)
	for i := range motion {
		motion[i] -= mean
	}
	return sketch.Samples(row.Label, motion, 0, trace.SampleRate), nil
}
