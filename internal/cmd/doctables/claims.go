package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/report"
)

// claims returns a table of a profile's verdicts, with a column for each provenance.
func claims(records []record, keys string) (string, error) {
	words := strings.Fields(keys)
	if len(words) == 0 || len(words) > 2 || len(words) == 2 && words[1] != experiments.Headline {
		return "", fmt.Errorf("%q is not PROFILE [%s]", strings.TrimSpace(keys), experiments.Headline)
	}
	records = slices.DeleteFunc(inPapersOrder(records), func(r record) bool {
		return r.table != experiments.Claims || r.profile != words[0] || len(words) == 2 && r.claim().Table != "accuracy"
	})
	if len(records) == 0 {
		return "", fmt.Errorf("no claim of the profile %q", words[0])
	}
	provenances := distinct(records, func(r record) string { return r.provenance })
	var b strings.Builder
	fmt.Fprintf(&b, "Profile: %s. Effects are in points (95%% interval); a claim of several parts shows its weakest.\n\n| Paper | Claim | %s |\n|---|---|%s\n",
		words[0], strings.Join(provenances, " | "), strings.Repeat("---|", len(provenances)))
	for _, name := range distinct(records, func(r record) [2]string { return [2]string{r.experiment, r.variant} }) {
		text, cells := "", make([]string, len(provenances))
		for _, r := range records {
			if name == [2]string{r.experiment, r.variant} {
				i := slices.Index(provenances, r.provenance)
				text, cells[i] = r.claim().Text, strings.TrimPrefix(cells[i]+"<br>"+r.verdict(), "<br>")
			}
		}
		fmt.Fprintf(&b, "| %s | %s | %s |\n", link(name[0]), text, strings.Join(cells, " | "))
	}
	return b.String() + notRun(records, experiments.Claims), nil
}

// notRun returns a paragraph that names the experiments that have the table and no record, or nothing.
func notRun(records []record, table string) string {
	list, _ := all.Experiments() // it fails only for a name
	var names []string
	for _, e := range list {
		has := slices.ContainsFunc(e.Tables(experiments.Full, experiments.Simulated), func(t experiments.Table) bool { return t.Name == table })
		if has && !slices.ContainsFunc(records, func(r record) bool { return r.experiment == e.Name }) {
			names = append(names, "`"+e.Name+"`")
		}
	}
	if names == nil {
		return ""
	}
	return "\nNot run at this profile: " + strings.Join(names, ", ") + ".\n"
}

// claim returns a record's claim. One that the suite does not know has its name as its text.
func (r record) claim() experiments.Claim {
	list, _ := all.Experiments(r.experiment) // there is none for an unknown name
	for _, e := range list {
		for _, t := range e.Tables(experiments.Profile(r.profile), r.data) {
			if i := slices.IndexFunc(t.Claims, func(c experiments.Claim) bool { return c.Name == r.variant }); i >= 0 {
				return t.Claims[i]
			}
		}
	}
	return experiments.Claim{Text: r.variant}
}

// verdict returns a claim's verdict, effect, warnings and any data set's name.
func (r record) verdict() string {
	notes := strings.Split(r.note, "; ")
	text := notes[0]
	if v := experiments.Verdict(text); v == experiments.Holds || v == experiments.Fails {
		text = "**" + text + "**"
	}
	parts := []string{text + " " + report.FormatEffect(r.Value, r.Low, r.High)}
	for _, note := range notes[1:] {
		if !strings.Contains(note, " ") || strings.HasPrefix(note, "smoke") { // the others describe the test
			parts = append(parts, note)
		}
	}
	if text = strings.Join(parts, ", "); r.data != r.provenance {
		text = r.data + ": " + text
	}
	return text
}

// inPapersOrder returns the records with the suite's experiments in their order, after any others.
func inPapersOrder(records []record) []record {
	list, _ := all.Experiments() // it fails only for a name
	place := func(r record) int {
		return slices.IndexFunc(list, func(e *experiments.Experiment) bool { return e.Name == r.experiment })
	}
	return slices.SortedStableFunc(slices.Values(records), func(a, b record) int { return place(a) - place(b) })
}

// distinct returns the records' keys, in the order in which they first occur.
func distinct[K comparable](records []record, key func(record) K) (keys []K) {
	for _, r := range records {
		if !slices.Contains(keys, key(r)) {
			keys = append(keys, key(r))
		}
	}
	return keys
}
