package report

import (
	"slices"
	"strconv"

	"github.com/respbench/respbench/experiments"
)

// confusion stacks a result's confusion matrices: for each method, the published
// one if there is one, and then one for each protocol.
func confusion(r experiments.Result) grid {
	g := grid{header: []string{"model", "variant", "protocol", "true class"}, labels: 4}
	var classes []string
	for _, s := range r.Scores {
		for _, class := range s.Classes {
			classes = appendNew(classes, class)
		}
	}
	for _, class := range classes {
		g.header = append(g.header, "called\n"+class)
	}
	g.header = append(g.header, "n", "note")

	// line shows one true class of s, with no count or note.
	line := func(s experiments.Score, source, truth string, show func(experiments.Figure) string) []string {
		row := append([]string{s.Model, s.Variant, source, truth}, make([]string, len(classes)+2)...)
		for _, called := range s.Classes {
			row[g.labels+slices.Index(classes, called)] = show(s.Figure(experiments.Confusion.Of(truth, called)))
		}
		return row
	}
	for _, m := range methods(r) {
		for _, truth := range m.scores[0].Classes {
			if row := line(m.scores[0], "published", truth, published); slices.Max(row[g.labels:]) != "" {
				g.rows = append(g.rows, row)
			}
		}
		for _, s := range m.scores {
			if !slices.ContainsFunc(s.Figures, func(f experiments.Figure) bool { return f.Metric.Family() == experiments.Confusion }) {
				continue
			}
			truths := s.Classes
			if len(truths) == 0 {
				truths = []string{noFigure} // a cell is missing or has failed
			}
			for _, truth := range truths {
				row := line(s, string(s.Protocol), truth, measured)
				row[len(row)-2] = count(strconv.Itoa(s.Figure(experiments.Confusion.Of(truth, truth)).N), s)
				row[len(row)-1] = notes(s)
				g.rows = append(g.rows, row)
			}
		}
	}
	return g
}
