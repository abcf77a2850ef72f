package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// scores returns one table under the subject protocol, with a line for each row and
// metric, and a column for each data set named.
func scores(records []record, keys string) (string, error) {
	words := strings.Fields(keys)
	if len(words) < 5 {
		return "", fmt.Errorf("%q is not EXPERIMENT TABLE DATA[,DATA...] PROFILE METRIC[,METRIC...] [MODEL...]", strings.TrimSpace(keys))
	}
	sets, profile, metrics, models := strings.Split(words[2], ","), words[3], strings.Split(words[4], ","), words[5:]
	records = slices.DeleteFunc(slices.Clone(records), func(r record) bool {
		return r.tableName() != [4]string{words[0], words[1], r.data, profile} || r.protocol != string(experiments.Subject) ||
			!slices.Contains(sets, r.data) || !slices.Contains(metrics, string(r.Metric)) || len(models) > 0 && !slices.Contains(models, r.model)
	})
	header := []string{"Model"}
	variants := len(distinct(records, func(r record) string { return r.variant })) > 1
	if variants {
		header = append(header, "Variant")
	}
	what := spoken(metrics[0])
	if len(metrics) > 1 {
		header, what = append(header, "Metric"), "scores"
	}
	rule := strings.Repeat("---|", len(header)) + strings.Repeat("--:|", len(sets))
	for _, set := range sets {
		i := slices.IndexFunc(records, func(r record) bool { return r.data == set })
		if i < 0 {
			return "", fmt.Errorf("no figure on %s for %q", set, strings.Join(words, " "))
		}
		header = append(header, records[i].origin())
	}

	var b strings.Builder
	fmt.Fprintf(&b, "Profile: %s. %s under `subject`, per cent (95%% interval over subjects).\n\n| %s |\n|%s\n",
		profile, strings.ToUpper(what[:1])+what[1:], strings.Join(header, " | "), rule)
	order := models
	if len(order) == 0 {
		order = distinct(records, func(r record) string { return r.model })
	}
	slices.SortStableFunc(records, func(a, b record) int { return slices.Index(order, a.model) - slices.Index(order, b.model) })
	lineOf := func(r record) [3]string { return [3]string{r.model, r.variant, string(r.Metric)} }
	for _, name := range distinct(records, lineOf) {
		cells := []string{"`" + name[0] + "`"}
		if variants {
			cells = append(cells, name[1])
		}
		if len(metrics) > 1 {
			cells = append(cells, spoken(name[2]))
		}
		for _, set := range sets {
			cell := "" // the row does not exist on that data
			if i := slices.IndexFunc(records, func(r record) bool { return r.data == set && lineOf(r) == name }); i >= 0 {
				cell = records[i].noted()
			}
			cells = append(cells, cell)
		}
		fmt.Fprintf(&b, "| %s |\n", strings.Join(cells, " | "))
	}
	return b.String(), nil
}
