package patterns

import (
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
)

func (d design) tables(p experiments.Profile, data experiments.Data) []experiments.Table {
	narrow, reduced, s := p != experiments.Full, d.cnn.String(), d.search(p)
	// One split would test only three of the ten people, too few to compare rows.
	oneSplit := p == experiments.Smoke
	run := func(seed uint64, try func([]experiments.Row) ([]float64, error)) ([]experiments.Row, error) {
		o, err := s.run(seed, func(trials []trial) ([]float64, error) { return try(s.rows(trials)) })
		if err != nil {
			return nil, err
		}
		return d.cite(s.report(o)), nil
	}
	tables := []experiments.Table{
		{Name: experiments.AccuracyTable, Title: "the network against LDA, SVM and MLP", Reduced: reduced, Rows: d.cite(d.rows())},
		{
			Name: "confusion", Title: "what each class is called (the paper's Figure 16)", Reduced: reduced,
			Rows: d.rows(), Metrics: []experiments.Metric{experiments.Confusion},
		},
		{Name: "lda", Title: "LDA on other forms of the same windows", Rows: d.cite(d.ldaInputs())},
		{
			Name: "search", Title: "best depth and hyperparameter ranges (the paper's Algorithms 1 and 2)", Reduced: s.String(),
			Search: &experiments.Search{Model: "cnn", Run: run}, Metrics: []experiments.Metric{experiments.Accuracy}, Narrow: narrow,
		},
		{Name: "fraction", Title: "share of the training side", Reduced: reduced, Rows: d.fractions(), Narrow: narrow, OneSplit: oneSplit},
		{Name: "ablation", Title: "one change at a time", Reduced: reduced, Rows: d.ablations(data), Narrow: narrow, OneSplit: oneSplit},
	}
	if data.Manifest() { // on which no claim is tested
		return tables
	}
	return append(tables, experiments.Table{Name: "layers", Title: "Table 8's network with other depths and kernels", Reduced: reduced, Rows: d.layers(p), Narrow: narrow})
}

func (d design) rows() (rows []experiments.Row) {
	for _, m := range d.methods() {
		rows = append(rows, m.On(d.task()))
	}
	return rows
}

func (d design) fractions() (rows []experiments.Row) {
	for _, whole := range d.rows() {
		rows = append(append(rows, whole.Fractions("", 0.05, 0.1, 0.25, 0.5)...), whole.As("1"))
	}
	return rows
}

func (d design) ablations(data experiments.Data) []experiments.Row {
	var rows []experiments.Row
	vary := func(variant string, change func(*design)) {
		changed := d
		change(&changed)
		m := changed.network()
		m.Variant = variant
		rows = append(rows, m.On(changed.task()))
	}
	vary("", func(*design) {})
	vary("no-kalman", func(d *design) { d.encoder.Unfiltered = true })
	vary("no-dropout", func(d *design) { d.cnn.dropout = 0 })
	vary("window-5s", func(d *design) { d.encoder.Seconds = 5 })
	vary("window-20s", func(d *design) { d.encoder.Seconds = 20 })
	vary("unit-variance", func(d *design) { d.encoder.UnitVariance = true })
	vary("scattered-windows", func(d *design) { d.cutter.Takes, d.cutter.PerTake = d.cutter.Takes*d.cutter.PerTake, 1 })
	if !data.MarkedBreathing() { // which has no script
		vary("labels-from-script", func(d *design) { d.cutter.TrustScript = true })
	}
	return rows
}

// ldaInputs test why LDA fails on the windows. They start at any point of a
// breath, so the classes' mean windows, which are all that LDA tells apart, are
// alike. The other suspect is the removal of the mean, which is not the paper's.
func (d design) ldaInputs() []experiments.Row {
	given := func(variant string, f form, keepMean bool) experiments.Row {
		e := encoder{Seconds: paperSeconds, Form: f, KeepMean: keepMean}
		return experiments.Method{Name: "lda", Variant: variant, Encoder: e, New: lda}.On(d.task())
	}
	return []experiments.Row{
		given("", plainForm, false), given("mean-kept", plainForm, true), given("peak-first", peakFirstForm, false), given("spectrum", spectrumForm, false),
	}
}

// layers varies Table 8's network in what the search chooses. The search itself
// tests three people, too few for a verdict, so these rows have all the folds.
func (d design) layers(p experiments.Profile) (rows []experiments.Row) {
	add := func(variant string, convolutions ...convolution) {
		build := func() models.Model { return d.cnn.cnn(architecture{convolutions, table8.dense}) }
		rows = append(rows, experiments.Method{Name: "cnn", Variant: variant, New: build}.On(d.task()))
	}
	add("", table8.convolutions...)
	add("depth-2", table8.convolutions[:2]...)
	add("depth-1", table8.convolutions[:1]...)
	if p != experiments.Smoke { // each is one more network to compile
		add("kernels-5-13", convolution{13, 64}, convolution{9, 64}, convolution{5, 128})
		add("kernels-33-41", convolution{41, 64}, convolution{37, 64}, convolution{33, 128})
	}
	return rows
}

// published holds the paper's figures by model and variant. All are for five classes.
var published = map[[2]string]map[experiments.Metric]float64{
	// Section 4.3.
	{"lda", ""}: {experiments.Accuracy: 0.804},
	{"svm", ""}: {experiments.Accuracy: 0.86},
	{"mlp", ""}: {experiments.Accuracy: 0.909},
	{"cnn", ""}: {experiments.Accuracy: 0.939},

	// Section 3.2, with Tables 3 to 5.
	{"cnn", "depth-1"}:     {experiments.Accuracy: 0.874},
	{"cnn", "depth-2"}:     {experiments.Accuracy: 0.907},
	{"cnn", "depth-3"}:     {experiments.Accuracy: 0.926},
	{"cnn", "winners"}:     {experiments.Accuracy: 0.9357},
	{"cnn", "algorithm-1"}: {bestDepthFound: 3},
	{"cnn", "budget"}:      {combinations: 2_040_800},
	{"cnn", "algorithm-2"}: {
		kernelSize.Of("low"): 21, kernelSize.Of("high"): 29,
		kernelCount.Of("low"): 64, kernelCount.Of("high"): 256,
		denseUnits.Of("low"): 1024, denseUnits.Of("high"): 2048,
	},
}

// cite gives rows their published figures, if the design has the paper's classes.
func (d design) cite(rows []experiments.Row) []experiments.Row {
	if len(d.classes) == len(classNames) {
		for i, row := range rows {
			rows[i].Published = published[[2]string{row.Model, row.Variant}]
		}
	}
	return rows
}
