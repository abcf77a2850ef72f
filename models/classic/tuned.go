package classic

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
)

// Tuned chooses among models by repeated k-fold cross-validation on the
// training samples, and fits the best to all of them.
//
// The folds are stratified by class, keep each of [models.Samples.Groups] on
// one side, and are the same for all candidates. With no more groups (or,
// without groups, samples) than folds, each is left out once. With only one,
// nothing can be held out, and the first candidate is taken.
//
// Candidates of type [SVM] and [KNN] share one matrix of distances. So their
// standardisation and default Gamma, which use no labels, come from all the
// training samples and not from each fold's.
type Tuned struct {
	// Candidates are pointers to unfitted structs, such as &SVM{C: 10}. Only
	// copies are fitted. Of equally good ones the first wins.
	Candidates []models.Model

	Folds   int // 10 if zero
	Repeats int // 1 if zero

	// Balanced scores by the mean recall of the classes, not by accuracy.
	Balanced bool

	best   models.Model
	chosen int
	scores []float64
}

// Fit implements [models.Model].
func (m *Tuned) Fit(ctx context.Context, t models.Training) error {
	if err := cmp.Or(m.check(), t.Check(), ctx.Err()); err != nil {
		return err
	}
	var scores []float64
	chosen := 0
	if v := newValidation(t, cmp.Or(m.Folds, 10), cmp.Or(m.Repeats, 1)); len(v.folds) > 0 {
		for i, candidate := range m.Candidates {
			predicted, err := crossPredict(ctx, candidate, v)
			if err != nil {
				return fmt.Errorf("tuned: candidate %d: %w", i, err)
			}
			scores = append(scores, m.score(t, predicted))
		}
		chosen = floats.MaxIdx(scores)
	}
	best := clone(m.Candidates[chosen])
	if err := best.Fit(ctx, t); err != nil {
		return fmt.Errorf("tuned: candidate %d: %w", chosen, err)
	}
	m.best, m.chosen, m.scores = best, chosen, scores
	return nil
}

func (m *Tuned) check() error {
	if len(m.Candidates) == 0 {
		return errors.New("tuned: no candidates")
	}
	if m.Folds < 0 || m.Folds == 1 || m.Repeats < 0 {
		return fmt.Errorf("tuned: %d folds and %d repeats: want at least 2 and 1, or zero for the default", m.Folds, m.Repeats)
	}
	for i, c := range m.Candidates {
		if v := reflect.ValueOf(c); v.Kind() != reflect.Pointer || v.Elem().Kind() != reflect.Struct {
			return fmt.Errorf("tuned: candidate %d (%T) does not point to a struct", i, c)
		}
	}
	return nil
}

// score pools the held-out predictions of all repeats.
func (m *Tuned) score(t models.Training, predicted [][]int) float64 {
	hits, totals := make([]float64, t.Classes), make([]float64, t.Classes)
	for _, repeat := range predicted {
		for i, c := range t.Train.Y {
			totals[c]++
			if repeat[i] == c {
				hits[c]++
			}
		}
	}
	if !m.Balanced {
		return floats.Sum(hits) / floats.Sum(totals)
	}
	var recall, classes float64
	for c, total := range totals {
		if total > 0 {
			recall += hits[c] / total
			classes++
		}
	}
	return recall / classes
}

// Predict implements [models.Model].
func (m *Tuned) Predict(x [][]float32) ([][]float64, error) {
	if m.best == nil {
		return nil, errNotFitted
	}
	return m.best.Predict(x)
}

// Choice returns, after Fit, the index of the chosen candidate and each
// candidate's score from 0 to 1. The scores are nil if nothing was held out.
func (m *Tuned) Choice() (index int, scores []float64) { return m.chosen, slices.Clone(m.scores) }

// EstimateSeconds implements [models.Estimator]. Candidates that are no
// estimators count for nothing.
func (m *Tuned) EstimateSeconds(shape []int, classes, n int) float64 {
	repeats := float64(cmp.Or(m.Repeats, 1))
	folds := repeats * float64(cmp.Or(m.Folds, 10))
	var seconds float64
	for _, c := range m.Candidates {
		e, ok := c.(models.Estimator)
		if !ok {
			continue
		}
		fits := folds // what all the folds cost, in single fits
		switch c.(type) {
		case *SVM:
			fits /= 7
		case *Tree:
			fits /= 5
		case *KNN:
			fits = repeats / 2
		}
		seconds += (1 + fits) * e.EstimateSeconds(shape, classes, n)
	}
	return seconds
}

// crossPredict returns, by repeat and sample, the class that the model predicts
// when that sample's fold is held out.
func crossPredict(ctx context.Context, m models.Model, v *validation) ([][]int, error) {
	// By exact type: a struct that embeds one of these may have its own Fit.
	switch m := m.(type) {
	case *SVM:
		return m.crossPredict(ctx, v)
	case *KNN:
		return m.crossPredict(ctx, v)
	case *Tree:
		return m.crossPredict(ctx, v)
	}
	return refitEachFold(ctx, m, v)
}

// refitEachFold is crossPredict for any model.
func refitEachFold(ctx context.Context, m models.Model, v *validation) ([][]int, error) {
	predicted := matrix[int](v.repeats, len(v.Train.Y))
	for _, f := range v.folds {
		var kept []int
		for i := range v.Train.Y {
			if f.trains(i) {
				kept = append(kept, i)
			}
		}
		t, fitted := v.Training, clone(m)
		t.Train = v.Train.Subset(kept)
		if err := fitted.Fit(ctx, t); err != nil {
			return nil, err
		}
		p, err := fitted.Predict(v.Train.Subset(f.held).X)
		if err != nil {
			return nil, err
		}
		for k, i := range f.held {
			predicted[f.repeat][i] = floats.MaxIdx(p[k])
		}
	}
	return predicted, nil
}

// clone returns a shallow copy of the struct to which m points.
func clone(m models.Model) models.Model {
	original := reflect.ValueOf(m).Elem()
	c := reflect.New(original.Type())
	c.Elem().Set(original)
	return c.Interface().(models.Model)
}
