package experiments

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/waveform"
)

// The names of the tables that the report gives a place of their own. [Claims] is another.
const (
	// AccuracyTable holds a paper's headline.
	AccuracyTable = "accuracy"

	// Leaderboard sets all models beside each other. Its rows' variants are their windows, as "15s".
	Leaderboard = "leaderboard"

	// RobustnessTable trains once, and tests as the radar, the room or the people change.
	RobustnessTable = "robustness"
)

const ruleName = "rule"

// Baselines returns a leaderboard of the methods that belong to no paper: the
// task's rule if it has one, minirocket, compact, and those of [AddMethod]. Other
// tables take their rows from it, and so share its cells.
func Baselines(p Profile, t task.Task) Table {
	table := Table{
		Name: Leaderboard, Title: "every model on the same windows and subject folds",
		Metrics: []Metric{BalancedAccuracy}, SubjectOnly: true,
	}
	if t.Rule != nil {
		table.enter(t, Method{Name: ruleName, FixedClasses: true, New: func() models.Model { return waveform.ByRule(t.Rule, t.Seconds()) }})
	}
	for _, m := range baselines(p) {
		if m.RunsAt(p) {
			table.enter(t, m)
		}
	}
	return table
}

// enter adds a method on a task's waveform, or else the reason why it cannot take that.
func (table *Table) enter(t task.Task, m Method) {
	if m.Suits != nil {
		if reason := m.Suits(t); reason != nil {
			table.Reduced = joinNotes(table.Reduced, fmt.Sprintf("%s is left out at %s: %v", m.Name, windowName(t), reason))
			return
		}
	}
	row := m.On(t)
	row.Variant, row.WindowLength, row.Timed = windowName(t), t.Seconds(), true
	table.Rows, table.Reduced = append(table.Rows, row), joinNotes(table.Reduced, m.Reduced)
}

func windowName(t task.Task) string { return fmt.Sprintf("%gs", t.Seconds()) }

// leaderboard has, for each task, its rule, the paper's own methods on their own
// inputs, the other baselines, and the other papers' methods.
func (s Study) leaderboard(paper string, p Profile) Table {
	var all Table
	crossTask, notes := CrossTask(p), []string{s.Reduced}
	waiting := false
	for i, t := range slices.Concat([]task.Task{s.Task}, s.MoreTasks) {
		table := Baselines(p, t)
		if i == 0 {
			all, all.Rows = table, nil
			table.Rows = slices.Insert(table.Rows, slices.IndexFunc(table.Rows, func(row Row) bool { return row.Model != ruleName }), s.nativeRows(paper)...)
		}
		for _, m := range crossTask {
			switch {
			case slices.ContainsFunc(table.Rows, func(row Row) bool { return row.Model == m.Name }):
			case m.RunsAt(p) || s.EveryMethod:
				table.enter(t, m)
			default:
				waiting = true
			}
		}
		all.Rows, notes = append(all.Rows, table.Rows...), append(notes, table.Reduced)
	}
	switch {
	case crossTask == nil:
		notes = append(notes, "the other papers' models are left out, since this program does not import experiments/all")
	case waiting:
		notes = append(notes, "only the full profile has all the other papers' models")
	}
	all.Reduced = joinNotes(notes...)
	return all
}

// nativeRows show the cells that the paper's own tables have, so that those are not trained again.
func (s Study) nativeRows(paper string) (rows []Row) {
	for _, m := range s.Methods {
		row := m.On(s.Task).As(windowName(s.Task))
		row.Model, row.WindowLength = paper+"-"+m.Name, s.Task.Seconds()
		rows = append(rows, row)
	}
	return rows
}
