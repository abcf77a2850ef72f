package rate

import (
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
)

// lengths are those of the paper's segments, in seconds.
var lengths = []float64{60, 30, shortest}

// table2 holds the paper's accuracies, by model and input. The paper does not
// say which criterion its tree used, so the figure stands beside both.
var table2 = map[string]float64{
	"svm stft-60s": 0.9989, "tree stft-60s": 0.9451, "knn stft-60s": 0.9911,
	"svm cwt-60s": 0.9995, "tree cwt-60s": 0.9658, "knn cwt-60s": 0.9988,
	"svm stft-30s": 0.9985, "tree stft-30s": 0.8068, "knn stft-30s": 0.9915,
	"svm cwt-30s": 0.9987, "tree cwt-30s": 0.9613, "knn cwt-30s": 0.9945,
	"svm stft-15s": 0.9912, "tree stft-15s": 0.7581, "knn stft-15s": 0.9911,
	"svm cwt-15s": 0.9967, "tree cwt-15s": 0.8301, "knn cwt-15s": 0.9955,

	"peak bins-60s": 0.6409, "peak bins-30s": 0.6376, "peak bins-15s": 0.3548,
}

func (c classifiers) tables(p experiments.Profile, data experiments.Data) []experiments.Table {
	narrow := p != experiments.Full
	tables := []experiments.Table{{
		Name: experiments.AccuracyTable, Title: "each classifier by segment length and transform (the paper's Table 2)", Rows: c.accuracy(),
	}}
	if !data.Manifest() { // which gives a radar's signal or the chest's motion, never both
		tables = append(tables, experiments.Table{Name: "radar", Title: "30 s segments, through the radar and from the chest's own motion", Rows: c.withoutRadar()})
	}
	return append(tables,
		experiments.Table{Name: "fraction", Title: "share of the training side, on the CWT of 30 s", Rows: c.fractions(), Narrow: narrow, OneSplit: narrow},
		experiments.Table{Name: "ablation", Title: "one change at a time", Rows: c.ablations(), Narrow: narrow})
}

func row(m experiments.Method, e encoder, change string) experiments.Row {
	return on(m, e, change).On(paperTask)
}

func (c classifiers) accuracy() (rows []experiments.Row) {
	for _, seconds := range lengths {
		for _, transform := range []spectrum{stft, cwt} {
			for _, m := range []experiments.Method{c.svm, c.gini, c.entropy, c.knn, c.mlp} {
				rows = append(rows, row(m, input(seconds, transform), ""))
			}
		}
		rows = append(rows, row(c.peak, input(seconds, rawPeak), ""))
	}
	return rows
}

func (c classifiers) withoutRadar() (rows []experiments.Row) {
	add := func(m experiments.Method, s spectrum) {
		rows = append(rows, row(m, input(30, s), ""), row(m, encoder{Seconds: 30, Spectrum: s, NoRadar: true}, "no-radar"))
	}
	add(c.svm, stft)
	add(c.gini, stft)
	add(c.knn, stft)
	add(c.peak, interpolated)
	return append(rows, row(c.peak, encoder{Seconds: 30, Spectrum: interpolated, CircleFit: true}, "circle-fit"))
}

func (c classifiers) fractions() (rows []experiments.Row) {
	for _, m := range []experiments.Method{c.svm, c.gini, c.knn, c.mlp} {
		whole := row(m, input(30, cwt), "")
		rows = append(rows, whole.Fractions(whole.Variant+"-", 0.02, 0.05, 0.1, 0.25, 0.5, 1)...)
	}
	return rows
}

func (c classifiers) ablations() []experiments.Row {
	byMarks := paperTask
	byMarks.Cutter = segments{ByMarks: true}
	rows := []experiments.Row{
		row(c.svm, input(30, stft), ""),
		row(c.svm, encoder{Seconds: 30, Unfiltered: true}, "no-filter"),
		row(c.svm, input(30, spectrum{NoHarmonics: true}), "no-harmonics"),
		row(c.svm, input(30, spectrum{Unscaled: true}), "unscaled"),
		row(c.svm, encoder{Seconds: 30, CircleFit: true}, "circle-fit"),
		on(c.svm, input(30, stft), "labels-from-marks").On(byMarks),
	}
	for _, seconds := range lengths {
		rows = append(rows, row(c.peak, input(seconds, rawPeak), ""), row(c.peak, input(seconds, interpolated), ""))
	}
	return append(rows, row(c.peak, encoder{Seconds: 30, Spectrum: rawPeak, Unfiltered: true}, "no-filter"))
}

// chestTable repeats the leaderboard's main rows on the trace that moves the chest,
// which is what other libraries are given when they are run on MARSH.
func (c classifiers) chestTable(p experiments.Profile) experiments.Table {
	onChest := paperTask
	onChest.Waveform = filtered(manifest.Displacement, shortest)
	t := experiments.Baselines(p, onChest)
	t.Name, t.Title = "chest", "the leaderboard's task on the chest's own motion, with no radar"
	for i := range t.Rows {
		t.Rows[i].Variant += "-no-radar"
	}
	t.Rows = slices.Insert(t.Rows, 0, row(c.svm, encoder{Seconds: shortest, Spectrum: cwt, NoRadar: true}, "no-radar"))
	return t
}

// onPaced tests on real people who were paced. It leaves out the rates that are borders, since those have no class.
func (c classifiers) onPaced(people cohort) experiments.RealRadarTest {
	labels := make([][]string, len(classes))
	for perMinute := 12; perMinute <= 30; perMinute++ {
		if class := classOf(float64(perMinute)); !slices.Contains(borders, float64(perMinute)) {
			labels[class] = append(labels[class], datasets.LabelPaced(perMinute))
		}
	}
	return experiments.RealRadarTest{
		Task: paperTask, Training: people,
		Methods: []experiments.Method{
			on(c.svm, input(shortest, cwt), ""),
			on(c.svm, encoder{Seconds: shortest, Spectrum: cwt, CircleFit: true}, "circle-fit"),
			on(c.peak, input(shortest, interpolated), ""),
		},
		Question: "normal and high rates, paced", Kinds: []string{datasets.KindPaced}, Cutter: task.Mapped{Labels: labels},
	}
}
