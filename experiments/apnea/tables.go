package apnea

import (
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models/neural"
)

func tables(p experiments.Profile, data string) []experiments.Table {
	m := paperMethod(p, data)
	accuracy, confusion := m.row(""), m.row("")
	if data != datasets.ApneaECG {
		accuracy.Published, confusion.Published = publishedAccuracy(), publishedConfusion()
	}
	capped := fmt.Sprintf("at most %d steps", m.network.Steps)
	if p == experiments.Smoke {
		capped += fmt.Sprintf(", on %d patterns a class", m.attributes.PerClass)
	}
	pooled := fmt.Sprintf(" (draws of the patterns in a row: %d)", m.draws)
	list := []experiments.Table{
		{
			Name: "accuracy", Title: "the paper's number of patterns, and all that there are", Reduced: capped,
			Rows: []experiments.Row{accuracy, m.with(everyPattern).row("all-patterns")},
		},
		{
			Name: "confusion", Title: "confusion, with α and β errors (the paper's Table I)", Reduced: capped,
			Rows:    []experiments.Row{confusion},
			Metrics: []experiments.Metric{experiments.Accuracy, experiments.AlphaError, experiments.BetaError, experiments.Confusion},
		},
		{Name: "fraction", Title: "share of the training side" + pooled, Reduced: capped, Rows: m.fractions()},
		{Name: "ablation", Title: "one change at a time" + pooled, Reduced: capped, Rows: m.ablations(p, data)},
	}
	if data == datasets.ApneaECG {
		steps := 2 * m.network.Steps // Adam at scikit-learn's rate is slow to level off
		list = append(list, experiments.Table{
			Name: "reference", Title: "from the paper's method to a scikit-learn reference's, each row adding a change",
			Reduced: fmt.Sprintf("%s; the last row takes %d steps", capped, steps), Rows: m.towardReference(steps),
		})
	}
	return list
}

func (m method) fractions() (rows []experiments.Row) {
	for _, f := range []float64{0.1, 0.25, 0.5, 0.75} {
		rows = append(rows, m.with(func(m *method) { m.fraction = f }).pooled(fmt.Sprint(f)))
	}
	whole := m.pooled("") // shares its cells with the other tables
	whole.Variant = "1"
	return append(rows, whole)
}

func (m method) ablations(p experiments.Profile, data string) []experiments.Row {
	rows := []experiments.Row{m.pooled("")}
	add := func(variant string, change func(*method)) { rows = append(rows, m.with(change).pooled(variant)) }

	// Each of these is a network of its own to compile, so smoke has one of a kind.
	for _, level := range experiments.ByProfile(p, []int{4}, []int{2, 4, 5}, []int{1, 2, 4, 5}) {
		add(fmt.Sprint("level-", level), func(m *method) { m.attributes.Level = level })
	}
	for _, units := range experiments.ByProfile(p, []int{5}, []int{5, 45}, []int{2, 5, 30, 45}) {
		add(fmt.Sprint("hidden-", units), func(m *method) { m.network.Layers = hidden(units) })
	}

	add("summed-error", func(m *method) { m.network.Optimiser = neural.Adaptive{Rate: paperRate} })
	add("momentum", func(m *method) { m.network.Optimiser = neural.Adaptive{Rate: startRate, Momentum: 0.9} })
	add("sgd", func(m *method) { m.network.Optimiser = neural.SGD{Rate: 0.005} })
	add("adam", func(m *method) { m.network.Optimiser = neural.Adam{Rate: 0.01} })

	add("last-weights", func(m *method) { m.network.Keep = neural.KeepLast })
	add("raw-inputs", func(m *method) { m.network.Standardise = false })

	for _, gigahertz := range []float64{1.6, 24, 79} {
		add(fmt.Sprintf("carrier-%gghz", gigahertz), func(m *method) { m.attributes.Carrier = gigahertz * 1e9 })
	}
	add("i-only", func(m *method) { m.attributes.Signal = onlyI })
	add("q-only", func(m *method) { m.attributes.Signal = onlyQ })
	add("no-radar", func(m *method) { m.attributes.Signal = onlyBelt })
	if data == experiments.Simulated {
		add("night-scaled", func(m *method) { m.attributes.Channel = channelScaled })
		add("whole-body", func(m *method) { m.attributes.Signal = wholeBody })
	}
	return rows
}

// towardReference ends in the method of testdata/mlp.py, trained for the given steps.
func (m method) towardReference(steps int) []experiments.Row {
	rows := []experiments.Row{m.row("")}
	add := func(variant string, change func(*method)) {
		m = m.with(change)
		rows = append(rows, m.row(variant))
	}
	add("all-patterns", everyPattern)
	add("moving-mean", func(m *method) { m.attributes.Channel = channelSteady })
	add("deviation-scaled", func(m *method) { m.attributes.Channel = channelStandard })
	add("reference", func(m *method) { m.network = referenceNetwork(steps) })
	return rows
}
