package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/experiments"
)

// A verdict says where our interval under the paper's protocol lies against the published figure.
type verdict string

const (
	above      verdict = "above"
	consistent verdict = "consistent"
	below      verdict = "below"
	noVerdict  verdict = "no verdict"
)

// A headline is the one row that stands for a paper on one data set and profile.
type headline struct {
	experiments.Heading
	method  // it has no scores if the accuracy table has not been run
	metric  experiments.Metric
	verdict verdict
	reason  string          // why there is no verdict
	best    int             // if it was picked for its own score, among how many rows
	seeds   bool            // the results have several
	rows    map[verdict]int // of all the table's rows with a published figure
}

// judge returns a method's verdict, or else the reason that it has none.
func judge(profile experiments.Profile, m method, metric experiments.Metric) (verdict, string) {
	s, run := m.under(experiments.Paper)
	f := s.Figure(metric)
	switch {
	case profile == experiments.Smoke:
		return noVerdict, "smoke profile"
	case math.IsNaN(m.published(metric)):
		return noVerdict, "no published figure"
	case !run:
		return noVerdict, "paper protocol not run"
	case slices.ContainsFunc(s.Notes, func(n experiments.Note) bool { return n != experiments.Stale }):
		return noVerdict, notes(s)
	case math.IsNaN(f.Low) || math.IsNaN(f.High):
		return noVerdict, "no interval"
	case f.Low > f.Published:
		return above, ""
	case f.High < f.Published:
		return below, ""
	}
	return consistent, ""
}

// headlines returns one for each experiment, data set and profile, in the results' order.
func headlines(results []experiments.Result) []headline {
	var list []headline
	for _, group := range groupBy(results, runOf) {
		h := headline{Heading: group[0].Heading, verdict: noVerdict, reason: "accuracy table not run"}
		if i := slices.IndexFunc(group, isHeadlineTable); i >= 0 {
			h = newHeadline(group[i], results)
		}
		if h.seeds = mixedSeeds(results); h.paperless() {
			h.reason = "it rebuilds no paper"
		}
		list = append(list, h)
	}
	return list
}

// runOf is equal for the tables of one experiment, data set, profile, seed and world.
func runOf(r experiments.Result) experiments.Heading {
	return experiments.Heading{Experiment: r.Experiment, Data: r.Data, Profile: r.Profile, Seed: r.Seed, World: r.OtherWorld()}
}

func mixedSeeds(results []experiments.Result) bool {
	return slices.ContainsFunc(results, func(r experiments.Result) bool { return r.Seed != results[0].Seed })
}

// size names the profile, the world unless it is the default, and the seed where there are several.
func (h headline) size() string {
	if h.seeds {
		return fmt.Sprintf("%s%s, seed %d", h.Profile, inWorld(h.Heading), h.Seed)
	}
	return string(h.Profile) + inWorld(h.Heading)
}

// paperless reports whether there is nothing to reproduce.
func (h headline) paperless() bool { return h.NoPaper && len(h.rows) == 0 }

func (h headline) measured() bool { return anyValue(h.scores, h.metric) }

func isHeadlineTable(r experiments.Result) bool {
	return r.Table == experiments.AccuracyTable && leadMetric(r) != ""
}

// newHeadline takes the row with the best published figure, which no result of
// ours can sway. If there is none it takes the row that stands for the paper on
// other data, and failing that the row that scored best.
func newHeadline(r experiments.Result, all []experiments.Result) headline {
	h := headline{Heading: r.Heading, metric: leadMetric(r), rows: map[verdict]int{}}
	rows := methods(r)
	for _, m := range rows {
		if !math.IsNaN(m.published(h.metric)) {
			v, _ := judge(r.Profile, m, h.metric)
			h.rows[v]++
		}
	}
	for _, other := range append([]experiments.Result{r}, all...) {
		if other.Experiment != r.Experiment || !isHeadlineTable(other) || h.scores != nil {
			continue
		}
		metric := leadMetric(other)
		if top, ok := highest(methods(other), func(m method) float64 { return m.published(metric) }); ok {
			if i := slices.IndexFunc(rows, func(m method) bool { return m.model == top.model && m.variant == top.variant }); i >= 0 {
				h.method = rows[i]
			}
		}
	}
	if h.scores == nil {
		protocol := slices.Max(protocols(r)) // subject, if it was run
		h.best = len(rows)
		h.method, _ = highest(rows, func(m method) float64 {
			s, _ := m.under(protocol)
			return s.Figure(h.metric).Value
		})
	}
	h.verdict, h.reason = judge(r.Profile, h.method, h.metric)
	return h
}

// highest returns the first method of the highest value, and whether any value is known.
func highest(list []method, value func(method) float64) (method, bool) {
	top, most := list[0], math.Inf(-1)
	for _, m := range list {
		if v := value(m); v > most {
			top, most = m, v
		}
	}
	return top, finite(most)
}

// under returns m's score under p, and whether it has one.
func (m method) under(p experiments.Protocol) (experiments.Score, bool) {
	for _, s := range m.scores {
		if s.Protocol == p {
			return s, true
		}
	}
	return experiments.Score{}, false
}

func (m method) published(metric experiments.Metric) float64 {
	return m.scores[0].Figure(metric).Published
}

// groupBy gathers the items of equal keys, in the order in which the keys first occur.
func groupBy[T any, K comparable](items []T, key func(T) K) [][]T {
	var groups [][]T
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, ok := index[k]; !ok {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}
