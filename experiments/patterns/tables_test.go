package patterns

import (
	"reflect"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models/neural"
)

func TestFullNetworkIsTable8s(t *testing.T) {
	n := paperDesign(experiments.Full).network().New().(*neural.Network)
	const pooled = 250 / 2 / 2 / 2
	want := (29+1)*64 + (25*64+1)*64 + (21*64+1)*128 + (pooled*128+1)*2048 + (2048+1)*1024 + (1024+1)*5
	if got := fatal.Must[int](t)(n.Parameters([]int{250, 1}, 5)); got != want {
		t.Errorf("got %d parameters, want %d", got, want)
	}
	if n.Batch != 10 || n.Steps*n.Batch != 40*1500 || !slices.Contains(n.Layers, neural.Layer(neural.Dropout{Rate: 0.4})) {
		t.Errorf("%d steps of %d windows, with the layers %v", n.Steps, n.Batch, n.Layers)
	}
}

func TestNoTwoRowsOfATableAreOneMethod(t *testing.T) {
	for _, data := range Experiment().Data {
		set, _ := datasets.Lookup(data)
		for _, table := range paperDesign(experiments.Full).tables(experiments.Full, experiments.Data{Set: set}) {
			var seen [][]any
			for _, row := range table.Rows {
				if row.From != nil {
					row = row.From[0]
				}
				settings := []any{row.Features, row.New(), row.Fraction}
				if slices.ContainsFunc(seen, func(other []any) bool { return reflect.DeepEqual(settings, other) }) {
					t.Errorf("%s on %s: row %s %s repeats an earlier one", table.Name, data, row.Model, row.Variant)
				}
				seen = append(seen, settings)
			}
		}
	}
}
