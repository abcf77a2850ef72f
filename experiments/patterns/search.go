package patterns

import (
	"fmt"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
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
	draws           int     // combinations of each depth
	repeats         int     // Algorithm 2's N
	multiplications float64 // for all trainings
	mib             int     // for one network's state: weights, gradients and moments
}

// A search runs Algorithms 1 and 2 on combinations drawn from a grid.
type search struct {
	grid grid
	budget
	recipe recipe
	task   task.Task
}

func (d design) search(p experiments.Profile) search {
	d.cutter.PerClass = searchPerClass
	s := search{grid: table2, recipe: d.cnn, task: d.task()}
	s.budget = experiments.ByProfile(p,
		budget{draws: 1, repeats: 2, multiplications: 2.1e9, mib: 1},
		budget{draws: 5, repeats: 4, multiplications: 6.4e11, mib: 4},
		budget{draws: 10, repeats: 10, multiplications: 3e15, mib: 256})
	s.recipe.steps = experiments.ByProfile(p, 10, 1200, paperSearchSteps)
	if p == experiments.Quick {
		// The narrowest networks level off in time only at a higher learning rate.
		s.recipe.filterDivisor, s.recipe.rate = 16, 2e-3
	}
	return s
}

// trainings counts Algorithm 1's and Algorithm 2's, whose first repeat is among the former.
func (s search) trainings() int { return s.draws * (s.grid.depths + s.repeats - 1) }

// fits reports whether a keeps to the memory, and to one training's share of the
// multiplications. Both follow from the network alone, so a search is the same on
// every machine and with every trainer.
func (s search) fits(a architecture) bool {
	network, shape, classes := s.recipe.cnn(a), []int{paperSeconds * frameRate, 1}, len(s.task.Classes)
	weights, err := network.Parameters(shape, classes)
	if err != nil || weights*bytesPerWeight > s.mib<<20 {
		return false
	}
	cost, err := network.Multiplications(shape, classes, searchTraining*classes)
	return err == nil && cost <= s.multiplications/float64(s.trainings())
}

func (s search) rows(trials []trial) []experiments.Row {
	rows := make([]experiments.Row, len(trials))
	for i, t := range trials {
		m := experiments.Method{Name: "cnn", Variant: t.String(), Validate: true, New: func() models.Model { return s.recipe.cnn(t.architecture) }}
		rows[i] = m.On(s.task)
		rows[i].Repeat = t.repeat
	}
	return rows
}

// An outcome is what a search tried and chose.
type outcome struct {
	candidates [][]architecture // by depth, from 1
	refused    int              // combinations that were drawn and did not fit
	means      []float64        // validation accuracy, by depth
	depth      int
	winners    []trial
}

// run draws the candidates and applies both algorithms to them.
func (s search) run(master uint64, evaluate evaluator) (o outcome, err error) {
	for depth := 1; depth <= s.grid.depths; depth++ {
		drawn, refused, err := s.grid.draw(depth, s.draws, s.fits, seed.Rand(master, "depth", depth))
		if err != nil {
			return o, err
		}
		o.candidates, o.refused = append(o.candidates, drawn), o.refused+refused
	}
	if o.depth, o.means, err = bestDepth(o.candidates, evaluate); err != nil {
		return o, err
	}
	o.winners, err = bestOfEachRepeat(o.candidates[o.depth-1], s.repeats, evaluate)
	return o, err
}

// String says how s falls short of the paper.
func (s search) String() string {
	return fmt.Sprintf("%d combinations drawn for each depth and %d repeats, within %g multiplications of training in all and %d MiB of state a network; %v",
		s.draws, s.repeats, s.multiplications, s.mib, s.recipe)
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
