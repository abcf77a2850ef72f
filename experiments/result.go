package experiments

import (
	"math"
	"slices"

	"github.com/respbench/respbench/experiments/internal/stats"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/models"
)

// A Result is one scored table.
type Result struct {
	Heading
	Scores []Score

	// Overview is nil if the folder holds none. Results share it, so it is only to be read.
	Overview *Overview
}

// A Score is one row of a table under one protocol.
type Score struct {
	Model, Variant string
	Protocol       Protocol
	Notes          []Note
	Figures        []Figure
	Classes        []string
	Windows        int     // tested
	Subjects       int     // tested
	TrainSeconds   float64 // summed over its cells, as measured when they were trained
	ROC            []ROCPoint
	Pictures       []sketch.Picture

	Cells         int     // behind it
	Parameters    int     // the mean over its cells; 0 if the model has none, or does not say
	WindowSeconds float64 // to predict a window, the mean over its cells; 0 unless the row is timed or on a leaderboard

	Fraction     float64          // share of the training side used: 1 is all, and 0 is not known
	TrainWindows int              // the mean over its cells
	Confusion    [][]int          // tested windows by true and then predicted class; nil without predictions
	Histories    []models.History // one for each cell whose model keeps one, in the order of members and folds

	Judgement *Judgement // only in a claims table

	Facts

	// Release is the version of the suite that made the score, if its code differs from that here.
	Release string
}

// An ROCPoint is the FalsePositiveRate and the TruePositiveRate at one threshold on
// the positive class's probability.
type ROCPoint = stats.ROCPoint

// A Figure is one number. NaN stands for what is not known.
type Figure struct {
	Metric    Metric
	Value     float64
	Low, High float64 // 95% interval over subjects
	N         int     // the count behind it: for a share, its denominator
	Published float64
	Share     bool // it lies in 0–1
	Shown     bool // the table asks for it
}

// A Note is a warning on a score.
type Note string

// The notes.
const (
	Missing      Note = "missing"      // a cell has not been trained, so there is no figure
	Failed       Note = "failed"       // a cell failed, so there is no figure
	Stale        Note = "stale"        // made by other code or data than is here now
	Undertrained Note = "undertrained" // a network's training had not levelled off
	FewSubjects  Note = "few-subjects" // under five were tested, in all or of some class, so the interval is too narrow
)

func (s *Score) note(n Note) {
	if !slices.Contains(s.Notes, n) {
		s.Notes = append(s.Notes, n)
	}
}

// Figure returns the figure of a metric. Its value is NaN if there is none.
func (s Score) Figure(m Metric) Figure {
	for _, f := range s.Figures {
		if f.Metric == m {
			return f
		}
	}
	return unknown(m)
}

func unknown(m Metric) Figure {
	return Figure{Metric: m, Value: math.NaN(), Low: math.NaN(), High: math.NaN(), Published: math.NaN(), Share: true}
}
