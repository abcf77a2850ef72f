package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// LeaderboardHTML ranks the models over the results' leaderboard tables, for
// [Style]. Each provenance, profile and seed has a ranking of its own. It is empty
// if no table has two models with a figure.
func LeaderboardHTML(results ...experiments.Result) string {
	var b strings.Builder
	for _, l := range rankings(results) {
		fmt.Fprintf(&b, "<p class=\"title\">%s</p>\n%s%s<details><summary>Each task, with intervals</summary>\n%s</details>\n",
			escape(string(l.results[0].Provenance)), smallPrint([]string{l.origin()}), l.overall().html(), l.tasks().html())
	}
	if b.Len() == 0 {
		return ""
	}
	return "<div class=\"respbench\">\n" + b.String() + smallPrint([]string{
		"Only models that finished every task are ranked, against each other. Means weigh the papers alike. " +
			"Accuracy is balanced, in per cent, with 95% intervals over subjects; a rank takes no account of them. " +
			"Costs are geometric means for one fold, and times are those of the machine that ran it.",
	}) + "</div>\n"
}

// ranksHTML is the leaderboard in brief: the ranked models, without their costs.
func ranksHTML(results []experiments.Result) string {
	var b strings.Builder
	for _, l := range rankings(results) {
		g := grid{header: []string{"model", "mean rank", "accuracy", "note"}, labels: 1}
		for _, s := range l.ranks {
			if finite(s.rank) {
				g.rows = append(g.rows, []string{s.model, strconv.FormatFloat(s.rank, 'f', 1, 64), percent(s.accuracy), s.warnings()})
			}
		}
		if len(g.rows) > 0 {
			fmt.Fprintf(&b, "<p class=\"title\">%s, %s</p>\n%s", escape(string(l.results[0].Provenance)), escape(string(l.results[0].Profile)+inWorld(l.results[0].Heading)), g.trimmed().html())
		}
	}
	if b.Len() == 0 {
		return ""
	}
	return "<div class=\"respbench ranks\">\n" + b.String() + smallPrint([]string{"Mean balanced accuracy, in per cent. Intervals and costs are below."}) + "</div>\n"
}

// overall has a line for each model. A ranking of one task shows its intervals here.
func (l ranking) overall() grid {
	g := grid{header: []string{"model", "mean\nrank", "mean\naccuracy", "tasks", "parameters", "training", "time a\nwindow", "note"}, labels: 1}
	for _, s := range l.ranks {
		rank, accuracy := noFigure, noFigure
		if finite(s.rank) {
			rank, accuracy = strconv.FormatFloat(s.rank, 'f', 1, 64), percent(s.accuracy)
		}
		if len(l.results) == 1 {
			accuracy = measured(s.scores[0].Figure(experiments.BalancedAccuracy))
		}
		g.rows = append(g.rows, []string{
			s.model, rank, accuracy, fmt.Sprintf("%d/%d", s.finished, len(l.results)),
			scaled(s.parameters, 1, "", "k", "M"), seconds(s.trainSeconds), seconds(s.windowSeconds), s.warnings(),
		})
	}
	return g.trimmed()
}

// tasks has a line for each model, and a column for each task.
func (l ranking) tasks() grid {
	g := grid{header: []string{"model"}, labels: 1}
	for _, c := range l.results {
		g.header = append(g.header, fmt.Sprintf("%s %s\n%s", c.Experiment, c.window, c.Data))
	}
	for _, st := range l.ranks {
		row := []string{st.model}
		for _, c := range l.results {
			s, _ := c.score(st.model)
			row = append(row, strings.TrimSpace(measured(s.Figure(experiments.BalancedAccuracy))+" "+notes(s)))
		}
		g.rows = append(g.rows, row)
	}
	return g
}

func seconds(v float64) string { return scaled(v, 1e-9, " ns", " µs", " ms", " s") }

// scaled shows two significant digits. The first unit is worth so much, and each a thousand of the last.
func scaled(v, worth float64, units ...string) string {
	if !(v > 0) {
		return noFigure
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v/worth, 'g', 2, 64), 64)
	for len(units) > 1 && v >= 1000 {
		v, units = v/1000, units[1:]
	}
	return decimal(math.Round(100*v)/100) + units[0]
}
