package experiments

import (
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/transfer"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// transfer returns the table that trains the baselines on all of each other data
// set that the task's sensor can take, and tests them on all of this one. The simulator
// counts once for each of its worlds, whichever the run has.
//
// Where a world was fitted to some of this set's people, every row is scored on the
// others alone. The set then has rows of its own too, under folds of all its subjects,
// so that training elsewhere is compared with training here on the same test windows.
func (d definition) transfer(p Profile, data Data, s Study) Table {
	t, rows := trainedOnce(p, s.Task)
	t.Name, t.Title = "transfer", "trained on all of another data set, and tested on all of this one"
	add := func(from string, source transfer.Across) {
		source.Tested, source.Without = s.Source, data.Compared
		for _, row := range rows {
			t.Rows = append(t.Rows, row.across(source, "from-"+from, 0))
		}
	}
	for _, from := range allData() {
		other, foreign, err := d.study(p, from)
		if err != nil || foreign || from.Name == data.Name {
			continue
		}
		if !from.Simulated() {
			add(from.Name, transfer.Across{Training: other.Source, TrainingSet: from.Name})
			continue
		}
		for _, w := range simulate.Worlds() {
			if cohort, moved := task.InWorld(other.Source, w); w.Name == defaultWorld {
				add(Simulated, transfer.Across{Training: cohort})
			} else if moved {
				add(w.Name, transfer.Across{Training: cohort})
			}
		}
	}
	if data.Compared != nil {
		t.Title, t.Subject = "trained on another data set, or in folds of this one, and tested on the people whom no world was fitted to", transfer.OnceOrFolds{}
		for _, row := range rows {
			t.Rows = append(t.Rows, Row{
				Model: row.Model, Variant: "from-" + data.Name, Source: transfer.Within{Source: s.Source, Unscored: data.Compared},
				Features: row.Features, New: row.New, Validate: row.Validate, Only: transfer.OtherPeople,
			})
		}
	}
	return t
}

// trainedOnce returns an empty table whose models are each trained once, and the baselines' rows to fill it with.
func trainedOnce(p Profile, t task.Task) (Table, []Row) {
	table := Baselines(p, t)
	rows := table.Rows
	table.Rows, table.Subject = nil, split.KindSplit{Train: transfer.Training}
	return table, rows
}

// across puts a row's model on a source of package transfer. perClass, if positive,
// is the most windows of a class that are tested under each condition.
func (row Row) across(source datasets.Source, variant string, perClass int) Row {
	return Row{
		Model: row.Model, Variant: variant, Source: source, Features: transfer.ByKind{Of: row.Features, PerClass: perClass},
		New: row.New, Validate: row.Validate,
	}
}

// otherData names the data set that the row trains on, if that is not the one it is tested on.
func (row Row) otherData() string {
	source, _ := row.Source.(transfer.Across)
	return source.TrainingSet
}

// TrainsOn names the data sets that the table's rows train on, apart from the one that they are tested on.
func (t Table) TrainsOn() (names []string) {
	for _, row := range t.Rows {
		if name := row.otherData(); name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
