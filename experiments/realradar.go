package experiments

import (
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/transfer"
	"github.com/respbench/respbench/experiments/task"
)

// RealRadarTable is the name of the table of a [RealRadarTest].
const RealRadarTable = "real-radar"

// A RealRadarTest is for a real radar's recordings that are too few to train on, or
// lack some of a task's classes. Models are trained once, on simulated people, and
// scored by their accuracy on each kind of real recording.
type RealRadarTest struct {
	Task     task.Task
	Training datasets.Source

	// Methods stand beside the task's rule, and in the full profile beside all the
	// [Baselines]. Reduced says how they fall short of the paper's.
	Methods []Method
	Reduced string

	Question string      // ends the table's title, as in "people at rest"
	Kinds    []string    // of the recordings that are tested
	Cutter   task.Mapped // gives their windows and classes
}

// Study returns the study whose only table is the test, on the data.
func (r RealRadarTest) Study(p Profile, data Data) Study {
	t, baselines := trainedOnce(p, r.Task)
	t.Name, t.Title, t.Metrics = RealRadarTable, "trained on the simulator alone, and tested on a real radar: "+r.Question, []Metric{Accuracy}
	if p != Full {
		baselines = slices.DeleteFunc(baselines, func(row Row) bool { return row.Model != ruleName })
		t.Reduced = "only the full profile has the baselines that learn"
	}
	t.Reduced = joinNotes(r.Reduced, t.Reduced)
	var rows []Row
	for _, m := range r.Methods {
		rows = append(rows, m.On(r.Task))
	}
	source := transfer.Across{Training: r.Training, Tested: data.Source, Without: data.Compared, Kinds: r.Kinds}
	for _, row := range append(rows, baselines...) {
		tested, suits := row.Features.(task.Features).Portable(true)
		if !suits {
			continue
		}
		tested.Sensor, tested.Cutter = task.AtCarrier{}, r.Cutter
		once := row.across(source, row.Variant, 0)
		once.Features = transfer.ByKind{Of: row.Features, Tested: tested}
		for _, kind := range r.Kinds {
			part := once.As(strings.TrimPrefix(row.Variant+"-"+kind, "-"))
			part.Only = kind
			t.Rows = append(t.Rows, part)
		}
	}
	return Study{Source: data.Source, Tables: []Table{t}}
}
