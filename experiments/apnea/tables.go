package apnea

import (
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
)

// A method is the whole path from data to network. Rows are changes to the paper's.
type method struct {
	source     datasets.Source
	attributes attributes
	network    neural.Network
}

func paperMethod(p experiments.Profile, data string) method {
	m := method{
		source: experiments.ByProfile(p, cohort{5, 4}, cohort{16, 15}, cohort{16, 15}),
		attributes: attributes{
			Classes: threeClasses, PerClass: experiments.ByProfile(p, 16, patternsInClass, patternsInClass),
			Channel: channelBelt, Carrier: carrier, Level: 3,
		},
		network: perceptron(experiments.ByProfile(p, 20, 5000, 5000)),
	}
	switch data {
	case datasets.SLPDB:
		m.source = slpdb{}
	case datasets.ApneaECG:
		m.source, m.attributes.Classes = apneaECG{}, twoClasses
	}
	return m
}

func (m method) with(change func(*method)) method {
	change(&m)
	return m
}

func (m method) row(variant string) experiments.Row {
	return experiments.Row{
		Model: "mlp", Variant: variant, Source: m.source, Features: m.attributes, Validate: m.network.Patience > 0,
		New: func() models.Model { n := m.network; return &n },
	}
}

func everyPattern(m *method) { m.attributes.PerClass, m.network.Balance = 0, neural.WeightClasses }

func tables(p experiments.Profile, data string) []experiments.Table {
	m := paperMethod(p, data)
	all := m.with(everyPattern)
	accuracy, confusion := m.row(""), m.row("")
	if data != datasets.ApneaECG {
		accuracy.Published, confusion.Published = publishedAccuracy(), publishedConfusion()
	}
	list := []experiments.Table{
		{Name: "accuracy", Title: "Accuracy", Rows: []experiments.Row{accuracy, all.row("all-patterns")}},
		{
			Name: "confusion", Title: "Confusion, with α and β errors (Table I)", Rows: []experiments.Row{confusion},
			Metrics: []experiments.Metric{experiments.Accuracy, experiments.AlphaError, experiments.BetaError, experiments.Confusion},
		},
		{Name: "fraction", Title: "Share of the training patterns", Rows: fractions(m)},
		{Name: "ablation", Title: "One change at a time", Rows: ablations(m, data)},
	}
	if data == datasets.ApneaECG {
		list = append(list, experiments.Table{Name: "reference", Title: "Ref", Rows: towardReference(m)})
	}
	return list
}

func fractions(m method) []experiments.Row {
	var rows []experiments.Row
	for _, f := range []float64{0.1, 0.25, 0.5, 0.75} {
		row := m.row(fmt.Sprint(f))
		row.Fraction = f
		rows = append(rows, row)
	}
	return rows
}

func towardReference(m method) []experiments.Row {
	all := m.with(everyPattern)
	belt := all.with(func(m *method) { m.attributes.Channel = channelReference })
	return []experiments.Row{m.row(""), all.row("all-patterns"), belt.row("moving-mean"),
		belt.with(func(m *method) { m.network = referenceNetwork(m.network.Steps) }).row("reference")}
}

func ablations(m method, data string) []experiments.Row {
	rows := []experiments.Row{m.row("")}
	add := func(variant string, change func(*method)) { rows = append(rows, m.with(change).row(variant)) }
	add("level-2", func(m *method) { m.attributes.Level = 2 })
	add("adam", func(m *method) { m.network.Optimiser = neural.Adam{Rate: 0.01} })
	add("sgd", func(m *method) { m.network.Optimiser = neural.SGD{Rate: 0.005} })
	add("momentum", func(m *method) { m.network.Optimiser = neural.Adaptive{Rate: 0.05, Momentum: 0.9} })
	add("long", func(m *method) { m.network.Patience = 200 })
	if data == experiments.Simulated {
		add("night-scaled", func(m *method) { m.attributes.Channel = channelScaled })
		add("whole-body", func(m *method) { m.attributes.Signal = wholeBody })
	}
	return rows
}
