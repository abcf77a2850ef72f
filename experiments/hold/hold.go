// Package hold tells a breath hold from breathing, in windows of 8 s.
//
// That is the question behind the apnea classes of Alekhin et al. and of Kim et al.,
// and one that real radars can answer: it runs on every data set whose recordings are
// labelled "breathing" and "hold". It rebuilds no paper, so its methods are those of
// the leaderboard. See docs/hold.md.
package hold

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/hold/internal/realism"
	"github.com/respbench/respbench/experiments/internal/gauge"
	"github.com/respbench/respbench/experiments/task"
)

// seconds is the length of a window, which ends where a labelled stretch ends.
const seconds = 8

// Experiment returns the experiment. Its only protocol is by subject, so both have the same cells.
func Experiment() *experiments.Experiment {
	return experiments.Define(experiments.Info{
		Name:     "hold",
		Title:    "a breath hold against breathing, on real radars",
		Citation: "The suite's own task, on the recordings of TRCCBP (Sensors 23:9680, 2023) and of Parralejo et al. (doi:10.5281/zenodo.18599983)",
	}, study)
}

// holdTask gives the chest's displacement in millimetres, at 10 Hz, over the last so many seconds of each stretch.
func holdTask(window float64, front task.FrontEnd) task.Task {
	return task.Task{
		Classes: []string{datasets.LabelBreathing, datasets.LabelHold},
		Sensor:  front, Cutter: task.Last{Shortest: seconds}, Rule: rule{},
		Waveform: task.Waveform{Seconds: window, Channels: []string{manifest.Displacement}, Rate: 10, Gain: 1000},
	}
}

func study(p experiments.Profile, data experiments.Data) experiments.Study {
	t := holdTask(seconds, task.FrontEnd{})
	baselines := experiments.Baselines(p, t)
	table := func(name, title string, rows []experiments.Row, metrics ...experiments.Metric) experiments.Table {
		return experiments.Table{
			Name: name, Title: title, Reduced: baselines.Reduced, Rows: rows,
			Metrics: append([]experiments.Metric{experiments.BalancedAccuracy}, metrics...), SubjectOnly: name != experiments.AccuracyTable,
		}
	}
	s := experiments.Study{
		Task: t, Cohort: experiments.ByProfile(p, cohort{5, 2}, cohort{16, 5}, cohort{40, 10}), EveryMethod: true, Transfer: true,
		Reduced: "presence-cnn is left out at 8s: its image needs 69 s",
		Tables: []experiments.Table{
			table(experiments.AccuracyTable, "holds found, and breathing left alone", baselines.Rows, experiments.Sensitivity, experiments.Specificity, experiments.AUC),
			table("fraction", "share of the training windows", fractions(baselines.Rows)),
			table("ablation", "the window's length, the choice of range bin and the demodulation", ablations(p, data)),
		},
	}
	if data.Provenance == datasets.RealRadar && !data.Manifest() {
		s.Tables = append(s.Tables, realism.Tables(p, t, data.Set, s.Cohort)...)
	}
	return s
}

func fractions(baselines []experiments.Row) (rows []experiments.Row) {
	for _, whole := range baselines {
		if !whole.FixedClasses { // the rule learns nothing
			rows = append(append(rows, whole.Fractions("", 0.05, 0.1, 0.25, 0.5)...), whole.As("1"))
		}
	}
	return rows
}

// ablations change one thing at a time, for each baseline. A data set that holds only
// a phase has had its bin chosen and demodulated already.
func ablations(p experiments.Profile, data experiments.Data) []experiments.Row {
	rows := experiments.Baselines(p, holdTask(seconds, task.FrontEnd{})).Rows
	vary := func(variant string, t task.Task) {
		for _, row := range experiments.Baselines(p, t).Rows {
			row.Variant = variant
			rows = append(rows, row)
		}
	}
	for _, window := range []float64{6, 4, 2} {
		vary(fmt.Sprintf("window-%gs", window), holdTask(window, task.FrontEnd{}))
	}
	if data.Simulated() || data.RangeBins {
		vary("bin-by-strength", holdTask(seconds, task.FrontEnd{Bin: task.StrongestEcho{}}))
		vary("bin-by-variance", holdTask(seconds, task.FrontEnd{Bin: task.LargestVariance{}}))
		vary("arctangent", holdTask(seconds, task.FrontEnd{Demodulation: task.Arctangent{}}))
		vary("circle-fit", holdTask(seconds, task.FrontEnd{Demodulation: task.CircleFit{}}))
	}
	slices.SortStableFunc(rows, func(a, b experiments.Row) int { return cmp.Compare(a.Model, b.Model) })
	return rows
}

// rule calls it a hold if the chest moves less than the shallowest breath.
type rule struct{}

func (rule) Class(channels [][]float64, _ float64) (int, error) {
	if gauge.Depth(channels[0]) < 1000*gauge.ShallowestBreath {
		return 1, nil
	}
	return 0, nil
}
