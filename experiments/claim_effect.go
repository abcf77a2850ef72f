package experiments

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/experiments/internal/stats"
	"github.com/respbench/respbench/models"
)

// An Effect is a part of a claim as measured.
type Effect struct {
	Part
	Value     float64 // A − B
	Low, High float64 // 95% interval, for this effect alone
	Published float64 // the same of the paper's figures

	// P is one-sided and not adjusted: it is small if the effect lies where the
	// part says, and near 1 if it lies on the other side of the bound.
	P float64
}

// A panel is the figures of a claim's rows, as functions of the same units'
// weights. A unit is a subject, or for [EarlyAccuracy] a fold.
type panel struct {
	figures  map[string]stats.Statistic // by row
	evidence []*stats.Evidence          // of each row, where the units are subjects
	units    int
	folds    [][]int // the units that each training was tested on
	windows  int     // of the smallest row
}

// subjectPanel takes complete rows of one split. A subject that a row lacks has no weight in it.
func subjectPanel(rows map[string]*readRow, metric Metric) (panel, error) {
	p := panel{figures: map[string]stats.Statistic{}, windows: math.MaxInt}
	scored := map[string]*stats.Evidence{}
	var subjects []string
	for name, row := range rows {
		scored[name] = evidenceOf(row.predictions)
		subjects, p.windows = append(subjects, scored[name].Subjects...), min(p.windows, len(row.predictions.Truth))
	}
	slices.Sort(subjects)
	subjects = slices.Compact(subjects)
	p.units = len(subjects)

	folds := map[string][]int{}
	for name, e := range scored {
		measure, err := metric.single(e)
		if err != nil {
			return p, err
		}
		figure, places := e.Statistic(measure), make([]int, len(e.Subjects))
		for i, subject := range e.Subjects {
			places[i], _ = slices.BinarySearch(subjects, subject)
		}
		p.evidence, p.figures[name] = append(p.evidence, e), func(weights []float64) float64 {
			own := make([]float64, len(places))
			for i, place := range places {
				own[i] = weights[place]
			}
			return figure(own)
		}
		for _, c := range rows[name].cells {
			for _, r := range slices.Compact(slices.Sorted(slices.Values(c.Test.Recording))) {
				if place, ok := slices.BinarySearch(subjects, c.Test.Recordings[r].Subject); ok {
					folds[c.Fold] = append(folds[c.Fold], place)
				}
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(folds)) {
		p.folds = append(p.folds, folds[name])
	}
	return p, nil
}

// side returns a side's figure.
func (p panel) side(s Side, weights []float64) float64 {
	return s.mean(func(row string) float64 { return p.figures[row](weights) })
}

func (s Side) mean(figure func(row string) float64) float64 {
	mean := s.Level
	for _, row := range s.Rows {
		mean += figure(row) / float64(len(s.Rows))
	}
	return mean
}

// effect tests a part against its bound.
func (p panel) effect(part Part) Effect {
	difference := func(w []float64) float64 { return p.side(part.A, w) - p.side(part.B, w) }
	c := stats.AgainstBound(difference, part.Bound, p.units, p.folds, p.windows)
	e := Effect{Part: part, Value: c.B, Low: max(c.Low+part.Bound, -1), High: min(c.High+part.Bound, 1), P: c.P / 2}
	if (e.Value < part.Bound) != part.Below {
		e.P = 1 - e.P
	}
	return e
}

// weakest returns the effect that speaks least for its part, or the first that could not be tested.
func weakest(effects []Effect) Effect {
	// P rounds to 1 far on the wrong side, so the distance from the bound breaks ties.
	short := func(e Effect) float64 {
		if e.Below {
			return e.Value - e.Bound
		}
		return e.Bound - e.Value
	}
	worst := effects[0]
	for _, e := range effects[1:] {
		if !math.IsNaN(worst.P) && (math.IsNaN(e.P) || e.P > worst.P || e.P == worst.P && short(e) > short(worst)) {
			worst = e
		}
	}
	return worst
}

// leaning returns the verdict that the effects point to, and its two-sided
// p-value. To hold, every part must pass, so the weakest one's p-value needs no
// correction. To fail, any part may, so that one is multiplied by their number.
func leaning(effects []Effect) (Verdict, float64) {
	p := weakest(effects).P
	if p < 0.5 {
		return Holds, 2 * p
	}
	return Fails, min(1, 2*(1-p)*float64(len(effects)))
}

// speedPanel measures [EarlyAccuracy]. A curve is kept for a fold's validation
// subjects together, so the trainings, paired by fold, are the units.
func speedPanel(rows map[string]*readRow) (panel, error) {
	p := panel{figures: map[string]stats.Statistic{}, windows: math.MaxInt}
	names, shortest := slices.Sorted(maps.Keys(rows)), math.MaxInt
	for _, name := range names {
		sameFold := func(a, b *Cell) bool { return a.Fold == b.Fold }
		if !slices.EqualFunc(rows[name].cells, rows[names[0]].cells, sameFold) {
			return p, fmt.Errorf("%s and %s have other folds", names[0], name)
		}
		for _, c := range rows[name].cells {
			if c.History == nil {
				return p, fmt.Errorf("%s keeps no training curve", name)
			}
			shortest = min(shortest, c.History.Steps)
		}
	}
	for name, row := range rows {
		early := make([]float64, len(row.cells))
		for i, c := range row.cells {
			early[i] = earlyAccuracy(c.History.Curve, shortest/4)
		}
		p.figures[name] = func(w []float64) float64 { return stat.Mean(early, w) }
		p.units, p.windows = len(early), min(p.windows, len(row.predictions.Truth))
	}
	return p, nil
}

// earlyAccuracy averages the checks up to a step, and the first in any case. It
// is NaN if there was no validation.
func earlyAccuracy(curve []models.Point, last int) float64 {
	var sum, checks float64
	for _, point := range curve {
		if point.ValidationLoss+point.ValidationAccuracy > 0 && (point.Step <= last || checks == 0) {
			sum, checks = sum+point.ValidationAccuracy, checks+1
		}
	}
	return sum / checks
}
