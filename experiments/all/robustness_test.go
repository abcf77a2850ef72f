package all

import (
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

func robustnessRows(e *experiments.Experiment, data string) []experiments.Row {
	for _, table := range e.Tables(experiments.Smoke, data) {
		if table.Name == "robustness" {
			return table.Rows
		}
	}
	return nil
}

// windowsByKind makes a row's windows, and gives for each kind of recording their questions and their inputs.
func windowsByKind(t *testing.T, row experiments.Row) (questions map[string][]any, inputs map[string][][]float32) {
	d := fatal.Must[*datasets.Dataset](t)(row.Source.Load(t.Context(), "", 1))
	questions, inputs = map[string][]any{}, map[string][][]float32{}
	for _, w := range fatal.Must[*datasets.Windows](t)(row.Features.Extract(d, 2)).Items {
		r := d.Recordings[w.Recording]
		questions[r.Kind] = append(questions[r.Kind], []any{r.Subject, w.Start, w.Class, r.Spans, r.Breaths})
		inputs[r.Kind] = append(inputs[r.Kind], w.X)
	}
	return questions, inputs
}

func TestEachConditionAsksTheSameQuestionsOfAnotherSignal(t *testing.T) {
	eachPaper(t, func(t *testing.T, e *experiments.Experiment) {
		rows := robustnessRows(e, experiments.Simulated)
		nominal := rows[0].Only
		questions, inputs := windowsByKind(t, rows[0].From[0])
		if !strings.HasPrefix(nominal, "nominal") || len(inputs[nominal]) == 0 || len(inputs) < 7 {
			t.Fatalf("%s has %d windows, among %d kinds", nominal, len(inputs[nominal]), len(inputs))
		}
		for kind := range inputs {
			if kind != "training" && !reflect.DeepEqual(questions[kind], questions[nominal]) {
				t.Errorf("%s has other people, breaths, windows or labels", kind)
			}
			if kind != nominal && reflect.DeepEqual(inputs[kind], inputs[nominal]) {
				t.Errorf("%s changes no input", kind)
			}
		}
		// Names alone would not show the same person under another name.
		for _, x := range inputs[nominal] {
			if slices.ContainsFunc(inputs["training"], func(trained []float32) bool { return slices.Equal(x, trained) }) {
				t.Fatal("a tested window is trained on")
			}
		}
	})
}

func TestTransferTrainsOnTheSimulatorAndLeavesOutWhomItWasComparedWith(t *testing.T) {
	dataDir := t.TempDir()
	if err := fakedata.Write(dataDir); err != nil {
		t.Fatal(err)
	}
	tables := 0
	eachPaper(t, func(t *testing.T, e *experiments.Experiment) {
		for _, data := range e.Data[1:] {
			rows := robustnessRows(e, data)
			if rows == nil {
				continue
			}
			tables++
			d := fatal.Must[*datasets.Dataset](t)(rows[0].Source.Load(t.Context(), filepath.Join(dataDir, data), 1))
			var people []string // only simulated subjects have a hyphen
			for _, r := range d.Recordings {
				if simulated := strings.Contains(r.Subject, "-"); !simulated && r.Kind == "training" {
					t.Errorf("%s is trained on", r.Name)
				} else if !simulated && !slices.Contains(people, r.Subject) {
					people = append(people, r.Subject)
				}
			}
			if d.Provenance != datasets.RealMotion || len(people) == 0 || data == datasets.Marsh && !slices.Equal(people, []string{"0001", "0002", "0003", "0004"}) {
				t.Errorf("%s is %s, and tests %v", data, d.Provenance, people)
			}
		}
	})
	if tables != 4 {
		t.Errorf("%d papers have a transfer, want 4", tables)
	}
}
