// Package board puts a model on one experiment's leaderboard. To put it on every
// task's, use [experiments.AddMethod]. docs/leaderboard.md gives the method.
package board

import (
	"slices"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
)

// Enter returns e with one more model on its leaderboard, for every data set,
// manifest and length of window. build returns the model unfitted. It is given
// each window's waveform, of shape {length, 1} or, for I and Q, {length, 2}, and
// no validation set. The name must be new to the table.
func Enter(e *experiments.Experiment, name string, build func() models.Model) *experiments.Experiment {
	return change(e, func(t *experiments.Table, _ experiments.Profile) {
		t.Rows = add(t.Rows, Entrant{Name: name, New: func(float64) models.Model { return build() }}, false)
	})
}

// change returns e with its leaderboard changed.
func change(e *experiments.Experiment, edit func(*experiments.Table, experiments.Profile)) *experiments.Experiment {
	changed := *e
	changed.Tables = func(p experiments.Profile, data string) []experiments.Table {
		tables := slices.Clone(e.Tables(p, data))
		for i := range tables {
			if tables[i].Name == experiments.Leaderboard {
				edit(&tables[i], p)
			}
		}
		return tables
	}
	return &changed
}

// add puts e after the rows of each window; if yield is set, only where its name is free.
func add(rows []experiments.Row, e Entrant, yield bool) []experiments.Row {
	var all []experiments.Row
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && rows[n].Variant == rows[0].Variant {
			n++
		}
		window := rows[:n]
		all, rows = append(all, window...), rows[n:]
		i := slices.IndexFunc(window, func(row experiments.Row) bool { return row.From == nil }) // a paper's own rows have other inputs
		if i < 0 || yield && slices.ContainsFunc(window, func(row experiments.Row) bool { return row.Model == e.Name }) {
			continue
		}
		if like, seconds := window[i], windowLength(window[i]); seconds > 0 {
			all = append(all, experiments.Row{
				Model: e.Name, Variant: like.Variant, Source: like.Source, Features: like.Features, Validate: e.Validate, Timed: true,
				New: func() models.Model { return e.New(seconds) }, Facts: like.Facts,
			})
		}
	}
	return all
}
