package presence

import (
	"fmt"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models/neural"
)

// ablations are the trials of sections 4.4.2 to 4.4.6 and 5.2.1, and the second
// convolution of section 6.3.2. The small shifts are ours.
func (m method) ablations(p experiments.Profile) []experiments.Row {
	rows := []experiments.Row{m.row("")}
	add := func(variant string, change func(*design)) {
		rows = append(rows, m.with(func(m *method) { change(&m.network) }).row(variant))
	}
	if p != experiments.Smoke { // each of these is one more network to compile
		rows = append(rows, m.withKernel(5), m.withKernel(6), m.withKernel(15))
		for _, count := range []int{m.network.Filters / 3, 2 * m.network.Filters} {
			add(fmt.Sprint("filters-", count), func(d *design) { d.Filters = count })
		}
		add("no-pooling", func(d *design) { d.Pool = neural.MaxPool2D{} })
		add("pooling-6x1", func(d *design) { d.Pool = neural.MaxPool2D{Rows: 1, Columns: 6} })
		add("no-convolution", func(d *design) { *d = d.fullyConnected() })
		add("no-hidden-layer", func(d *design) { d.Hidden = 0 })
	}
	add("second-convolution", func(d *design) { d.Second = 2 * d.Filters })
	add("no-momentum", func(d *design) { d.SGD.Momentum = 0 })
	if m.network.SGD.Drops > 0 {
		add("no-rate-drops", func(d *design) { d.SGD.Drops = 0 })
	}
	add("two-rate-drops", func(d *design) { d.SGD.Drops, d.SGD.DropFactor = 2, 0.1 })
	add("small-shifts", func(d *design) { d.Shifts = 3 })
	add("no-expansion", func(d *design) { d.Shifts = 0 })
	return append(rows, m.with(func(m *method) { m.images.Raw = true }).row("no-normalisation"))
}

// stabilised tries the two ideas of section 6.3.5, with networks that differ only in their seeds.
func (m method) stabilised(networks int) []experiments.Row {
	var members []experiments.Row
	for i := range networks {
		member := m.row("")
		member.Repeat = i
		members = append(members, member)
	}
	var rows []experiments.Row
	add := func(variant string, vote bool, seconds float64) {
		rows = append(rows, experiments.Row{Model: "cnn", Variant: variant, From: members, Vote: vote, Smooth: seconds})
	}
	vote := fmt.Sprint("vote-of-", networks)
	add(fmt.Sprint("mean-of-", networks), false, 0)
	add(vote, true, 0)
	for _, seconds := range []float64{12, 30, 60} {
		add(fmt.Sprintf("smoothed-%gs", seconds), false, seconds)
	}
	add(vote+"-smoothed-60s", true, 60)
	return rows
}

// responses look back less far than the thesis does, and further by smoothing
// (section 6.3.6). Each is named by the seconds of signal behind a decision.
func (m method) responses() (rows []experiments.Row) {
	for _, size := range []struct{ window, spectra int }{{5, 10}, {10, 10}, {20, 10}, {20, 25}} {
		short := m
		short.images.Window, short.images.Spectra, short.images.Hop = size.window, size.spectra, 1
		rows = append(rows, short.row(fmt.Sprintf("%ds", short.images.seconds())))
	}
	for _, smoothing := range []int{0, 30, 60} {
		row := m.renamed(fmt.Sprintf("%ds", m.images.seconds()+smoothing))
		row.Smooth = float64(smoothing)
		rows = append(rows, row)
	}
	return rows
}
