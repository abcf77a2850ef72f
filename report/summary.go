package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/simulate"
)

const verdictRule = "A paper's headline is the row of its accuracy table with the best published figure, among the rows that were run. " +
	"Ours is <b>consistent</b> if our 95% interval under the paper's protocol holds that figure, and otherwise <b>above</b> or <b>below</b> it. " +
	"Consistent and above count as reproduced; a wide interval is consistent with much. " +
	"A row that is undertrained, failed, missing, smoke or of under five subjects gets no verdict. " +
	"The subject protocol keeps each person on one side of the split. " +
	"Leakage is ours under the paper's protocol less ours under that one, in points; the two also differ in the size of the training side and by chance."

// SummaryHTML says what reproduced and what did not, for [Style]: a line for
// each paper, data set and profile, and the rule behind its verdict.
func SummaryHTML(results ...experiments.Result) string {
	if len(results) == 0 {
		return "<div class=\"respbench\"><p>There are no results.</p></div>\n"
	}
	list := headlines(results)
	return answersHTML(list) + headlinesHTML(list)
}

// answersHTML names the papers that reproduced and those that did not, in a line for each provenance and profile.
func answersHTML(list []headline) string {
	var b strings.Builder
	b.WriteString("<div class=\"respbench\">\n<ul class=\"answers\">\n")
	for _, group := range groupBy(slices.DeleteFunc(slices.Clone(list), headline.paperless), footing) {
		fmt.Fprintf(&b, "<li><span class=\"footing\">%s</span> %s</li>\n", escape(footing(group[0])), answer(group))
	}
	fmt.Fprintf(&b, "</ul>\n<p class=\"caution\">%s</p>\n</div>\n", escape(strings.Join(cautions(list), " ")))
	return b.String()
}

func headlinesHTML(list []headline) string {
	var b strings.Builder
	b.WriteString(`<div class="respbench"><div class="scroll" tabindex="0"><table class="summary"><thead><tr><th>paper<th>data<th>verdict<th class="n">published` +
		`<th class="n">ours, paper<br>protocol<th class="n">ours, subject<br>protocol<th class="n">leakage<th>headline row<th>all rows with a<br>published figure</thead><tbody>` + "\n")
	for _, h := range list {
		b.WriteString(h.html())
	}
	fmt.Fprintf(&b, "</tbody></table></div>\n<p class=\"small\">Scores are per cent (95%% interval over subjects). %s</p>\n</div>\n", verdictRule)
	return b.String()
}

// SummaryPlot plots the lines of [SummaryHTML]'s table.
func SummaryPlot(results ...experiments.Result) Plot {
	p := Plot{Name: "summary", Title: "Each paper's headline row, beside its published figure", width: plotWidth}
	list := headlines(results)
	mixed := slices.ContainsFunc(list, func(h headline) bool { return h.size() != list[0].size() })
	var rungs []rung
	var origins []string
	for _, h := range list {
		if !h.measured() {
			continue
		}
		name := h.Experiment + ", " + h.Data
		if mixed {
			name += ", " + h.size()
		}
		rungs, origins = append(rungs, rung{name, h.metric, h.scores}), appendNew(origins, h.data())
	}
	if len(rungs) > 0 {
		p.explain(fmt.Sprintf("Data: %s.", strings.Join(origins, "; ")))
		if !mixed {
			p.explain(fmt.Sprintf("Profile: %s.", list[0].Profile))
		}
	}
	p.explain(cautions(list)...)
	return ladder(p, "Accuracy or balanced accuracy (%)", rungs)
}

// footing names what a group of headlines rests on.
func footing(h headline) string {
	if h.seeds {
		return fmt.Sprintf("On %s data, %s profile%s, seed %d:", h.Provenance, h.Profile, inWorld(h.Heading), h.Seed)
	}
	return fmt.Sprintf("On %s data, %s profile%s:", h.Provenance, h.Profile, inWorld(h.Heading))
}

// answer names the papers of each outcome, with the model that was judged,
// since a folder may hold only a paper's baselines.
func answer(group []headline) string {
	var parts []string
	for _, outcome := range []struct {
		class, name string
		verdicts    []verdict
	}{{"consistent", "Reproduced", []verdict{above, consistent}}, {"below", "Not reproduced", []verdict{below}}, {"none", "No verdict", []verdict{noVerdict}}} {
		var names []string
		for _, h := range group {
			name := h.Experiment
			if slices.ContainsFunc(group, func(o headline) bool { return o.Experiment == h.Experiment && o.Data != h.Data }) {
				name += " on " + h.Data
			}
			if name = escape(name); h.verdict != noVerdict {
				name += " <small>(" + escape(h.model) + ")</small>"
			}
			if slices.Contains(outcome.verdicts, h.verdict) {
				names = append(names, name)
			}
		}
		if names != nil {
			parts = append(parts, fmt.Sprintf(`<span class="outcome"><b class="%s">%s</b> %s</span>`, outcome.class, outcome.name, strings.Join(names, ", ")))
		}
	}
	return strings.Join(parts, " ")
}

// cautions says how the headlines' data and profiles differ from the papers'.
func cautions(list []headline) []string {
	var sentences []string
	add := func(sentence string, applies func(headline) bool) {
		if slices.ContainsFunc(list, applies) {
			sentences = append(sentences, sentence)
		}
	}
	add("Published figures come from the papers' own data; a verdict is about the method on the data named here.", func(h headline) bool { return len(h.rows) > 0 })
	add("Simulated data has no real person or radar in it.", func(h headline) bool { return h.Provenance == datasets.Simulated })
	add("The lab world is easy on purpose.", func(h headline) bool { return h.World == simulate.Lab().Name })
	add("Real-motion data is real breathing through a simulated radar.", func(h headline) bool { return h.Provenance == datasets.RealMotion })
	add("The quick profile is reduced: a table with narrower networks or less data says so.", func(h headline) bool { return h.Profile == experiments.Quick })
	add("Stale rows were made by other code or data than is here now; they keep their figures and verdicts until they are run again.", func(h headline) bool {
		return slices.ContainsFunc(h.scores, func(s experiments.Score) bool { return slices.Contains(s.Notes, experiments.Stale) })
	})
	add(smokeWarning, func(h headline) bool { return h.Profile == experiments.Smoke })
	return sentences
}
