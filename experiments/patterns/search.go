package patterns

import (
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

const (
	// The paper searches on 200 windows of each class, and trains on six in ten.
	searchPerClass = 200
	searchTraining = searchPerClass * 6 / 10

	// bytesPerWeight holds a weight, its gradient and Adam's two moments, as float32.
	bytesPerWeight = 16
)

// A budget bounds a search of one data set under one protocol.
type budget struct {
	draws   int     // combinations of each depth
	repeats int     // Algorithm 2's N
	seconds float64 // of one core for all trainings, by the trainer's estimate and without compiling
	mib     int     // for one network's weights, gradients and moments
}

// A search runs Algorithms 1 and 2 on combinations drawn from a grid.
type search struct {
	grid grid
	budget
	recipe   recipe
	source   datasets.Source
	features windows
}

// trainings counts Algorithm 1's and Algorithm 2's, whose first repeat is among the former.
func (s search) trainings() int { return s.draws * (s.grid.depths + s.repeats - 1) }

// fits reports whether a keeps to the memory, and to one training's share of the
// time. It reads no clock, so a search is the same on every machine.
func (s search) fits(a architecture) bool {
	network, shape, classes := s.recipe.cnn(a), []int{s.features.frames(), 1}, s.features.Classes
	weights, err := network.Parameters(shape, classes)
	return err == nil && weights*bytesPerWeight <= s.mib<<20 &&
		network.EstimateSeconds(shape, classes, searchTraining*classes) <= s.seconds/float64(s.trainings())
}

func (s search) rows(trials []trial) []experiments.Row {
	rows := make([]experiments.Row, len(trials))
	for i, t := range trials {
		rows[i] = experiments.Row{
			Model: "cnn", Variant: t.String(), Repeat: t.repeat, Source: s.source, Features: s.features,
			New: func() models.Model { return s.recipe.cnn(t.architecture) }, Validate: true,
		}
	}
	return rows
}

// run implements [experiments.Search]. Its rows are the mean test score of each
// depth and of the winners, and what the validation side made the algorithms choose.
func (s search) run(master uint64, try func([]experiments.Row) ([]float64, error)) ([]experiments.Row, error) {
	evaluate := func(trials []trial) ([]float64, error) { return try(s.rows(trials)) }

	var candidates [][]architecture
	drawn, refused := 0, 0
	for depth := 1; depth <= s.grid.depths; depth++ {
		kept, over, err := s.grid.draw(depth, s.draws, s.fits, seed.Rand(master, "depth", depth))
		if err != nil {
			return nil, err
		}
		candidates, drawn, refused = append(candidates, kept), drawn+len(kept), refused+over
	}
	depth, means, err := bestDepth(candidates, evaluate)
	if err != nil {
		return nil, err
	}
	best, err := bestRanges(candidates[depth-1], s.repeats, evaluate)
	if err != nil {
		return nil, err
	}

	var rows []experiments.Row
	var depths []experiments.Finding
	for i, c := range candidates {
		name := fmt.Sprint("depth-", i+1)
		rows = append(rows, experiments.Row{Model: "cnn", Variant: name, From: s.rows(trialsOf(c, 0))})
		depths = append(depths, experiments.Finding{Metric: validationAccuracy.Of(name), Value: means[i], N: len(c)})
	}
	depths = append(depths, experiments.Finding{Metric: bestDepthFound, Value: float64(depth), N: drawn})
	return append(rows,
		experiments.Row{Model: "cnn", Variant: "algorithm-1", Findings: depths},
		experiments.Row{Model: "cnn", Variant: "winners", From: s.rows(best.winners)},
		experiments.Row{Model: "cnn", Variant: "algorithm-2", Findings: best.findings()},
		experiments.Row{Model: "cnn", Variant: "budget", Findings: []experiments.Finding{
			{Metric: combinations, Value: float64(drawn), N: drawn + refused},
			{Metric: overBudget, Value: float64(refused), N: drawn + refused},
		}},
	), nil
}

// The names of a search's findings.
const (
	validationAccuracy experiments.Metric = "validation_accuracy" // a depth's mean, from 0 to 1
	bestDepthFound     experiments.Metric = "best_depth"
	kernelSize         experiments.Metric = "kernel_size"
	kernelCount        experiments.Metric = "kernel_count"
	denseUnits         experiments.Metric = "dense_units"
	combinations       experiments.Metric = "combinations_trained"
	overBudget         experiments.Metric = "combinations_over_budget" // drawn, and not trained
)

// findings gives the ranges in the grid's values, however the networks were narrowed.
func (o optimum) findings() (findings []experiments.Finding) {
	add := func(m experiments.Metric, i interval) {
		findings = append(findings,
			experiments.Finding{Metric: m.Of("low"), Value: float64(i.low), N: len(o.winners)},
			experiments.Finding{Metric: m.Of("high"), Value: float64(i.high), N: len(o.winners)})
	}
	add(kernelSize, o.kernels)
	add(kernelCount, o.filters)
	add(denseUnits, o.units)
	return findings
}
