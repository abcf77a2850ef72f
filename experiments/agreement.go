package experiments

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/stats"
	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/experiments/split"
)

// Agreement names the table that asks whether the simulator ranks methods as a real
// radar does. It has no cells of its own: [Load] derives it for each real radar's
// leaderboard, with a row for each other leaderboard of that experiment, profile and
// seed. A row's variant is a world, or another real radar's data set.
const Agreement = "agreement"

// The figures of an [Agreement] table. Their count is that of the methods on both leaderboards.
const (
	RankCorrelation Metric = "rank_correlation" // Spearman's, of the balanced accuracies
	MeanGap         Metric = "mean_gap"         // the mean size of their differences
)

// fewestRanked is the least number of methods that have a rank correlation.
const fewestRanked = 3

// A standing is the balanced accuracy of each finished row of a leaderboard, by model and variant.
type standing struct {
	Result
	scores map[[2]string]float64
	notes  []Note
}

// agreements returns the [Agreement] tables of a folder, whose plans have those results.
func agreements(f store.Folder, plans []*tablePlan, results []Result) (tables []Result, err error) {
	wanted := func(h Heading) bool {
		return slices.ContainsFunc(results, func(r Result) bool {
			return r.Table == Leaderboard && r.Provenance == datasets.RealRadar && r.Experiment == h.Experiment
		})
	}
	var boards []standing
	for i, t := range plans {
		if h := results[i].Heading; h.Table == Leaderboard && (h.Data == Simulated || h.Provenance == datasets.RealRadar) && wanted(h) {
			s, err := standingOf(f, t, results[i])
			if err != nil {
				return nil, err
			}
			boards = append(boards, s)
		}
	}
	for _, radar := range boards {
		table := Result{Heading: radar.Heading, Overview: radar.Overview}
		table.Table, table.Title, table.Reduced = Agreement, "this leaderboard beside each other one, on people whom no world was fitted to", ""
		for _, other := range boards {
			if radar.Data == Simulated || other.Data == radar.Data || other.Experiment != radar.Experiment || other.Profile != radar.Profile || other.Seed != radar.Seed {
				continue
			}
			if s, ok := radar.beside(other); ok {
				table.Scores = append(table.Scores, s)
			}
		}
		if table.Scores != nil {
			tables = append(tables, table)
		}
	}
	return tables, nil
}

// standingOf scores a leaderboard without the subjects that the simulator was adjusted to.
func standingOf(f store.Folder, t *tablePlan, r Result) (standing, error) {
	s, compared := standing{Result: r, scores: map[[2]string]float64{}}, dataNamed(t.Data).Compared
	for k, row := range t.Rows {
		if row.Protocol != Subject {
			continue
		}
		read, err := readRowOf(f, row)
		if err != nil {
			return s, err
		}
		if read.predictions == nil {
			continue
		}
		if kept := read.predictions.Where(func(o split.Origin) bool { return !slices.Contains(compared, o.Subject) }); kept != nil {
			s.scores[[2]string{row.Model, row.Variant}], _ = stats.Macro(stats.Recall)(evidenceOf(kept).Whole())
		}
		if slices.Contains(r.Scores[k].Notes, Stale) {
			s.notes = []Note{Stale}
		}
	}
	return s, nil
}

// beside returns the row that sets two leaderboards side by side, if they share enough methods.
func (s standing) beside(other standing) (Score, bool) {
	var own, others []float64
	for _, row := range s.Scores {
		a, here := s.scores[[2]string{row.Model, row.Variant}]
		if b, there := other.scores[[2]string{row.Model, row.Variant}]; here && there && row.Protocol == Subject {
			own, others = append(own, a), append(others, b)
		}
	}
	if len(own) < fewestRanked {
		return Score{}, false
	}
	correlation, gap := unknown(RankCorrelation), unknown(MeanGap)
	correlation.Value = scalar.Round(stat.Correlation(ranks(own), ranks(others), nil), 2)
	correlation.N, correlation.Shown, correlation.Share = len(own), true, false
	gap.Value, gap.N, gap.Shown = floats.Distance(own, others, 1)/float64(len(own)), len(own), true
	row := Score{Model: "all", Variant: other.Data, Protocol: Subject, Figures: []Figure{correlation, gap}, Notes: slices.Compact(slices.Concat(s.notes, other.notes))}
	if other.Data == Simulated {
		row.Variant = cmp.Or(other.World, defaultWorld)
	}
	return row, true
}

// ranks returns each value's place from the least, with equal values sharing the mean of theirs.
func ranks(x []float64) []float64 {
	sorted, places := slices.Sorted(slices.Values(x)), make([]float64, len(x))
	for i, v := range x {
		first, _ := slices.BinarySearch(sorted, v)
		end, _ := slices.BinarySearch(sorted, math.Nextafter(v, math.Inf(1)))
		places[i] = float64(first+1+end) / 2
	}
	return places
}
