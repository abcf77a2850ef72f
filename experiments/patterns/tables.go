package patterns

import (
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
)

func tables(profile experiments.Profile, data string) []experiments.Table {
	s := newStudy(profile, data)
	narrow, reduced := profile != experiments.Full, s.cnn.String()
	// One split would test only three of the ten people, too few to compare rows.
	oneSplit := profile == experiments.Smoke
	return []experiments.Table{
		{Name: "accuracy", Title: "the network against LDA, SVM and MLP", Reduced: reduced, Rows: s.cite(s.methods())},
		{
			Name: "confusion", Title: "what each class is called (the paper's Figure 16)", Reduced: reduced,
			Rows: s.methods(), Metrics: []experiments.Metric{experiments.Confusion},
		},
		{Name: "lda", Title: "LDA on other forms of the same windows", Rows: s.cite(s.ldaInputs())},
		{
			Name: "search", Title: "best depth and parameter ranges (the paper's Algorithms 1 and 2)", Reduced: s.search.String(),
			Search: &experiments.Search{Model: "cnn", Run: s.runSearch}, Metrics: []experiments.Metric{experiments.Accuracy}, Narrow: narrow,
		},
		{Name: "fraction", Title: "share of the training side", Reduced: reduced, Rows: s.fractions(), Narrow: narrow, OneSplit: oneSplit},
		{Name: "ablation", Title: "one change at a time", Reduced: reduced, Rows: s.ablations(), Narrow: narrow, OneSplit: oneSplit},
	}
}

func (s study) row(model string, build func() models.Model) experiments.Row {
	return experiments.Row{Model: model, Source: s.source, Features: s.features, New: build}
}

func (s study) network() experiments.Row {
	return s.row("cnn", func() models.Model { return s.cnn.cnn(table8) })
}

func (s study) methods() []experiments.Row {
	return []experiments.Row{s.row("lda", lda), s.row("svm", svm), s.row("mlp", func() models.Model { return s.mlp.mlp() }), s.network()}
}

func (s study) runSearch(seed uint64, try func([]experiments.Row) ([]float64, error)) ([]experiments.Row, error) {
	o, err := s.search.run(seed, func(trials []trial) ([]float64, error) { return try(s.search.rows(trials)) })
	if err != nil {
		return nil, err
	}
	return s.cite(s.search.report(o)), nil
}

func (s study) fractions() (rows []experiments.Row) {
	for _, whole := range s.methods() {
		for _, fraction := range []float64{0.05, 0.1, 0.25, 0.5} {
			row := whole
			row.Variant, row.Fraction = fmt.Sprint(fraction), fraction
			rows = append(rows, row)
		}
		rows = append(rows, experiments.Row{Model: whole.Model, Variant: "1", From: []experiments.Row{whole}})
	}
	return rows
}

func (s study) ablations() []experiments.Row {
	rows := []experiments.Row{s.network()}
	vary := func(variant string, change func(*study)) {
		changed := s
		change(&changed)
		row := changed.network()
		row.Variant = variant
		rows = append(rows, row)
	}
	vary("no-kalman", func(s *study) { s.features.Unfiltered = true })
	vary("no-dropout", func(s *study) { s.cnn.dropout = 0 })
	vary("window-5s", func(s *study) { s.features.Seconds = 5 })
	vary("window-20s", func(s *study) { s.features.Seconds = 20 })
	vary("unit-variance", func(s *study) { s.features.UnitVariance = true })
	vary("scattered-windows", func(s *study) { s.features.Takes, s.features.PerTake = s.features.Takes*s.features.PerTake, 1 })
	if _, scripted := s.source.(cohort); scripted {
		vary("labels-from-script", func(s *study) { s.features.TrustScript = true })
	}
	return rows
}

// ldaInputs test why LDA fails on the windows. They start at any point of a
// breath, so the classes' mean windows, which are all that LDA tells apart, are
// alike. The other suspect is the removal of the mean, which is not the paper's.
func (s study) ldaInputs() []experiments.Row {
	given := func(variant string, f datasets.Features) experiments.Row {
		return experiments.Row{Model: "lda", Variant: variant, Source: s.source, Features: f, New: lda}
	}
	raw := s.features
	raw.KeepMean = true
	return []experiments.Row{
		s.row("lda", lda), given("mean-kept", raw), given("peak-first", peakFirst{s.features}), given("spectrum", spectra{s.features}),
	}
}
