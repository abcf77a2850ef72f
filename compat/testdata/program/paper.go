package main

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
)

func periodic() *experiments.Experiment {
	return &experiments.Experiment{
		Name:  "periodic",
		Title: "Cheyne-Stokes against steady breathing",
		Data:  []string{experiments.Simulated},
		Paper: experiments.RandomSplit{Train: 0.7},
		Tables: func(p experiments.Profile, _ string) []experiments.Table {
			people := cohort{People: experiments.ByProfile(p, 6, 20, 60), Seconds: 300}
			minute := depths{Seconds: 60, Part: 5}
			return []experiments.Table{{Name: "accuracy", Title: "two classifiers on a minute", Rows: []experiments.Row{
				{Model: "centroid", Source: people, Features: minute, New: newCentroid},
				{Model: "svm", Source: people, Features: minute, New: func() models.Model { return new(classic.SVM) }},
			}}}
		},
	}
}

// depths are how far the chest moves in each part of a window, sorted, over the greatest.
type depths struct{ Seconds, Part float64 }

func (f depths) Extract(d *datasets.Dataset, _ uint64) (*datasets.Windows, error) {
	windows := &datasets.Windows{Classes: classes, Shape: []int{int(f.Seconds / f.Part)}}
	for i, r := range d.Recordings {
		for _, span := range r.Spans {
			for _, w := range span.Cut(f.Seconds, f.Seconds) {
				var x []float64
				for _, part := range w.Cut(f.Part, f.Part) {
					x = append(x, stat.StdDev(part.Of(r.Channels[0].Samples, r.SampleRate), nil))
				}
				slices.Sort(x)
				floats.Scale(1/slices.Max(x), x)
				windows.Items = append(windows.Items, datasets.Window{
					Recording: i, Start: w.Start, End: w.End, Class: slices.Index(classes, w.Label), X: datasets.Float32s(x),
				})
			}
		}
	}
	return windows, nil
}
