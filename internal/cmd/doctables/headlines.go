package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/report"
)

// A line is one figure of one row, under each protocol that was run.
type line []record

func (l line) row() string { return strings.TrimSpace(l[0].model + " " + l[0].variant) }

// cells returns the line from its model on.
func (l line) cells() string {
	_, published := report.Format(l[0].Figure)
	cells := []string{l.row(), spoken(string(l[0].Metric)), published, "not run", "not run"}
	under := [2]experiments.Figure{{Value: math.NaN()}, {Value: math.NaN()}}
	for _, r := range l {
		if i := slices.Index([]string{"paper", "subject"}, r.protocol); i >= 0 {
			cells[3+i], under[i] = r.noted(), r.Figure
		}
	}
	return strings.Join(append(cells, report.Leakage(under[0], under[1])), " | ")
}

// pick returns the lines that a key names, and whether it asks for a whole
// table. One row of a result folder needs a figure under both protocols, so
// that a run in part does not spoil a headline.
func pick(records []record, key string) (lines []line, whole bool, err error) {
	words := strings.Fields(key)
	if len(words) < 5 {
		return nil, false, fmt.Errorf("%q is not EXPERIMENT TABLE DATA PROFILE METRIC [MODEL [VARIANT]]", strings.TrimSpace(key))
	}
	key, whole = strings.Join(words, " "), len(words) == 5
	for _, r := range records {
		if r.tableName() != [4]string(words) || !slices.Contains(strings.Split(words[4], ","), string(r.Metric)) ||
			!whole && (line{r}).row() != strings.Join(words[5:], " ") {
			continue
		}
		i := slices.IndexFunc(lines, func(l line) bool { return l.row() == (line{r}).row() && l[0].Metric == r.Metric })
		if i < 0 {
			i, lines = len(lines), append(lines, nil)
		}
		lines[i] = append(lines[i], r)
	}
	if lines == nil {
		return nil, false, fmt.Errorf("no figure for %q", key)
	}
	for _, l := range lines {
		if !whole && !l[0].committed && (len(l) < 2 || slices.ContainsFunc(l, func(r record) bool { return math.IsNaN(r.Value) })) {
			return nil, false, fmt.Errorf("no figure under both protocols for %q", key)
		}
	}
	return lines, whole, nil
}

// headlines returns a table of the lines that the keys name.
func headlines(records []record, keys string) (string, error) {
	var lines []line
	whole := false
	for key := range strings.Lines(keys) {
		picked, all, err := pick(records, key)
		if err != nil {
			return "", err
		}
		lines, whole = append(lines, picked...), whole || all
	}
	if lines == nil {
		return "", errors.New("no figure is named")
	}
	const header, rule = " Model | Metric | Published | Ours, `paper` | Ours, `subject` | Leakage |\n", "---|---|--:|--:|--:|--:|\n"
	var b strings.Builder
	first := lines[0][0]
	if whole && !slices.ContainsFunc(lines, func(l line) bool { return l[0].tableName() != first.tableName() }) {
		fmt.Fprintf(&b, "Data: %s. Provenance: %s. Profile: %s. Scores are per cent (95%% interval over subjects).\n\n|%s|%s", first.data, first.provenance, first.profile, header, rule)
		for _, l := range lines {
			fmt.Fprintf(&b, "| %s |\n", l.cells())
		}
		return b.String(), nil
	}

	mixed := slices.ContainsFunc(lines, func(l line) bool { return l[0].profile != first.profile })
	if mixed {
		b.WriteString("| Experiment | Data | Profile |" + header + "|---|---|---|" + rule)
	} else {
		b.WriteString("| Experiment | Data |" + header + "|---|---|" + rule)
	}
	for _, l := range lines {
		about := l[0].origin()
		if mixed {
			about += " | " + l[0].profile
		}
		fmt.Fprintf(&b, "| %s | %s | %s |\n", link(l[0].experiment), about, l.cells())
	}
	return b.String(), nil
}
