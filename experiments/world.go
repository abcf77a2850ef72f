package experiments

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/transfer"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

var defaultWorld = simulate.Everyday().Name

// OtherWorld returns the table's world, unless that is the default.
func (h Heading) OtherWorld() string {
	if h.World == defaultWorld {
		return ""
	}
	return h.World
}

// checkWorld makes sure that the name which the jobs' tables will bear is true of them.
func (r *Runner) checkWorld(jobs []*job) error {
	w := r.World
	w.Name = w.String()
	if preset, err := simulate.WorldNamed(w.Name); err == nil && !reflect.DeepEqual(w, preset) {
		return fmt.Errorf("the world differs from the preset %s, so give it a Name of its own", w)
	}
	if w.Name == defaultWorld {
		return nil
	}
	for _, j := range jobs {
		if j.experiment.set != nil {
			return errors.New("a world is the simulator's, and does not apply to a manifest")
		}
		if j.data == Simulated && slices.ContainsFunc(j.table.Rows, func(row Row) bool { return row.Findings == nil && !row.followsWorld() }) {
			return fmt.Errorf("%s %s cannot run in the world %s, since its source is neither a task.Cohort nor a task.Movable", j.experiment.Name, j.table.Name, w)
		}
	}
	return checkName("a world", w.Name)
}

// inWorld returns the source as it is in the runner's world.
func (r *Runner) inWorld(s datasets.Source) datasets.Source {
	if r.World.String() != defaultWorld {
		s, _ = task.InWorld(s, r.World)
	}
	return s
}

// worldOf names the world of a whole table. It is empty where the simulator has no part in it.
func (r *Runner) worldOf(j *job, whole Table) string {
	if j.experiment.set != nil || dataNamed(j.data).radar() && !slices.ContainsFunc(whole.Rows, Row.followsWorld) {
		return ""
	}
	return r.World.String()
}

func (row Row) followsWorld() bool {
	var sources []datasets.Source
	for _, member := range row.members() {
		if across, ok := member.Source.(transfer.Across); ok {
			sources = append(sources, across.Training, across.Tested)
		} else {
			sources = append(sources, member.Source)
		}
	}
	return slices.ContainsFunc(sources, func(s datasets.Source) bool {
		_, ok := task.InWorld(s, simulate.Everyday())
		return ok
	})
}
