package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
)

// A taskResult is one paper's leaderboard on one data set and one window.
type taskResult struct {
	experiments.Heading
	window string
	scores []experiments.Score
}

// score returns a model's score. ok is false unless that has a figure.
func (c taskResult) score(model string) (s experiments.Score, ok bool) {
	if i := slices.IndexFunc(c.scores, func(s experiments.Score) bool { return s.Model == model }); i >= 0 {
		s = c.scores[i]
	}
	return s, finite(s.Figure(experiments.BalancedAccuracy).Value)
}

// A ranking is the task results of one profile, seed and provenance, and how the models stand over them.
type ranking struct {
	results []taskResult
	ranks   []modelRank // the best first, and the unranked last
}

// A modelRank's means weigh the papers alike, however many tasks each has.
type modelRank struct {
	model          string
	scores         []experiments.Score // of the results that it entered
	finished       int                 // of them
	rank, accuracy float64             // means; NaN unless it finished every taskResult

	// Geometric means over the tasks that it finished; 0 if one is not known.
	parameters, trainSeconds, windowSeconds float64
}

// rankings leaves out a task with under two figures, which ranks nothing.
func rankings(results []experiments.Result) []ranking {
	var tasks []taskResult
	for _, r := range results {
		if r.Table != experiments.Leaderboard {
			continue
		}
		for _, scores := range groupBy(r.Scores, func(s experiments.Score) [2]string { return [2]string{s.Variant, string(s.Protocol)} }) {
			c := taskResult{r.Heading, scores[0].Variant, scores}
			if len(slices.DeleteFunc(slices.Clone(scores), func(s experiments.Score) bool { _, ok := c.score(s.Model); return !ok })) >= 2 {
				tasks = append(tasks, c)
			}
		}
	}
	var list []ranking
	for _, group := range groupBy(tasks, func(c taskResult) [5]any {
		return [5]any{c.OtherWorld(), c.Profile, c.Seed, c.Provenance, c.scores[0].Protocol}
	}) {
		list = append(list, newRanking(group))
	}
	place := func(l ranking) int {
		return slices.Index([]datasets.Provenance{datasets.RealRadar, datasets.RealMotion, datasets.Simulated}, l.results[0].Provenance)
	}
	slices.SortStableFunc(list, func(a, b ranking) int {
		return cmp.Or(cmp.Compare(a.results[0].Profile, b.results[0].Profile), place(a)-place(b))
	})
	return list
}

// newRanking ranks only the models that finished every task, and only against each
// other. So none gains by missing a hard task, and none loses to a rival that did.
func newRanking(results []taskResult) ranking {
	l := ranking{results: results}
	var names, complete []string
	for _, c := range results {
		for _, s := range c.scores {
			names = appendNew(names, s.Model)
		}
	}
	for _, name := range names {
		if !slices.ContainsFunc(results, func(c taskResult) bool { _, ok := c.score(name); return !ok }) {
			complete = append(complete, name)
		}
	}
	for _, name := range names {
		l.ranks = append(l.ranks, l.modelRank(name, complete))
	}
	slices.SortStableFunc(l.ranks, func(a, b modelRank) int {
		if finite(a.rank) && finite(b.rank) {
			return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(b.accuracy, a.accuracy))
		}
		return b.finished - a.finished
	})
	return l
}

func (l ranking) modelRank(model string, complete []string) modelRank {
	st := modelRank{model: model, rank: math.NaN(), accuracy: math.NaN()}
	for _, c := range l.results {
		s, ok := c.score(model)
		if s.Model == model {
			st.scores = append(st.scores, s)
		}
		if ok {
			st.finished++
		}
	}
	cost := func(of func(experiments.Score) float64) float64 {
		return math.Exp(l.mean(model, func(_ taskResult, s experiments.Score) float64 { return math.Log(of(s)) }))
	}
	st.parameters = cost(func(s experiments.Score) float64 { return float64(s.Parameters) })
	st.trainSeconds = cost(func(s experiments.Score) float64 { return s.TrainSeconds / float64(max(s.Cells, 1)) })
	st.windowSeconds = cost(func(s experiments.Score) float64 { return s.WindowSeconds })
	if slices.Contains(complete, model) {
		st.accuracy = l.mean(model, func(_ taskResult, s experiments.Score) float64 { return s.Figure(experiments.BalancedAccuracy).Value })
		st.rank = l.mean(model, func(c taskResult, s experiments.Score) float64 {
			return s.RankAmong(slices.DeleteFunc(slices.Clone(c.scores), func(o experiments.Score) bool { return !slices.Contains(complete, o.Model) }))
		})
	}
	return st
}

// mean averages over the tasks that a model finished: within each paper, and then over the papers.
func (l ranking) mean(model string, value func(taskResult, experiments.Score) float64) float64 {
	var total, papers float64
	for _, results := range groupBy(l.results, func(c taskResult) string { return c.Experiment }) {
		var sum, n float64
		for _, c := range results {
			if s, ok := c.score(model); ok {
				sum, n = sum+value(c, s), n+1
			}
		}
		if n > 0 {
			total, papers = total+sum/n, papers+1
		}
	}
	return total / papers
}

// origin says what a ranking was measured on.
func (l ranking) origin() string {
	var data []string
	for _, c := range l.results {
		data = appendNew(data, c.Data)
	}
	h := l.results[0].Heading
	h.Data = strings.Join(data, ", ")
	text := origin(experiments.Result{Heading: h})
	if p := l.results[0].scores[0].Protocol; p != experiments.Subject {
		text += fmt.Sprintf(" Protocol: %s.", p)
	}
	switch h.Profile {
	case experiments.Smoke:
		return fmt.Sprint(text, " ", smokeWarning)
	case experiments.Quick:
		return text + " The models are reduced."
	}
	return text
}

// warnings returns the notes on a model's scores, each with the number that have it.
func (s modelRank) warnings() string {
	var all []experiments.Note
	for _, score := range s.scores {
		all = append(all, score.Notes...)
	}
	var list []string
	for _, same := range groupBy(all, func(n experiments.Note) experiments.Note { return n }) {
		list = append(list, fmt.Sprintf("%s (%d)", same[0], len(same)))
	}
	return strings.Join(list, "; ")
}
