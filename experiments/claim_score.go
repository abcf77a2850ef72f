package experiments

import (
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/experiments/internal/store"
)

// scoreClaims measures a table's claims. Their verdicts are left to [Result.judge].
func scoreClaims(folder store.Folder, s *tablePlan, keep bool) ([]Score, error) {
	scores := make([]Score, len(s.Claims))
	for i, c := range s.Claims {
		var files []string
		for _, row := range c.Rows {
			files = append(files, row.files()...)
		}
		var err error
		scores[i], err = store.Derivation[Score]{
			Name: fmt.Sprintln(s.name(), c.Name), Files: files, Settings: []any{c, s.makingOf(c.Earlier)},
			Compute: func() (Score, error) { return measureClaim(folder, c, s.makingOf(c.Earlier)) },
		}.Get(folder, keep)
		if err != nil {
			return nil, fmt.Errorf("%s, claim %s: %w", s.name(), c.Name, err)
		}
		if s.Profile != Full {
			scores[i].note(ReducedRun)
		}
	}
	return scores, nil
}

func measureClaim(folder store.Folder, c plannedClaim, made *making) (Score, error) {
	names := c.rows()
	if len(names) == 0 || len(names) != len(c.Rows) {
		return Score{}, fmt.Errorf("it names %d rows and has the cells of %d", len(names), len(c.Rows))
	}
	f := unknown(ClaimEffect.Of(string(c.Metric)))
	f.Shown = true
	score := Score{
		Model: c.Rows[0].Model, Variant: c.Name, Protocol: Subject, Figures: []Figure{f},
		Judgement: &Judgement{Claim: c.Claim, FamilySize: c.FamilySize},
	}
	rows, complete := map[string]*readRow{}, true
	for i, row := range c.Rows {
		read, err := readRowOf(folder, row)
		if err != nil {
			return score, err
		}
		for _, n := range read.notes {
			score.note(n)
		}
		rows[names[i]], complete = read, complete && read.predictions != nil
	}
	if !complete {
		return score, nil
	}

	metric := c.Metric
	if metric == EarlyAccuracy {
		metric = Accuracy // only to count the subjects and folds
	}
	p, err := subjectPanel(rows, metric)
	if err != nil {
		return score, err
	}
	score.Subjects, score.Windows = p.units, p.windows
	if p.units < 5 || made.Release != "" && slices.ContainsFunc(p.evidence, made.fewSubjects) {
		score.note(FewSubjects)
	}
	if len(p.folds) < 2 {
		score.note(OneTraining)
	}
	if c.Metric == EarlyAccuracy {
		if p, err = speedPanel(rows); err != nil {
			return score, err
		}
	}
	published := func(row string) float64 {
		if v, ok := c.Rows[slices.Index(names, row)].Published[c.Metric]; ok {
			return v
		}
		return math.NaN()
	}
	for _, part := range c.Parts {
		e := p.effect(part)
		e.Published = part.A.mean(published) - part.B.mean(published)
		score.Judgement.Effects = append(score.Judgement.Effects, e)
	}
	e := score.Judgement.Weakest()
	f.Value, f.Low, f.High, f.Published, f.N = e.Value, e.Low, e.High, e.Published, p.units
	score.Figures[0] = f
	return score, nil
}
