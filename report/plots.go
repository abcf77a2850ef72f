package report

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// A Kind is a kind of plot of a result.
type Kind string

// The kinds.
const (
	Intervals  Kind = "intervals"  // each row's score and interval beside the published figure: for accuracy tables and ablations
	Fractions  Kind = "fractions"  // each model's score against the share of the training side, for each protocol
	Confusion  Kind = "confusion"  // a matrix for each row and protocol, and the published one
	ROC        Kind = "roc"        // the rows' curves, for each protocol
	Training   Kind = "training"   // each network's loss against its steps
	Robustness Kind = "robustness" // each model's score as the world changes
	Pictures   Kind = "pictures"   // a network's inputs and filters
)

// Plots returns a result's plots of the given kinds, or of every kind if none is
// given. A kind that the result has no figures for adds nothing.
func Plots(r experiments.Result, kinds ...Kind) []Plot {
	if len(kinds) == 0 {
		kinds = []Kind{Intervals, Fractions, Robustness, Confusion, ROC, Training, Pictures}
	}
	makers := map[Kind]func(experiments.Result) []Plot{
		Intervals: intervalPlots, Fractions: fractionPlots, Confusion: matrixPlots, ROC: rocPlots, Training: trainingPlots, Pictures: picturePlots,
		Robustness: robustnessPlots,
	}
	var plots []Plot
	for _, kind := range kinds {
		if maker := makers[kind]; maker != nil {
			plots = append(plots, maker(r)...)
		}
	}
	return plots
}

func fileName(r experiments.Result) string {
	return experiments.FileName(r.Experiment, r.Table, r.Data, string(r.Profile), r.OtherWorld())
}

// resultPlot returns a plot with no body yet, whose note gives r's origin.
func resultPlot(r experiments.Result, title string, names ...string) Plot {
	p := Plot{
		Name:  experiments.FileName(append([]string{fileName(r)}, names...)...),
		Title: oneLine(r.Experiment + ": " + title), Note: oneLine(origin(r)), width: plotWidth, height: plotHeight,
	}
	if r.Profile == experiments.Smoke {
		p.explain(smokeWarning)
	}
	return p
}

// explain adds sentences to the note.
func (p *Plot) explain(sentences ...string) {
	p.Note = strings.Join(strings.Fields(p.Note+" "+strings.Join(sentences, " ")), " ")
}

// warning is a sentence with the scores' notes, or nothing.
func warning(scores ...experiments.Score) string {
	if text := notes(scores...); text != "" {
		return fmt.Sprintf("Warning: %s.", text)
	}
	return ""
}

func rowName(model, variant string) string { return oneLine(strings.TrimSpace(model + " " + variant)) }

// leadMetric is the one metric that stands for a table: of accuracy and
// balanced accuracy, as far as it shows them, that with more published figures,
// and balanced accuracy on a tie. It is empty if the table shows neither.
func leadMetric(r experiments.Result) experiments.Metric {
	var lead experiments.Metric
	most := -1
	for _, m := range []experiments.Metric{experiments.BalancedAccuracy, experiments.Accuracy} {
		n := 0
		for _, s := range r.Scores {
			if !math.IsNaN(s.Figure(m).Published) {
				n++
			}
		}
		if n > most && slices.ContainsFunc(r.Scores, func(s experiments.Score) bool { return slices.Contains(shown(s), m) }) {
			lead, most = m, n
		}
	}
	return lead
}

// alike returns the scores that need a plot, and a function that names their
// protocols. Where a paper's protocol is the subject protocol, one plot does for both.
func (m method) alike() ([]experiments.Score, func(experiments.Score) string) {
	if s := m.scores; len(s) == 2 && slices.Equal(s[0].Notes, s[1].Notes) && s[0].Subjects == s[1].Subjects &&
		reflect.DeepEqual(s[0].Confusion, s[1].Confusion) && reflect.DeepEqual(s[0].Histories, s[1].Histories) {
		return s[1:], func(experiments.Score) string { return "both protocols" }
	}
	return m.scores, func(s experiments.Score) string { return string(s.Protocol) + " protocol" }
}

func anyValue(scores []experiments.Score, m experiments.Metric) bool {
	return slices.ContainsFunc(scores, func(s experiments.Score) bool { return finite(s.Figure(m).Value) })
}

// percentLabel is the label of an axis that shows m.
func percentLabel(m experiments.Metric) string {
	name := label(m)
	return strings.ToUpper(name[:1]) + name[1:] + " (%)"
}

// protocolSeries gives a protocol the same colour and shape in every plot.
func protocolSeries(p experiments.Protocol) int {
	switch p {
	case experiments.Paper:
		return 0
	case experiments.Subject:
		return 1
	}
	return 2
}
