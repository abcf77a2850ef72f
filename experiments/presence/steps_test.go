package presence

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/fatal"
)

func TestTheFramesShownAreThoseBehindTheGatedSignal(t *testing.T) {
	all := fatal.Must[[]sketch.Stage](t)(steps(0))
	rows, arc := all[1].Panels[0].Values, all[2].Lines[0]
	best := 0.0
	for bin := range rows[0] {
		var rf, i, q []float64
		for n, row := range rows {
			rf, i, q = append(rf, float64(row[bin])), append(i, arc.X[2*n]), append(q, arc.Y[2*n])
		}
		best = max(best, math.Abs(stat.Correlation(rf, i, nil)), math.Abs(stat.Correlation(rf, q, nil)))
	}
	if best < 0.98 {
		t.Errorf("no RF bin follows the sleeper's I or Q: the best correlation is %.2f", best)
	}
}

func TestStagesEndInThreeImagesOfEachClass(t *testing.T) {
	all := fatal.Must[[]sketch.Stage](t)(steps(0))
	counts := map[string]int{}
	for _, p := range all[len(all)-1].Panels {
		class, _, _ := strings.Cut(p.Caption, ":")
		counts[class]++
		if len(p.Values) != side || len(p.Values[0]) != side {
			t.Errorf("%s has %d × %d pixels", p.Caption, len(p.Values), len(p.Values[0]))
		}
	}
	if counts[noise] != 3 || counts[respiration] != 3 {
		t.Errorf("images by class: %v", counts)
	}
}
