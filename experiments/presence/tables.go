package presence

import (
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models/neural"
)

func (d design) tables(p experiments.Profile, data experiments.Data) []experiments.Table {
	classifiers := func(name, title string, metrics ...experiments.Metric) experiments.Table {
		reduced := fmt.Sprintf("%s; the mlp takes %d times the steps, with two drops of the learning rate", d.reduced(), waveformSteps)
		return experiments.Table{Name: name, Title: title, Reduced: reduced, Rows: d.classifiers(), Metrics: metrics}
	}
	oneSplit := func(name, title string, rows []experiments.Row) experiments.Table {
		t := experiments.Table{Name: name, Title: title, Reduced: d.reduced(), Rows: rows}
		if p != experiments.Full {
			t.Narrow, t.OneSplit = true, true
			t.Reduced += "; one split"
		}
		return t
	}

	drawn := d
	switch p {
	case experiments.Quick:
		drawn.images = thesisImages
	case experiments.Full: // a single network, so it can be given longer
		drawn.network.Steps *= 2
	}
	illustrated := drawn.row(fmt.Sprint("pixels-", drawn.images.Frequencies))
	illustrated.Illustrator = pictures{Of: drawn.images, Examples: 6}
	gallery := oneSplit("pictures", "the network behind the pictures of inputs, filters and the inputs most like each class", []experiments.Row{illustrated})
	gallery.Pictures, gallery.OneSplit, gallery.Reduced = true, true, drawn.reduced()+"; one split"

	title := "respiration against everything else"
	if data.Manifest() {
		title = "the thesis's networks, and what rate and loudness alone tell"
	}
	tables := []experiments.Table{
		classifiers(experiments.AccuracyTable, title),
		classifiers("detection", "sensitivity, specificity, predictive values and ROC",
			experiments.Sensitivity, experiments.Specificity, experiments.PPV, experiments.NPV, experiments.AUC),
		classifiers("confusion", "confusion (the thesis's figure 5.18)", experiments.Confusion),
		classifiers("false-alarms", "false alarms for each kind of thing", experiments.FalseAlarms),
		oneSplit("fraction", "share of the training side, at equal steps (the thesis's figure 5.3)", d.fractions()),
		oneSplit("ablation", "one change at a time", d.ablations(p)),
		oneSplit("stability", "voting among networks, and smoothing over time", d.stabilised(experiments.ByProfile(p, 2, 3, 5))),
		oneSplit("response", "accuracy against the seconds of signal behind a decision", d.responses()),
		gallery,
	}
	if data.Manifest() { // on which no claim is tested
		return tables
	}
	return append(tables, d.trials(p))
}

func (d design) reduced() string {
	n, f := d.network, d.images
	text := fmt.Sprintf("%d steps of %d images", n.Steps, n.Batch)
	if n.Filters != deep().Filters {
		text += fmt.Sprintf(", from half the learning rate with one drop; %d filters and %d hidden units; images of %d × %d every %d s",
			n.Filters, n.Hidden, f.Spectra, f.Frequencies, d.cutter.Every)
		if !d.manifest {
			text += ", from a smaller cohort"
		}
	}
	return text
}

func (d design) classifiers() []experiments.Row {
	first := d.with(func(d *design) { d.network = d.network.first() }).row("first")
	first.Published = map[experiments.Metric]float64{experiments.Accuracy: firstAccuracy}
	best := d.withKernel(15)
	best.Published = bestOutcome.figures()
	return []experiments.Row{d.cueRow(), d.fullyConnected().On(d.task()), first, d.row(""), best}
}

func (d design) withKernel(size int) experiments.Row {
	d.network.Kernel = size
	return d.row(fmt.Sprintf("%dx%d", size, size))
}

// fractions are ten, evenly spaced in the logarithm from 1/1000 to 1 (section 5.1.2).
func (d design) fractions() (rows []experiments.Row) {
	for i, published := range fractionOutcomes {
		row := d.row("").As("1")
		if left := len(fractionOutcomes) - 1 - i; left > 0 {
			row = d.row("").Fractions("", math.Pow(10, -float64(left)/3))[0]
			row.Variant = fmt.Sprintf("%.2g", row.Fraction)
		}
		row.Published = published.figures()
		rows = append(rows, row)
	}
	return rows
}

