// Package all lists the suite's experiments, and those that a program registers.
//
// Importing it also puts each paper's methods on the other tasks' leaderboards,
// since a paper's package knows no other.
package all

import (
	"slices"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/apnea"
	"github.com/respbench/respbench/experiments/hold"
	"github.com/respbench/respbench/experiments/motion"
	"github.com/respbench/respbench/experiments/patterns"
	"github.com/respbench/respbench/experiments/presence"
	"github.com/respbench/respbench/experiments/rate"
)

func init() {
	for _, methods := range []func(experiments.Profile) []experiments.Method{
		presence.CrossTask, apnea.CrossTask, motion.CrossTask, patterns.CrossTask, rate.CrossTask,
	} {
		experiments.AddCrossTask(methods)
	}
}

// Experiments returns the experiments with the given names, in the order given,
// or all of them if there are none. An unknown name is an [experiments.ChoiceError].
func Experiments(names ...string) ([]*experiments.Experiment, error) {
	list := withRegistered([]*experiments.Experiment{
		presence.Experiment(),
		apnea.Experiment(),
		motion.Experiment(),
		patterns.Experiment(),
		rate.Experiment(),
		hold.Experiment(),
	})
	if len(names) == 0 {
		return list, nil
	}
	var known []string
	for _, e := range list {
		known = append(known, e.Name)
	}
	var picked []*experiments.Experiment
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, &experiments.ChoiceError{What: "experiment", Name: name, Choices: known}
		}
		if !slices.Contains(picked, list[i]) {
			picked = append(picked, list[i])
		}
	}
	return picked, nil
}
