package patterns

import (
	"fmt"

	"github.com/respbench/respbench/experiments"
)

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

// report returns the rows of the search's table: what the validation side made
// the algorithms choose, and the test scores of each depth and each winner.
func (s search) report(o outcome) (rows []experiments.Row) {
	scored := func(variant string, trials ...trial) {
		rows = append(rows, experiments.Row{Model: "cnn", Variant: variant, From: s.rows(trials)})
	}
	found := func(variant string, findings ...experiments.Finding) {
		rows = append(rows, experiments.Row{Model: "cnn", Variant: variant, Findings: findings})
	}

	var means []experiments.Finding
	trained := 0
	for i, candidates := range o.candidates {
		name := fmt.Sprint("depth-", i+1)
		scored(name, trialsOf(candidates, 0)...)
		means = append(means, experiments.Finding{Metric: validationAccuracy.Of(name), Value: o.means[i], N: len(candidates)})
		trained += len(candidates)
	}
	found("algorithm-1", append(means, experiments.Finding{Metric: bestDepthFound, Value: float64(o.depth), N: trained})...)

	for _, winner := range o.winners {
		scored(fmt.Sprintf("winner-%d-%v", winner.repeat+1, winner.architecture), winner)
	}
	scored("winners", o.winners...)
	found("algorithm-2", rangeFindings(o.winners)...)
	found("candidates", rangeFindings(trialsOf(o.candidates[o.depth-1], 0))...)

	found("budget",
		experiments.Finding{Metric: combinations, Value: float64(trained), N: trained + o.refused},
		experiments.Finding{Metric: overBudget, Value: float64(o.refused), N: trained + o.refused})
	return rows
}

// rangeFindings gives the ranges in the grid's values, however the networks were narrowed.
func rangeFindings(trials []trial) (findings []experiments.Finding) {
	add := func(m experiments.Metric, i interval) {
		findings = append(findings,
			experiments.Finding{Metric: m.Of("low"), Value: float64(i.low), N: len(trials)},
			experiments.Finding{Metric: m.Of("high"), Value: float64(i.high), N: len(trials)})
	}
	r := rangesOf(trials)
	add(kernelSize, r.kernels)
	add(kernelCount, r.filters)
	add(denseUnits, r.units)
	return findings
}