// trials has the ablations and the fraction that claims rest on, in all the
// folds, since one split gives no verdict. In the full profile it shares their cells.
func (d design) trials(p experiments.Profile) experiments.Table {
	rows := slices.DeleteFunc(slices.Concat(d.ablations(p), d.fractions()), func(row experiments.Row) bool {
		return !slices.Contains([]string{"", "6x6", "no-pooling", "0.1"}, row.Variant)
	})
	return experiments.Table{
		Name: "trials", Title: "smaller filters, no pooling and a tenth of the data, in all the folds", Reduced: d.reduced(), Rows: rows, Narrow: p != experiments.Full,
	}
}

// ablations are the trials of sections 4.4.2 to 4.4.6 and 5.2.1, and the second
// convolution of section 6.3.2. The small shifts are ours.
func (d design) ablations(p experiments.Profile) []experiments.Row {
	rows := []experiments.Row{d.row("")}
	add := func(variant string, change func(*network)) {
		rows = append(rows, d.with(func(d *design) { change(&d.network) }).row(variant))
	}
	if p != experiments.Smoke { // each of these is one more network to compile
		rows = append(rows, d.withKernel(5), d.withKernel(6), d.withKernel(15))
		for _, count := range []int{d.network.Filters / 3, 2 * d.network.Filters} {
			add(fmt.Sprint("filters-", count), func(n *network) { n.Filters = count })
		}
		add("no-pooling", func(n *network) { n.Pool = neural.MaxPool2D{} })
		add("pooling-6x1", func(n *network) { n.Pool = neural.MaxPool2D{Rows: 1, Columns: 6} })
		add("no-convolution", func(n *network) { *n = n.fullyConnected() })
		add("no-hidden-layer", func(n *network) { n.Hidden = 0 })
	}
	add("second-convolution", func(n *network) { n.Second = 2 * n.Filters })
	add("no-momentum", func(n *network) { n.SGD.Momentum = 0 })
	if d.network.SGD.Drops > 0 {
		add("no-rate-drops", func(n *network) { n.SGD.Drops = 0 })
	}
	add("two-rate-drops", func(n *network) { n.SGD.Drops, n.SGD.DropFactor = 2, 0.1 })
	add("small-shifts", func(n *network) { n.Shifts = 3 })
	add("no-expansion", func(n *network) { n.Shifts = 0 })
	return append(rows, d.with(func(d *design) { d.images.Raw = true }).row("no-normalisation"))
}

// stabilised tries the two ideas of section 6.3.5, with networks that differ only in their seeds.
func (d design) stabilised(networks int) []experiments.Row {
	var members []experiments.Row
	for i := range networks {
		member := d.row("")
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
func (d design) responses() (rows []experiments.Row) {
	for _, size := range []struct{ window, spectra int }{{5, 10}, {10, 10}, {20, 10}, {20, 25}} {
		short := d
		short.images.Window, short.images.Spectra, short.images.Hop = size.window, size.spectra, 1
		rows = append(rows, short.row(fmt.Sprintf("%ds", short.images.seconds())))
	}
	for _, smoothing := range []int{0, 30, 60} {
		row := d.row("").As(fmt.Sprintf("%ds", d.images.seconds()+smoothing))
		row.Smooth = float64(smoothing)
		rows = append(rows, row)
	}
	return rows
}

// onPaired tests on real people, a machine that moves as a chest does, and empty rooms.
func (d design) onPaired() experiments.RealRadarTest {
	people := []string{datasets.LabelBreathing}
	for perMinute := 12; perMinute <= 30; perMinute++ {
		people = append(people, datasets.LabelPaced(perMinute))
	}
	return experiments.RealRadarTest{
		Task: d.task(), Training: d.cohort, Methods: []experiments.Method{d.cnn("")}, Reduced: d.reduced(),
		Question: "people, a machine and empty rooms",
		Kinds:    []string{datasets.KindFree, datasets.KindPaced, datasets.KindMover, datasets.KindEmptyRoom},
		Cutter:   task.Mapped{Labels: [][]string{{datasets.KindMover, datasets.KindEmptyRoom}, people}, Hop: float64(d.cutter.Every)},
	}
}
