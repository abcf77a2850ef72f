package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// data names the data with its provenance.
func (h headline) data() string {
	if h.Data == string(h.Provenance) {
		return h.Data
	}
	return fmt.Sprintf("%s (%s)", h.Data, h.Provenance)
}

// Leakage returns what a paper's protocol was worth, as the tables show it: a
// row's figure under that protocol less its figure under the subject protocol,
// in points. It has no interval.
func Leakage(paper, subject experiments.Figure) string {
	return FormatEffect(paper.Value-subject.Value, math.NaN(), math.NaN())
}

var verdictMarks = map[verdict]struct{ class, sign string }{
	above: {"above", "▲"}, consistent: {"consistent", "●"}, below: {"below", "▼"}, noVerdict: {"none", "○"},
}

// html returns the headline's row of the summary's table.
func (h headline) html() string {
	small := func(s string) string {
		if s == "" {
			return ""
		}
		return " <small>" + escape(s) + "</small>"
	}
	ours := func(p experiments.Protocol) string {
		s, _ := h.under(p)
		return measured(s.Figure(h.metric)) + small(notes(s))
	}
	paper, _ := h.under(experiments.Paper)
	subject, _ := h.under(experiments.Subject)
	reference, row := noFigure, ""
	if h.scores != nil {
		reference, row = cmp.Or(published(h.scores[0].Figure(h.metric)), noFigure), label(h.metric)
	}
	if h.best > 1 {
		row += fmt.Sprintf("; the best of %d rows", h.best)
	}
	var counts []string
	for _, v := range []verdict{above, consistent, below, noVerdict} {
		if h.rows[v] > 0 {
			counts = append(counts, fmt.Sprintf("%d&nbsp;%s", h.rows[v], v))
		}
	}
	about := []string{h.size()}
	if h.Data != string(h.Provenance) {
		about = []string{string(h.Provenance), h.size()}
	}
	leakage := Leakage(paper.Figure(h.metric), subject.Figure(h.metric))
	if h.paperless() {
		leakage = noFigure
	}
	mark := verdictMarks[h.verdict]
	return fmt.Sprintf(`<tr><th scope="row">%s<td>%s%s<td><b class="%s">%s %s</b>%s`+
		`<td class="n" data-name="published">%s<td class="n" data-name="ours, paper">%s<td class="n" data-name="ours, subject">%s`+
		`<td class="n" data-name="leakage">%s<td>%s%s<td class="counts">%s</td>`+"\n",
		escape(h.Experiment), escape(h.Data), small(strings.Join(about, ", ")), mark.class, mark.sign, h.verdict, small(h.reason),
		reference, ours(experiments.Paper), ours(experiments.Subject), leakage,
		escape(rowName(h.model, h.variant)), small(row), strings.Join(counts, ", "))
}
