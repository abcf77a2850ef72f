package motion

import (
	"fmt"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/neural"
)

// A method is all that a row of the CNN can vary.
type method struct {
	profile experiments.Profile
	windows phaseWindows
	balance neural.Balance
}

// paperMethod returns the method behind one part of Table III.
func paperMethod(p experiments.Profile, r result) method {
	return method{p, phaseWindows{
		Radars: r.radars, Selector: coherency, Classes: r.classes,
		Seconds: 5, Hop: experiments.ByProfile(p, 3.0, 1, 1), Stride: experiments.ByProfile(p, 25, 5, 1),
	}, neural.WeightClasses}
}

func (m method) row(variant string) experiments.Row {
	return experiments.Row{
		Model: "cnn", Variant: variant,
		Source: cohort{People: experiments.ByProfile(m.profile, 3, 10, 10)}, Features: m.windows,
		New: func() models.Model { return network(m.profile, m.balance) }, Validate: true,
	}
}

// paperRow returns one part of Table III.
func paperRow(p experiments.Profile, r result) experiments.Row {
	row := paperMethod(p, r).row(fmt.Sprintf("%d-classes-%s", r.classes, r.variant))
	row.Published = r.figures()
	return row
}

// restingRow returns the baseline that always answers "resting", on r's windows.
func restingRow(p experiments.Profile, r result) experiments.Row {
	row := paperMethod(p, r).row(fmt.Sprintf("%d-classes", r.classes))
	row.Model, row.New, row.Validate = "majority", func() models.Model { return &classic.Majority{} }, false
	return row
}

func tables(p experiments.Profile, _ string) []experiments.Table {
	overall := []experiments.Metric{experiments.Accuracy, experiments.BalancedAccuracy, experiments.MacroPrecision, experiments.MacroF1}
	narrow := p != experiments.Full
	all := []experiments.Table{
		{Name: "accuracy", Title: "Two and three classes, by radar (Table III, overall)", Rows: accuracyRows(p), Metrics: overall},
		{
			Name: "classes", Title: "Each class, by radar (Table III)", Rows: accuracyRows(p),
			Metrics: []experiments.Metric{experiments.F1, experiments.Precision, experiments.Recall},
		},
		{Name: "fraction", Title: "Share of the training windows (three classes, radar 1)", Rows: fractionRows(p), Metrics: overall, Narrow: narrow},
		{Name: "ablation", Title: "One change at a time (three classes, radar 1)", Rows: ablationRows(p), Metrics: overall, Narrow: narrow},
	}
	for i := range all {
		all[i].Reduced = experiments.ByProfile(p,
			"3 people; phase at 2 Hz; one block of 2 filters; 10 steps",
			fmt.Sprintf("phase thinned from 50 to 10 Hz; 8 filters; %d steps", quickSteps),
			fmt.Sprintf("at most %d steps", fullSteps))
	}
	return all
}

func accuracyRows(p experiments.Profile) []experiments.Row {
	var rows []experiments.Row
	for _, r := range tableIII {
		rows = append(rows, paperRow(p, r))
		if len(r.radars) == 2 {
			rows = append(rows, restingRow(p, r))
		}
	}
	return rows
}

// fractionRows ends with the accuracy table's first row, whose cells it shares.
func fractionRows(p experiments.Profile) []experiments.Row {
	var rows []experiments.Row
	for _, fraction := range experiments.ByProfile(p, []float64{0.5}, []float64{0.1, 0.25, 0.5}, []float64{0.05, 0.1, 0.25, 0.5}) {
		row := paperMethod(p, tableIII[0]).row(fmt.Sprintf("fraction-%g", fraction))
		row.Fraction = fraction
		rows = append(rows, row)
	}
	return append(rows, paperRow(p, tableIII[0]))
}

// ablationRows starts from the accuracy table's first row, whose cells it shares.
func ablationRows(p experiments.Profile) []experiments.Row {
	rows := []experiments.Row{paperRow(p, tableIII[0])}
	vary := func(variant string, change func(*method)) {
		m := paperMethod(p, tableIII[0])
		change(&m)
		rows = append(rows, m.row(variant))
	}
	for _, s := range []selector{magnitude, phaseVariance, unwrappedCoherency} {
		vary("bin-by-"+string(s), func(m *method) { m.windows.Selector = s })
	}
	vary("no-unwrapping", func(m *method) { m.windows.Wrapped = true })
	vary("no-class-weights", func(m *method) { m.balance = neural.Unbalanced })
	for _, seconds := range experiments.ByProfile(p, []float64{2}, []float64{2, 10}, []float64{2, 10}) {
		vary(fmt.Sprintf("window-%gs", seconds), func(m *method) { m.windows.Seconds = seconds })
	}
	return append(rows, restingRow(p, tableIII[0]))
}
