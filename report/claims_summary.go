package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
)

var claimMarks = []struct {
	verdict     experiments.Verdict
	class, sign string
}{
	{experiments.Holds, "consistent", "✔"}, {experiments.Fails, "below", "✘"}, {experiments.Undecided, "none", "○"}, {experiments.NotTestable, "none", "–"},
}

// ClaimsHTML gives the verdicts of the results' claims tables, for [Style]: a
// line for each claim, and a column for each provenance and profile. On a narrow
// screen it shows only each paper's counts. It is empty if there are no claims.
func ClaimsHTML(results ...experiments.Result) string {
	results = slices.DeleteFunc(slices.Clone(results), func(r experiments.Result) bool { return !isClaims(r) })
	if len(results) == 0 {
		return ""
	}
	columnOf := func(r experiments.Result) string {
		return fmt.Sprintf("%s, %s", r.Provenance, headline{Heading: r.Heading, seeds: mixedSeeds(results)}.size())
	}
	var columns []string
	for _, r := range results {
		columns = appendNew(columns, columnOf(r))
	}
	var b strings.Builder
	// line writes a row, whose cells join what cell says of each of a paper's data sets.
	line := func(start string, paper []experiments.Result, cell func(experiments.Result) string) {
		b.WriteString(start)
		for _, column := range columns {
			var texts []string
			sets := slices.DeleteFunc(slices.Clone(paper), func(r experiments.Result) bool { return columnOf(r) != column })
			for _, r := range sets {
				if text := cell(r); text != "" && len(sets) > 1 {
					texts = append(texts, text+" <small>"+escape(r.Data)+"</small>")
				} else if text != "" {
					texts = append(texts, text)
				}
			}
			b.WriteString("<td>" + strings.Join(texts, "<br>"))
		}
		b.WriteString("\n")
	}
	fmt.Fprintf(&b, "<div class=\"respbench\">\n<div class=\"scroll\" tabindex=\"0\"><table class=\"claims\"><thead><tr><th>claim<th>%s</thead><tbody>\n", strings.Join(each(columns, escape), "<th>"))
	for _, paper := range groupBy(results, func(r experiments.Result) string { return r.Experiment }) {
		name := escape(paper[0].Experiment)
		line(`<tr class="counted"><th scope="row">`+name, paper, verdictCounts)
		var listed []string
		for _, r := range paper {
			for _, s := range r.Scores {
				if slices.Contains(listed, s.Variant) {
					continue
				}
				start := `<tr class="claim"><td>`
				if listed == nil {
					start = `<tr class="claim first"><td><b>` + name + "</b> "
				}
				listed = append(listed, s.Variant)
				line(start+escape(s.Judgement.Text), paper, func(r experiments.Result) string { return verdictOf(r, s.Variant) })
			}
		}
	}
	fmt.Fprintf(&b, "</tbody></table></div>\n<p class=\"small\">%s</p>\n</div>\n", escape(claimsCaution(results)))
	return b.String()
}

func verdictCounts(r experiments.Result) string {
	var counts []string
	for _, mark := range claimMarks {
		n := 0
		for _, s := range r.Scores {
			if s.Judgement.Verdict == mark.verdict {
				n++
			}
		}
		if n > 0 {
			counts = append(counts, fmt.Sprintf(`<b class="%s" title="%s">%s&nbsp;%d</b>`, mark.class, mark.verdict, mark.sign, n))
		}
	}
	return strings.Join(counts, " ")
}

// verdictOf gives a claim's verdict with its effect, or with the warning that prevents one.
func verdictOf(r experiments.Result, claim string) string {
	i := slices.IndexFunc(r.Scores, func(s experiments.Score) bool { return s.Variant == claim })
	if i < 0 {
		return ""
	}
	s := r.Scores[i]
	detail := points(s.Figures[0].Value)
	if k := slices.IndexFunc(s.Notes, func(n experiments.Note) bool { return n != experiments.ReducedRun }); k >= 0 {
		detail = string(s.Notes[k])
	}
	for _, mark := range claimMarks {
		if mark.verdict == s.Judgement.Verdict {
			return fmt.Sprintf(`<span class="verdict %s">%s %s</span> <small>%s</small>`, mark.class, mark.sign, mark.verdict, escape(detail))
		}
	}
	return ""
}

func claimsCaution(results []experiments.Result) string {
	var key []string
	for _, mark := range claimMarks {
		key = append(key, mark.sign+"\u00a0"+string(mark.verdict))
	}
	sentences := []string{strings.Join(key, ", ") + ": by a paired test over subjects, Holm-corrected. Effects are in points."}
	for _, r := range results {
		switch r.Profile {
		case experiments.Smoke:
			sentences = appendNew(sentences, smokeWarning)
		case experiments.Quick:
			sentences = appendNew(sentences, "Quick verdicts come from a reduced run.")
		}
	}
	return strings.Join(append(sentences, "A verdict is about the data named, not the paper's own."), " ")
}
