package experiments

import "math"

// The figures that only a leaderboard has.
const (
	Rank       Metric = "rank"       // by balanced accuracy, among the rows of one window
	Parameters Metric = "parameters" // learned or kept, the mean over the folds
)

// addStandings gives a leaderboard's rows the figures that set them beside each other.
func (r *Result) addStandings() {
	if r.Table != Leaderboard {
		return
	}
	for i := range r.Scores {
		s := &r.Scores[i]
		own := s.Figure(BalancedAccuracy)
		if math.IsNaN(own.Value) {
			continue
		}
		add := func(m Metric, value float64) {
			f := unknown(m)
			f.Value, f.N, f.Share, f.Shown = value, own.N, false, true
			s.Figures = append(s.Figures, f)
		}
		add(Rank, s.RankAmong(r.Scores))
		if s.Parameters > 0 {
			add(Parameters, float64(s.Parameters))
		}
	}
}

// RankAmong returns s's place by balanced accuracy among the scores of its variant
// and protocol. The best is 1, and equal scores share the mean of their places.
// Those without a figure do not count.
func (s Score) RankAmong(scores []Score) float64 {
	rank, own := 1.0, s.Figure(BalancedAccuracy).Value
	for _, other := range scores {
		if other.Variant != s.Variant || other.Protocol != s.Protocol || other.Model == s.Model {
			continue
		}
		switch v := other.Figure(BalancedAccuracy).Value; {
		case v > own:
			rank++
		case v == own:
			rank += 0.5
		}
	}
	return rank
}

// fastestWindow stands in for the time of a window where a leaderboard shares
// another table's cells, which were not timed. The fastest compiled nothing.
func fastestWindow(cells []*Cell) (seconds float64) {
	for i, c := range cells {
		if each := c.PredictSeconds / float64(len(c.Test.Truth)); i == 0 || each < seconds {
			seconds = each
		}
	}
	return seconds
}
