package apnea

import (
	"math"
	"reflect"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fatal"
)

func TestNetworkIs16By15By3(t *testing.T) {
	n := paperDesign(experiments.Full).network
	if got, want := fatal.Must[int](t)(n.Parameters([]int{16}, 3)), 17*15+16*3; got != want {
		t.Errorf("got %d parameters, want %d", got, want)
	}
}

// The printed margins must follow from the printed counts, whose rows hold 40, 39 and 41.
func TestTableIAgreesWithItself(t *testing.T) {
	figures, rows := publishedConfusion(), []float64{40, 39, 41}
	count := func(truth, predicted int) float64 {
		return rows[truth] * figures[experiments.Confusion.Of(threeClasses[truth], threeClasses[predicted])]
	}
	near := func(m experiments.Metric, want float64) {
		if math.Abs(figures[m]-want) > 0.001 {
			t.Errorf("%s is %v, and the counts give %.4f", m, figures[m], want)
		}
	}
	for c, class := range threeClasses {
		near(experiments.BetaError.Of(class), 1-count(c, c)/rows[c])
		near(experiments.AlphaError.Of(class), 1-count(c, c)/(count(0, c)+count(1, c)+count(2, c)))
	}
	near(experiments.Accuracy, (count(0, 0)+count(1, 1)+count(2, 2))/120)
}

func TestNoTwoRowsOfATableAreOneMethod(t *testing.T) {
	for _, data := range Experiment().Data {
		for _, table := range Experiment().Tables(experiments.Full, data)[:4] {
			var seen [][]any
			for _, row := range table.Rows {
				members := row.From
				if members == nil {
					members = []experiments.Row{row}
				}
				for _, m := range members {
					settings := []any{m.Features, m.New(), m.Fraction}
					for _, other := range seen {
						if reflect.DeepEqual(settings, other) {
							t.Errorf("%s on %s: row %q repeats an earlier one", table.Name, data, row.Variant)
						}
					}
					seen = append(seen, settings)
				}
			}
		}
	}
}
