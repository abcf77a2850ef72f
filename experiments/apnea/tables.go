package apnea

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models/neural"
)

func (d design) tables(p experiments.Profile, data experiments.Data) []experiments.Table {
	accuracy, confusion, papersClasses := d.row(""), d.row(""), slices.Equal(d.classes, threeClasses)
	if papersClasses {
		accuracy.Published, confusion.Published = publishedAccuracy(), publishedConfusion()
	}
	capped := d.capped()
	if p == experiments.Smoke {
		capped += fmt.Sprintf(", on %d patterns a class", d.cutter.PerClass)
	}
	pooled := fmt.Sprintf(" (draws of the patterns in a row: %d)", d.draws)
	tables := []experiments.Table{
		{
			Name: experiments.AccuracyTable, Title: "the paper's number of patterns, and all that there are", Reduced: capped,
			Rows: []experiments.Row{accuracy, d.with(everyPattern).row("all-patterns")},
		},
		{
			Name: "confusion", Title: "confusion, with α and β errors (the paper's Table I)", Reduced: capped,
			Rows:    []experiments.Row{confusion},
			Metrics: []experiments.Metric{experiments.Accuracy, experiments.AlphaError, experiments.BetaError, experiments.Confusion},
		},
		{
			Name: "fraction", Title: "share of the training side" + pooled, Reduced: capped,
			Rows: append(d.pooled("").Fractions("", 0.1, 0.25, 0.5, 0.75), d.pooled("").As("1")),
		},
		{Name: "ablation", Title: "one change at a time" + pooled, Reduced: capped, Rows: d.ablations(p, data)},
	}
	if !papersClasses {
		steps := 2 * d.network.Steps // Adam at scikit-learn's rate is slow to level off
		tables = append(tables, experiments.Table{
			Name: "reference", Title: "from the paper's method to a scikit-learn reference's, each row adding a change",
			Reduced: fmt.Sprintf("%s; the last row takes %d steps", capped, steps), Rows: d.towardReference(steps),
		})
	}
	return tables
}

// row is the design on one draw of the patterns.
func (d design) row(variant string) experiments.Row {
	row := d.method(variant).On(d.task())
	row.Repeat = d.cutter.Draw
	return row
}

// pooled is the design on several draws of the patterns, since one test side of
// 120 is too small to tell variants apart. All variants get the same draws.
func (d design) pooled(variant string) experiments.Row {
	row := experiments.Row{Model: "mlp", Variant: variant}
	for d.cutter.Draw = range d.draws {
		row.From = append(row.From, d.row(variant))
	}
	return row
}

func (d design) ablations(p experiments.Profile, data experiments.Data) []experiments.Row {
	rows := []experiments.Row{d.pooled("")}
	add := func(variant string, change func(*design)) { rows = append(rows, d.with(change).pooled(variant)) }

	// Each of these is a network of its own to compile, so smoke has one of a kind.
	for _, level := range experiments.ByProfile(p, []int{4}, []int{2, 4, 5}, []int{1, 2, 4, 5}) {
		add(fmt.Sprint("level-", level), func(d *design) { d.encoder.Level = level })
	}
	for _, units := range experiments.ByProfile(p, []int{5}, []int{5, 45}, []int{2, 5, 30, 45}) {
		add(fmt.Sprint("hidden-", units), func(d *design) { d.network.Layers = hidden(units) })
	}

	add("summed-error", func(d *design) { d.network.Optimiser = neural.Adaptive{Rate: paperRate} })
	add("momentum", func(d *design) { d.network.Optimiser = neural.Adaptive{Rate: startRate, Momentum: 0.9} })
	add("sgd", func(d *design) { d.network.Optimiser = neural.SGD{Rate: 0.005} })
	add("adam", func(d *design) { d.network.Optimiser = neural.Adam{Rate: 0.01} })

	add("last-weights", func(d *design) { d.network.Keep = neural.KeepLast })
	add("raw-inputs", func(d *design) { d.network.Standardise = false })

	for _, gigahertz := range []float64{1.6, 24, 79} {
		add(fmt.Sprintf("carrier-%gghz", gigahertz), func(d *design) { d.encoder.Carrier = gigahertz * 1e9 })
	}
	add("i-only", func(d *design) { d.encoder.Signal = onlyI })
	add("q-only", func(d *design) { d.encoder.Signal = onlyQ })
	add("no-radar", func(d *design) { d.encoder.Signal = onlyBelt })
	if data.Simulated() {
		add("night-scaled", func(d *design) { d.encoder.Belt = channelScaled })
		add("whole-body", func(d *design) { d.encoder.Signal = fromRadar })
	}
	return rows
}

// towardReference ends in the method of testdata/mlp.py, trained for the given steps.
func (d design) towardReference(steps int) []experiments.Row {
	rows := []experiments.Row{d.row("")}
	add := func(variant string, change func(*design)) {
		d = d.with(change)
		rows = append(rows, d.row(variant))
	}
	add("all-patterns", everyPattern)
	add("moving-mean", func(d *design) { d.encoder.Belt = channelSteady })
	add("deviation-scaled", func(d *design) { d.encoder.Belt = channelStandard })
	add("reference", func(d *design) { d.network = referenceNetwork(steps) })
	return rows
}

// publishedAccuracy is Table I's: 111 of 120. The paper's conclusion says 95.2%.
func publishedAccuracy() map[experiments.Metric]float64 {
	return map[experiments.Metric]float64{experiments.Accuracy: 0.925}
}

// publishedConfusion is all of Table I: its margins as printed, and its counts
// as shares of their rows.
func publishedConfusion() map[experiments.Metric]float64 {
	alpha, beta := []float64{0.095, 0.052, 0.077}, []float64{0.050, 0.051, 0.122}
	figures := publishedAccuracy()
	for c, class := range threeClasses {
		figures[experiments.AlphaError.Of(class)], figures[experiments.BetaError.Of(class)] = alpha[c], beta[c]
	}
	for truth, counts := range [][3]float64{{38, 0, 2}, {1, 37, 1}, {3, 2, 36}} {
		for predicted, count := range counts {
			figures[experiments.Confusion.Of(threeClasses[truth], threeClasses[predicted])] = count / (counts[0] + counts[1] + counts[2])
		}
	}
	return figures
}
