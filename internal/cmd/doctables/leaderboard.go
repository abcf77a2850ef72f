package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// own stands for the best of a paper's own models, whose names begin with the paper's.
const own = "own"

// leaderboard returns a table with a line for each task, and a column for each model named.
func leaderboard(records []record, keys string) (string, error) {
	words := strings.Fields(keys)
	if len(words) < 2 {
		return "", fmt.Errorf("%q is not a profile and some models", strings.TrimSpace(keys))
	}
	profile, models := words[0], words[1:]
	records = slices.DeleteFunc(inPapersOrder(records), func(r record) bool {
		return r.table != experiments.Leaderboard || r.profile != profile || r.Metric != experiments.BalancedAccuracy || r.protocol != string(experiments.Subject)
	})
	if !slices.ContainsFunc(records, func(r record) bool { return slices.ContainsFunc(models, r.is) }) {
		return "", fmt.Errorf("no leaderboard of the profile %q has any of %q", profile, models)
	}
	var b strings.Builder
	fmt.Fprintf(&b, "Profile: %s. Balanced accuracy under `subject`, per cent (95%% interval over subjects).\n\n| Task | Data | Window |", profile)
	for _, model := range models {
		if model == own {
			b.WriteString(" The paper's best |")
		} else {
			fmt.Fprintf(&b, " `%s` |", model)
		}
	}
	fmt.Fprintf(&b, "\n|---|---|---|%s\n", strings.Repeat("--:|", len(models)))
	task := func(r record) [3]string { return [3]string{link(r.experiment), r.origin(), r.variant} }
	for _, name := range distinct(records, task) {
		entered := slices.DeleteFunc(slices.Clone(records), func(r record) bool { return task(r) != name })
		cells := name[:]
		for _, model := range models {
			cells = append(cells, standing(entered, model))
		}
		fmt.Fprintf(&b, "| %s |\n", strings.Join(cells, " | "))
	}
	return b.String() + notRun(records, experiments.Leaderboard), nil
}

func (r record) is(model string) bool {
	return r.model == model || model == own && strings.HasPrefix(r.model, r.experiment+"-")
}

// standing returns a model's figure among one task's, with its warnings.
func standing(task []record, model string) string {
	var best *record
	for _, r := range task {
		if r.is(model) && (best == nil || r.Value > best.Value || math.IsNaN(best.Value)) {
			best = &r
		}
	}
	switch {
	case best != nil && model == own:
		return strings.TrimPrefix(best.model, best.experiment+"-") + " " + best.noted()
	case best != nil:
		return best.noted()
	case model == own && !task[0].hasOwnModels():
		return ""
	}
	return "not run"
}

// hasOwnModels reports whether the record's experiment rebuilds a paper, whose models are on the leaderboards under its name.
func (r record) hasOwnModels() bool {
	return slices.ContainsFunc(experiments.CrossTask(experiments.Full), func(m experiments.Method) bool {
		return strings.HasPrefix(m.Name, r.experiment+"-")
	})
}
