package presence

import (
	"math"
	"reflect"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models/neural"
)

func TestFullNetworksHaveTheThesissSizes(t *testing.T) {
	rows := thesisDesign(experiments.Full, experiments.Data{}).classifiers()
	for i, c := range []struct {
		shape []int
		want  int
	}{
		{[]int{68}, 69*180 + 181*2},
		{[]int{50, 50, 1}, 30*(5*5+1) + (23*23*30+1)*2},
		{[]int{50, 50, 1}, 15*(9*9+1) + (21*21*15+1)*180 + 181*2},
		{[]int{50, 50, 1}, 15*(15*15+1) + (18*18*15+1)*180 + 181*2},
	} {
		row := rows[i+1]
		n := row.New().(*neural.Network)
		if got := fatal.Must[int](t)(n.Parameters(c.shape, 2)); got != c.want {
			t.Errorf("%s %s has %d parameters, want %d", row.Model, row.Variant, got, c.want)
		}
		want := neural.SGD{Rate: 0.02, Momentum: 0.9, WeightDecay: 1e-4}
		if row.Model == "mlp" {
			want.Drops, want.DropFactor = 2, 0.1
		}
		if n.Optimiser != want || n.Batch != 128 || (n.Augmenter != nil) != (row.Model == "cnn") {
			t.Errorf("%s %s is trained as %+v", row.Model, row.Variant, n)
		}
	}
}

func TestEveryNetworkFitsItsImagesAndDiffersFromItsNeighbours(t *testing.T) {
	for _, p := range []experiments.Profile{experiments.Smoke, experiments.Quick, experiments.Full} {
		for _, table := range thesisDesign(p, experiments.Data{}).tables(p, experiments.Data{}) {
			for i, row := range table.Rows {
				features, _ := row.Features.(task.Features)
				f, _ := features.Encoder.(encoder)
				if f.Input != imageInput {
					continue
				}
				if _, err := row.New().(*neural.Network).Parameters([]int{f.Spectra, f.Frequencies, 1}, 2); err != nil {
					t.Errorf("%s %s %s: %v", p, table.Name, row.Variant, err)
				}
				for _, other := range table.Rows[:i] {
					if reflect.DeepEqual(other.Features, row.Features) && other.Fraction == row.Fraction && reflect.DeepEqual(other.New(), row.New()) {
						t.Errorf("%s %s: %q repeats %q", p, table.Name, row.Variant, other.Variant)
					}
				}
			}
		}
	}
}

// The counts must give the percentages that the thesis prints beside them.
func TestPublishedCountsAgreeWithTheirMargins(t *testing.T) {
	near := func(got, percent float64) {
		t.Helper()
		if math.Abs(100*got-percent) > 0.051 {
			t.Errorf("the counts give %.2f%%, and the thesis prints %g%%", 100*got, percent)
		}
	}
	best := bestOutcome.figures()
	for metric, percent := range map[experiments.Metric]float64{
		experiments.Accuracy: 99.4, experiments.Sensitivity: 99.1, experiments.Specificity: 99.8, experiments.PPV: 99.8, experiments.NPV: 99.1,
	} {
		near(best[metric], percent)
	}
	rows := thesisDesign(experiments.Full, experiments.Data{}).fractions()
	for i, percent := range []float64{57.0, 90.0, 95.6, 89.1, 89.0, 92.3, 96.9, 98.5, 98.5, 97.9} {
		near(rows[i].Published[experiments.Accuracy], percent)
	}
	if len(rows) != 10 || math.Abs(rows[0].Fraction-0.001) > 1e-12 || math.Abs(rows[6].Fraction-0.1) > 1e-12 || rows[9].From[0].Fraction != 0 {
		t.Errorf("want ten fractions from 1/1000 to the whole, got %+v", rows)
	}
}
