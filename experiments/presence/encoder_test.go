package presence

import (
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
)

// A setting is a task's features with their parts laid open.
type setting struct {
	At decisions
	encoder
}

func every(seconds int, e encoder) setting { return setting{decisions{Every: seconds}, e} }

func (s setting) Extract(d *datasets.Dataset, seed uint64) (*datasets.Windows, error) {
	return task.Features{Classes: classes, Cutter: s.At, Encoder: s.encoder}.Extract(d, seed)
}

var cues = encoder{Input: cueInput}

func TestCuesAreRateAndLoudness(t *testing.T) {
	for _, perMinute := range []float64{2, 13, -13, 50} {
		x := fatal.Must[*datasets.Windows](t)(every(1, cues).Extract(recorded(69, tone(0.01, perMinute)), 1)).Items[0].X
		if math.Abs(float64(x[0])-math.Abs(perMinute)) > 0.4 || math.Abs(float64(x[1])+40) > 0.2 {
			t.Errorf("got %v, want %g a minute and −40 dB", x, math.Abs(perMinute))
		}
	}
	if _, err := every(1, cues).Extract(recorded(69, func(float64) complex128 { return 0 }), 1); err == nil {
		t.Error("a constant signal has no rate, and got no error")
	}
}

// onlyLamps is cues with the thesis's early fault: all its noise is lamps, which
// swing faster than most people breathe (section 4.5).
type onlyLamps struct{ setting }

func (f onlyLamps) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	w, err := f.setting.Extract(d, master)
	if err != nil {
		return nil, err
	}
	w.Items = slices.DeleteFunc(w.Items, func(item datasets.Window) bool {
		return w.Classes[item.Class] == noise && d.Recordings[item.Recording].Kind != lamp
	})
	w.Balance(0, seed.Rand(master, "control"))
	return w, nil
}

func TestRateAndLoudnessStayNearChance(t *testing.T) {
	all := every(1, cues)
	svm := func() models.Model { return &classic.SVM{Standardise: true} }
	rows := []experiments.Row{
		{Model: "knn", Features: all, New: thesisDesign(experiments.Quick, experiments.Data{}).cueRow().New},
		{Model: "svm", Features: all, New: svm},
		{Model: "tree", Features: all, New: func() models.Model { return &classic.Tree{MinLeaf: 30} }},
		{Model: "control", Features: onlyLamps{all}, New: svm}, // shows that a gap would be seen
	}
	for i := range rows {
		rows[i].Source = cohort{Sets: 10, Seconds: firstDecision}
	}
	e := Experiment()
	e.Tables = func(experiments.Profile, string) []experiments.Table {
		return []experiments.Table{{Name: "cues", Rows: rows}}
	}
	r := experiments.Runner{Out: t.TempDir(), Seed: 100}
	results := fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), experiments.Selection{Data: experiments.Simulated, Protocol: experiments.Subject}, e))
	for i, row := range rows {
		got := results[0].Scores[i].Figure(experiments.BalancedAccuracy).Value
		t.Logf("%s: %.3f", row.Model, got)
		if nearChance := math.Abs(got-0.5) <= 0.1; nearChance == (row.Model == "control") {
			t.Errorf("%s has a balanced accuracy of %.3f: only the control should be over 0.1 from chance", row.Model, got)
		}
	}
}
