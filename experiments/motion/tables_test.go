package motion

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models/neural"
)

var profiles = []experiments.Profile{experiments.Smoke, experiments.Quick, experiments.Full}

// Equal names share cells, and different ones must not train one method twice.
func TestNamesAndMethodsGoTogether(t *testing.T) {
	for _, p := range profiles {
		var rows []experiments.Row
		for _, table := range tables(p, experiments.Data{}) {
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
		for _, table := range tables(p, experiments.Data{}) {
			for _, row := range table.Rows {
				n, ok := row.New().(*neural.Network)
				if !ok {
					continue
				}
				f := row.Features.(task.Features)
				e := f.Encoder.(encoder)
				if _, err := n.Parameters([]int{int(e.Seconds*50) / e.Stride, len(e.Radar.each())}, len(f.Classes)); err != nil {
					t.Errorf("%s, %s: %v", p, row.Variant, err)
				}
			}
		}
	}
}

// Each overall figure is the mean over the classes, but for one misprint.
func TestTableIIIAgreesWithItself(t *testing.T) {
	for _, r := range tableIII {
		figures := r.figures()
		for overall, family := range map[experiments.Metric]experiments.Metric{
			experiments.MacroF1: experiments.F1, experiments.MacroPrecision: experiments.Precision, experiments.BalancedAccuracy: experiments.Recall,
		} {
			mean := 0.0
			for _, class := range []string{resting, movement, cough}[:r.classes] {
				mean += figures[family.Of(class)] / float64(r.classes)
			}
			misprint := r.classes == 3 && r.variant == "both" && overall == experiments.MacroPrecision
			if agrees := math.Abs(mean-figures[overall]) < 0.011; agrees == misprint {
				t.Errorf("%d classes, %s: %s is %g, and the classes give %.3f", r.classes, r.variant, overall, figures[overall], mean)
			}
		}
	}
}
