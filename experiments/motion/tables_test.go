package motion

import (
	"reflect"
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models/neural"
)

var profiles = []experiments.Profile{experiments.Smoke, experiments.Quick, experiments.Full}

// Equal names share cells, and different ones must not train one method twice.
func TestNamesAndMethodsGoTogether(t *testing.T) {
	for _, p := range profiles {
		var rows []experiments.Row
		for _, table := range tables(p, experiments.Simulated) {
			rows = append(rows, table.Rows...)
		}
		rows = slices.DeleteFunc(rows, func(r experiments.Row) bool { return r.Model != "cnn" })
		for i, a := range rows {
			for _, b := range rows[:i] {
				same := reflect.DeepEqual([]any{a.Source, a.Features, a.New(), a.Fraction}, []any{b.Source, b.Features, b.New(), b.Fraction})
				if same != (a.Variant == b.Variant) {
					t.Errorf("%s: %s and %s are one method: %t", p, a.Variant, b.Variant, same)
				}
			}
		}
	}
}

func TestEveryNetworkFitsItsWindows(t *testing.T) {
	for _, p := range profiles {
		for _, table := range tables(p, experiments.Simulated) {
			for _, row := range table.Rows {
				n, ok := row.New().(*neural.Network)
				if !ok {
					continue
				}
				f := row.Features.(phaseWindows)
				if _, err := n.Parameters([]int{int(f.Seconds*50) / f.Stride, len(f.Radars)}, f.Classes); err != nil {
					t.Errorf("%s, %s: %v", p, row.Variant, err)
				}
			}
		}
	}
}
