package experiments

import (
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/experiments/internal/stats"
	"github.com/respbench/respbench/experiments/internal/store"
)

// scoreTables scores table plans. Unless keep is set, it writes nothing.
func scoreTables(folder store.Folder, plans []*tablePlan, keep bool) ([]Result, error) {
	results := make([]Result, len(plans))
	var g errgroup.Group
	g.SetLimit(runtime.GOMAXPROCS(0))
	for i, s := range plans {
		results[i] = Result{Heading: s.Heading, Scores: make([]Score, len(s.Rows))}
		if s.Claims != nil {
			g.Go(func() (err error) {
				results[i].Scores, err = scoreClaims(folder, s, keep)
				return err
			})
			continue
		}
		for k, row := range s.Rows {
			g.Go(func() (err error) {
				results[i].Scores[k], err = store.Derivation[Score]{
					Name:     fmt.Sprintln(s.name(), row.Model, row.Variant, row.Protocol),
					Files:    row.files(),
					Settings: []any{row, s.makingOf(row.Earlier), s.Pictures},
					Compute:  func() (Score, error) { return scoreRow(folder, s, row) },
				}.Get(folder, keep)
				return err
			})
		}
	}
	if err := g.Wait(); err != nil {
		return nil, err
	}
	for i := range results {
		results[i].addStandings()
		results[i].judge()
	}
	return results, attachOverviews(folder, results)
}

func scoreRow(folder store.Folder, s *tablePlan, row plannedRow) (Score, error) {
	score := Score{Model: row.Model, Variant: row.Variant, Protocol: row.Protocol, Fraction: row.Fraction, Facts: row.Facts}
	read, err := readRowOf(folder, row)
	if err != nil {
		return score, err
	}
	score.Notes = read.notes
	for _, c := range read.cells {
		score.TrainSeconds += c.TrainSeconds
		score.Parameters += c.Parameters
		score.WindowSeconds += c.WindowSeconds
		if s.Pictures {
			score.Pictures = append(score.Pictures, c.Pictures...)
		}
		if c.History != nil && row.Evidence == nil {
			score.Histories = append(score.Histories, *c.History)
		}
		if read.predictions != nil {
			score.TrainWindows += c.TrainWindows
		}
	}
	if n := len(read.cells); n > 0 {
		score.TrainWindows = (score.TrainWindows + n/2) / n
		score.Cells, score.Parameters, score.WindowSeconds = n, (score.Parameters+n/2)/n, score.WindowSeconds/float64(n)
	}
	if s.Table == Leaderboard && score.WindowSeconds == 0 {
		score.WindowSeconds = fastestWindow(read.cells)
	}

	made := s.makingOf(row.Earlier)
	shown, recorded := made.metrics()
	switch {
	case row.Findings != nil:
		for _, finding := range row.Findings {
			figure := unknown(finding.Metric)
			figure.Share, figure.Shown = false, true
			if read.complete() {
				figure.Value, figure.N = finding.Value, finding.N
			}
			score.Figures = append(score.Figures, figure)
		}
	case read.complete():
		e := evidenceOf(read.predictions)
		if err := score.measure(e, recorded); err != nil {
			return score, err
		}
		if made.fewSubjects(e) {
			score.note(FewSubjects)
		}
	default:
		for _, m := range recorded {
			score.Figures = append(score.Figures, unknown(m))
		}
	}
	for i := range score.Figures {
		f := &score.Figures[i]
		f.Shown = f.Shown || slices.Contains(shown, f.Metric.Family())
		if published, ok := row.Published[f.Metric]; ok {
			f.Published = published
		}
	}
	return score, nil
}

func (m *making) metrics() (shown, recorded []Metric) {
	shown = m.Metrics
	if shown == nil {
		shown = []Metric{Accuracy, BalancedAccuracy}
	}
	recorded = slices.Clone(shown)
	if !slices.Equal(shown, []Metric{Confusion}) {
		for _, usual := range []Metric{Accuracy, BalancedAccuracy, MacroF1} {
			if !slices.Contains(recorded, usual) {
				recorded = append(recorded, usual)
			}
		}
	}
	return shown, recorded
}

// measure fills in the score's figures, on the predictions of all folds pooled,
// with intervals from resampling whole subjects.
func (s *Score) measure(e *stats.Evidence, metrics []Metric) error {
	whole := e.Whole()
	s.Classes, s.Windows, s.Subjects, s.Confusion = e.Classes, len(e.Truth), len(e.Subjects), whole.Matrix()
	for _, metric := range metrics {
		measures, err := metric.measures(e)
		if err != nil {
			return err
		}
		for _, m := range measures {
			f := unknown(m.metric)
			value, n := m.of(whole)
			f.Value, f.N = value, int(n)
			f.Low, f.High = e.Interval(m.of)
			s.Figures = append(s.Figures, f)
		}
		if metric == AUC {
			s.ROC = e.ROC()
		}
	}
	return nil
}

// fewSubjects reports whether under five subjects bear on some class. The first
// release counted them over all classes, and its results keep its warnings.
func (m *making) fewSubjects(e *stats.Evidence) bool {
	const enough = 5
	if m.Release == "" {
		return len(e.Subjects) < enough
	}
	return e.FewestSubjects() < enough
}

// A readRow is what a result folder holds for a row of a table plan.
type readRow struct {
	notes       []Note
	cells       []*Cell      // those that are finished, of its evidence and then its members
	files       []string     // theirs
	predictions *Predictions // nil if it is not complete, or has only findings
}

func (r *readRow) note(n Note) {
	if !slices.Contains(r.notes, n) {
		r.notes = append(r.notes, n)
	}
}

func (r *readRow) complete() bool {
	return !slices.Contains(r.notes, Missing) && !slices.Contains(r.notes, Failed)
}

func readRowOf(folder store.Folder, row plannedRow) (*readRow, error) {
	r := new(readRow)
	_, err := r.gather(folder, row.Evidence)
	if err != nil {
		return nil, err
	}
	members := make([]*Predictions, len(row.Cells))
	for i, files := range row.Cells {
		if members[i], err = r.gather(folder, files); err != nil {
			return nil, err
		}
	}
	if len(members) == 0 && row.Findings == nil && !slices.Contains(r.notes, Failed) {
		r.note(Missing) // a search that has not ended
	}
	if r.complete() && row.Findings == nil {
		r.predictions, err = store.Combine(members, row.Vote, row.Smooth)
		if err == nil && row.Only != "" {
			r.predictions, err = r.predictions.Only(row.Only)
		}
	}
	return r, err
}

// gather reads cells, notes what is amiss, and pools their test predictions.
func (r *readRow) gather(folder store.Folder, files []string) (*Predictions, error) {
	pooled := new(Predictions)
	for _, file := range files {
		c, err := folder.Cell(file)
		switch {
		case err != nil:
			return nil, err
		case c == nil:
			r.note(Missing)
		case c.Error != "":
			r.note(Failed)
		default:
			if c.History != nil && c.History.Undertrained {
				r.note(Undertrained)
			}
			r.cells, r.files = append(r.cells, c), append(r.files, file)
			pooled.Add(&c.Test)
		}
	}
	return pooled, nil
}
