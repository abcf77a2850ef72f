// Package stats scores predictions, and tests differences between scores.
//
// Its unit is the subject. Every figure is a function of one weight for each
// subject, which the bootstrap resamples and the jackknife sets to zero.
package stats

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/experiments/split"
)

// Evidence is a row's predictions, counted by subject.
type Evidence struct {
	*split.Labels
	Kinds    []string // of the recordings that hold negative windows, sorted
	Subjects []string // those that were tested, sorted

	probabilities [][]float64
	subject       []int       // by window
	counts        [][]float64 // by subject, laid out as a tally's
	ranked        []rank      // made on demand
	resampled     []*Tally    // made on demand
}

// NewEvidence takes each window's probability for each class.
func NewEvidence(p *split.Labels, probabilities [][]float64) *Evidence {
	e := &Evidence{Labels: p, probabilities: probabilities}
	tested, negative := make([]bool, len(p.Recordings)), make([]bool, len(p.Recordings))
	for i, r := range p.Recording {
		tested[r], negative[r] = true, negative[r] || p.Truth[i] == 0
	}
	for r, origin := range p.Recordings {
		if tested[r] {
			e.Subjects = append(e.Subjects, origin.Subject)
		}
		if negative[r] {
			e.Kinds = append(e.Kinds, origin.Kind)
		}
	}
	slices.Sort(e.Subjects)
	slices.Sort(e.Kinds)
	e.Subjects, e.Kinds = slices.Compact(e.Subjects), slices.Compact(e.Kinds)
	subjectOf, kindOf := make([]int, len(p.Recordings)), make([]int, len(p.Recordings))
	for r, origin := range p.Recordings {
		subjectOf[r], _ = slices.BinarySearch(e.Subjects, origin.Subject)
		kindOf[r], _ = slices.BinarySearch(e.Kinds, origin.Kind)
	}

	k := len(p.Classes)
	for range e.Subjects {
		e.counts = append(e.counts, make([]float64, (k+len(e.Kinds))*k))
	}
	for i, r := range p.Recording {
		s, predicted := subjectOf[r], floats.MaxIdx(probabilities[i])
		e.subject = append(e.subject, s)
		e.counts[s][p.Truth[i]*k+predicted]++
		if p.Truth[i] == 0 {
			e.counts[s][(k+kindOf[r])*k+predicted]++
		}
	}
	return e
}

// tally counts each subject's windows by that subject's weight.
func (e *Evidence) tally(weights []float64) *Tally {
	t := &Tally{len(e.Classes), make([]float64, len(e.counts[0])), weights}
	for s, weight := range weights {
		if weight != 0 {
			floats.AddScaled(t.counts, weight, e.counts[s])
		}
	}
	return t
}

// Whole counts every window once.
func (e *Evidence) Whole() *Tally { return e.tally(slices.Repeat([]float64{1}, len(e.counts))) }

// Statistic returns a measure as a function of the subjects' weights.
func (e *Evidence) Statistic(of Measure) Statistic {
	return func(weights []float64) float64 {
		value, _ := of(e.tally(weights))
		return value
	}
}

// FewestSubjects returns how many subjects have windows of the class that the
// fewest have. A class that no window has does not count.
func (e *Evidence) FewestSubjects() int {
	fewest := len(e.Subjects)
	for class := range e.Classes {
		if n := int(e.bearing(Recall(class))); n > 0 {
			fewest = min(fewest, n)
		}
	}
	return fewest
}
