package cluster

import (
	"cmp"
	"math"
	"slices"

	"github.com/respbench/respbench/experiments"
)

// A task is the cells of one element of a job array, all of one experiment and data set.
type task []experiments.CellRequest

// overhead is what a cell's estimate leaves out, in seconds: compiling, testing and storing.
const overhead = 1

func (t task) seconds() (sum float64) {
	for _, o := range t {
		sum += o.Seconds + overhead
	}
	return sum
}

// pack shares cells among tasks of up to fill seconds, the longest task first. A
// longer cell has a task to itself. Cells of one input and one row stay together
// where they can, since they share windows and compiled programs.
//
// sent says how often a cell has been tried. Each try quarters its task, in case
// time ran out, and the last mixes no rows, in case one of them crashes the program.
func pack(orders []experiments.CellRequest, fill float64, sent func(experiments.CellRequest) int, tries int) []task {
	orders = slices.Clone(orders)
	slices.SortFunc(orders, func(a, b experiments.CellRequest) int {
		return cmp.Or(cmp.Compare(a.Input, b.Input), cmp.Compare(a.File, b.File))
	})
	type kind struct {
		experiment, data, model, variant string
		sent                             int
	}
	var tasks []task
	open := map[kind]int{}
	for _, o := range orders {
		k := kind{experiment: o.Experiment, data: o.Data, sent: sent(o)}
		if k.sent > 0 && k.sent == tries-1 {
			k.model, k.variant = o.Model, o.Variant
		}
		room := fill/math.Pow(4, float64(k.sent)) - task{o}.seconds()
		if i, ok := open[k]; ok && tasks[i].seconds() <= room {
			tasks[i] = append(tasks[i], o)
			continue
		}
		if room > 0 {
			open[k] = len(tasks)
		}
		tasks = append(tasks, task{o})
	}
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(b.seconds(), a.seconds()) })
	return tasks
}
