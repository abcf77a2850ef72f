package all

import (
	"fmt"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/simulate"
)

// sourcesOf returns the sources that e's rows take on some data, each once, with a table that has it.
func sourcesOf(e *experiments.Experiment, p experiments.Profile, data string) (sources []datasets.Source, tables []string) {
	seen := map[string]bool{}
	var walk func(table string, rows []experiments.Row)
	walk = func(table string, rows []experiments.Row) {
		for _, row := range rows {
			walk(table, row.From)
			if key := fmt.Sprintf("%#v", row.Source); row.Source != nil && !seen[key] {
				seen[key], sources, tables = true, append(sources, row.Source), append(tables, table)
			}
		}
	}
	for _, table := range e.Tables(p, data) {
		walk(table.Name, table.Rows)
	}
	return sources, tables
}

func TestEverySourceOfThePapersCanBeMoved(t *testing.T) {
	eachPaper(t, func(t *testing.T, e *experiments.Experiment) {
		for _, p := range []experiments.Profile{experiments.Smoke, experiments.Quick, experiments.Full} {
			for _, data := range e.Data {
				sources, tables := sourcesOf(e, p, data)
				if len(sources) == 0 {
					t.Errorf("%s has no source at %s", data, p)
				}
				for i, source := range sources {
					if _, ok := task.InWorld(source, simulate.Field()); !ok {
						t.Errorf("%s on %s at %s: a %T follows no world", tables[i], data, p, source)
					}
				}
			}
		}
	})
}

func TestOtherWorldsGiveOtherData(t *testing.T) {
	dataDir := t.TempDir()
	if err := fakedata.Write(dataDir); err != nil {
		t.Fatal(err)
	}
	eachPaper(t, func(t *testing.T, e *experiments.Experiment) {
		for _, data := range e.Data {
			sources, tables := sourcesOf(e, experiments.Smoke, data)
			for i, source := range sources {
				load := func(s datasets.Source) *datasets.Dataset {
					return fatal.Must[*datasets.Dataset](t)(s.Load(t.Context(), filepath.Join(dataDir, data), 1))
				}
				plain := load(source)
				// apnea puts real belts before an ideal radar, so nothing there is the world's.
				unmoved := e.Name == "apnea" && data != experiments.Simulated && tables[i] != experiments.RobustnessTable
				for _, w := range simulate.Worlds()[1:] {
					if w.Name == "lab" && e.Name == "patterns" && data == datasets.Marsh && tables[i] != experiments.RobustnessTable {
						continue // there it changes only the quarter who lie still, and four people may have none
					}
					moved, _ := task.InWorld(source, w)
					if same := reflect.DeepEqual(load(moved), plain); same != unmoved {
						t.Errorf("%s on %s: that a %T gives the default's data in %s is %t", tables[i], data, source, w, same)
					}
				}
			}
		}
	})
}
