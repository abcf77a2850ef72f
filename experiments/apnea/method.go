package apnea

import (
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
	fraction   float64 // of the training side; 0 is all
	draws      int     // of the patterns, in a pooled row
}

func paperMethod(p experiments.Profile, data string) method {
	m := method{
		source: experiments.ByProfile(p, cohort{5, 4}, cohort{16, 15}, cohort{16, 15}),
		attributes: attributes{
			Classes: threeClasses, PerClass: experiments.ByProfile(p, 16, patternsInClass, patternsInClass),
			Channel: channelBelt, Carrier: carrier, Level: 3,
		},
		network: perceptron(experiments.ByProfile(p, 20, 5000, 5000)),
		draws:   experiments.ByProfile(p, 1, 2, 10),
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

// everyPattern uses all of a data set's fragments, with the classes counted alike.
func everyPattern(m *method) { m.attributes.PerClass, m.network.Balance = 0, neural.WeightClasses }

// row is the method on one draw of the patterns.
func (m method) row(variant string) experiments.Row {
	return experiments.Row{
		Model: "mlp", Variant: variant, Repeat: m.attributes.Draw,
		Source: m.source, Features: m.attributes, Fraction: m.fraction, Validate: m.network.Patience > 0,
		New: func() models.Model { n := m.network; return &n },
	}
}

// pooled is the method on several draws of the patterns, since one test side of
// 120 is too small to tell variants apart. All variants get the same draws.
func (m method) pooled(variant string) experiments.Row {
	row := experiments.Row{Model: "mlp", Variant: variant}
	for m.attributes.Draw = range m.draws {
		row.From = append(row.From, m.row(variant))
	}
	return row
}
