package show

import (
	"fmt"
	"maps"
	"slices"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/report"
)

// Steps displays the named stages of a paper's method, or all if none is named,
// on a recording that is simulated from the master seed of [Run].
func Steps(paper *experiments.Experiment, names ...string) {
	stagePlots(Must(steps(paper, names)), "Simulated data.")
}

func stagePlots(stages []experiments.Stage, note string) {
	var plots []report.Plot
	for _, s := range stages {
		p := report.StagePlot(s)
		p.Note = note
		plots = append(plots, p)
	}
	newOutput().png(Must(montage(plots)))
}

func steps(paper *experiments.Experiment, names []string) ([]experiments.Stage, error) {
	if paper.Stages == nil {
		return nil, fmt.Errorf("the experiment %s has no stages", paper.Name)
	}
	seed, err := masterSeed()
	if err != nil {
		return nil, err
	}
	all, err := paper.Stages(seed)
	if err != nil || len(names) == 0 {
		return all, err
	}
	var choices []string
	for _, s := range all {
		choices = append(choices, s.Name)
	}
	var named []experiments.Stage
	for _, name := range names {
		i := slices.Index(choices, name)
		if i < 0 {
			return nil, &experiments.ChoiceError{What: "stage", Name: name, Choices: choices}
		}
		named = append(named, all[i])
	}
	return named, nil
}

// Signals displays named signals, sampled at rate hertz from time 0, in one plot.
// label says what their values are, with the unit.
func Signals(title, label string, rate float64, signals map[string][]float64) {
	newOutput().png(Must(stagesPNG([]experiments.Stage{Must(signalStage(title, label, rate, signals))})))
}

func signalStage(title, label string, rate float64, signals map[string][]float64) (experiments.Stage, error) {
	s := experiments.Stage{Name: "signals", Title: title, X: experiments.Axis{Label: "time (s)"}, Y: experiments.Axis{Label: label}}
	if !(rate > 0) {
		return s, fmt.Errorf("the sample rate must be above 0 Hz, not %g", rate)
	}
	for _, name := range slices.Sorted(maps.Keys(signals)) {
		line := experiments.Line{Name: name, Y: signals[name]}
		for i := range line.Y {
			line.X = append(line.X, float64(i)/rate)
		}
		s.Lines = append(s.Lines, line)
	}
	return s, nil
}

func stagesPNG(stages []experiments.Stage) ([]byte, error) {
	var plots []report.Plot
	for _, s := range stages {
		plots = append(plots, report.StagePlot(s))
	}
	return montage(plots)
}
