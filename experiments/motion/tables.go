package motion

import (
	"fmt"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/neural"
)

// tables all use the five folds: people differ by more than most rows do, so the
// three that one split would test cannot tell the rows apart. A manifest has one
// radar and its own classes, so its rows and titles name neither.
func tables(p experiments.Profile, data experiments.Data) []experiments.Table {
	overall := []experiments.Metric{experiments.Accuracy, experiments.BalancedAccuracy, experiments.MacroPrecision, experiments.MacroF1}
	byClass := []experiments.Metric{experiments.F1, experiments.Precision, experiments.Recall}
	radar1, narrow := paperDesign(p, data, tableIII[0]), p != experiments.Full
	titles := []string{
		"Two and three classes, by radar (Table III, overall)", "Each class, by radar (Table III)",
		"Share of the training windows (three classes, radar 1)", "One change at a time (three classes)",
	}
	results, people := accuracyRows(p, data), "3 people; "
	if data.Manifest() {
		titles = []string{"The network against the commonest class", "Each class", "Share of the training windows", "One change at a time"}
		results, people = []experiments.Row{radar1.row(), radar1.restingRow()}, ""
	}
	reduced := experiments.ByProfile(p,
		fmt.Sprintf("%sphase at 2 Hz; one block of 2 filters; %d steps", people, smokeSteps),
		fmt.Sprintf("phase thinned from 50 to 10 Hz; 8 filters; dropout 0.1; learning rate 0.002; balanced batches in place of class weights; at most %d steps", quickSteps),
		fmt.Sprintf("at most %d steps, in place of 300 epochs", fullSteps))
	fractions := radar1.row().Fractions("fraction-", experiments.ByProfile(p, []float64{0.5}, []float64{0.05, 0.1, 0.25}, []float64{0.02, 0.05, 0.1, 0.25, 0.5})...)
	return []experiments.Table{
		{Name: experiments.AccuracyTable, Title: titles[0], Reduced: reduced, Rows: results, Metrics: overall},
		{Name: "classes", Title: titles[1], Reduced: reduced, Rows: results, Metrics: byClass},
		{Name: "fraction", Title: titles[2], Reduced: reduced, Rows: append(fractions, radar1.row()), Metrics: overall, Narrow: narrow},
		{Name: "ablation", Title: titles[3], Reduced: reduced, Rows: ablationRows(radar1), Metrics: overall, Narrow: narrow},
	}
}

func (d design) row() experiments.Row { return d.method().On(d.task()) }

// restingRow returns the baseline that always answers "resting".
func (d design) restingRow() experiments.Row {
	m := experiments.Method{Name: "majority", New: func() models.Model { return &classic.Majority{} }}
	if !d.data.Manifest() {
		m.Variant = fmt.Sprintf("%d-classes-always-resting", d.classes)
	}
	return m.On(d.task())
}

// vary returns the row of a changed design.
func (d design) vary(name string, change func(*design)) experiments.Row {
	change(&d)
	row := d.row()
	if row.Variant, row.Published = name, nil; !d.data.Manifest() {
		row.Variant = d.variant + "-" + name
	}
	return row
}

// accuracyRows follows each task's three networks with its baseline.
func accuracyRows(p experiments.Profile, data experiments.Data) (rows []experiments.Row) {
	for _, r := range tableIII {
		d := paperDesign(p, data, r)
		if rows = append(rows, d.row()); r.radar == both {
			rows = append(rows, d.restingRow())
		}
	}
	return rows
}

// ablationRows varies radar 1's design. The choice of bin is varied for radar 2 as
// well, since furniture competes with the chest in its beam.
func ablationRows(radar1 design) []experiments.Row {
	binBy := func(d design, s selector) experiments.Row {
		return d.vary("bin-by-"+string(s), func(d *design) { d.encoder.Selector = s })
	}
	otherBalance := radar1.vary("balanced-batches", func(d *design) { d.balance = neural.SampleClasses })
	if radar1.profile == experiments.Quick {
		otherBalance = radar1.vary("class-weights", func(d *design) { d.balance = neural.WeightClasses })
	}
	rows := []experiments.Row{radar1.row()}
	for _, seconds := range experiments.ByProfile(radar1.profile, []float64{2}, []float64{2, 10}, []float64{2, 10}) {
		rows = append(rows, radar1.vary(fmt.Sprintf("window-%gs", seconds), func(d *design) { d.encoder.Seconds = seconds }))
	}
	rows = append(rows,
		radar1.vary("no-unwrapping", func(d *design) { d.encoder.Wrapped = true }),
		radar1.vary("no-class-weights", func(d *design) { d.balance = neural.Unbalanced }), otherBalance,
		binBy(radar1, magnitude), binBy(radar1, phaseVariance), binBy(radar1, unwrappedCoherency))
	if radar2 := paperDesign(radar1.profile, radar1.data, tableIII[1]); !radar1.data.Manifest() {
		rows = append(rows, radar2.row(), binBy(radar2, magnitude), binBy(radar2, phaseVariance))
	}
	return append(rows, radar1.restingRow())
}

// A result is one part of Table III.
type result struct {
	classes  int
	variant  string
	radar    radar
	accuracy float64

	// F1, precision and recall of rest, movement, cough if it is a class, and last overall.
	scores [][3]float64
}

// tableIII is as printed. Its overall precision of 0.25 for three classes and both
// radars looks like a misprint: the mean of the classes' is 0.51.
var tableIII = []result{
	{3, "radar1", underBed, 0.72, [][3]float64{{0.84, 0.96, 0.76}, {0.40, 0.33, 0.54}, {0.23, 0.16, 0.44}, {0.49, 0.48, 0.58}}},
	{3, "radar2", bedside, 0.68, [][3]float64{{0.80, 0.96, 0.69}, {0.44, 0.34, 0.70}, {0.24, 0.16, 0.49}, {0.49, 0.49, 0.63}}},
	{3, "both", both, 0.71, [][3]float64{{0.82, 0.96, 0.72}, {0.46, 0.39, 0.59}, {0.29, 0.19, 0.62}, {0.53, 0.25, 0.65}}},
	{2, "radar1", underBed, 0.89, [][3]float64{{0.94, 0.99, 0.89}, {0.54, 0.40, 0.84}, {0.74, 0.69, 0.87}}},
	{2, "radar2", bedside, 0.82, [][3]float64{{0.90, 0.94, 0.86}, {0.23, 0.18, 0.35}, {0.56, 0.56, 0.61}}},
	{2, "both", both, 0.86, [][3]float64{{0.92, 0.98, 0.86}, {0.49, 0.35, 0.85}, {0.70, 0.67, 0.86}}},
}

func (r result) name() string { return fmt.Sprintf("%d-classes-%s", r.classes, r.variant) }

// figures names the result's numbers. The overall recall is the balanced accuracy.
func (r result) figures() map[experiments.Metric]float64 {
	overall := r.scores[r.classes]
	figures := map[experiments.Metric]float64{
		experiments.Accuracy: r.accuracy,
		experiments.MacroF1:  overall[0], experiments.MacroPrecision: overall[1], experiments.BalancedAccuracy: overall[2],
	}
	for i, class := range classes[:r.classes] {
		for j, metric := range []experiments.Metric{experiments.F1, experiments.Precision, experiments.Recall} {
			figures[metric.Of(class)] = r.scores[i][j]
		}
	}
	return figures
}
