// Package split divides labelled windows into training, validation and test sets.
//
// A [Split] sees where each window comes from and its class, and never its
// samples. So it serves any data set, task and method.
package split

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
)

// A Protocol is the name under which a split's results are reported.
type Protocol string

// A Split divides windows into folds.
type Split interface {
	// Folds leaves the validation sets empty unless validate is set. It draws all
	// its randomness from rng, and leaves l unchanged.
	Folds(l *Labels, validate bool, rng *rand.Rand) ([]Fold, error)
}

// RandomSplit deals windows at random, class by class, whatever their subjects
// and overlaps. What is neither for training nor validation is for the test.
type RandomSplit struct {
	Train      float64 // share of the windows
	Validation float64 // share; it joins the training side for a model that needs none

	ValidateOnTest bool // the test side is the validation set too
}

// Folds implements [Split].
func (s RandomSplit) Folds(l *Labels, validate bool, rng *rand.Rand) ([]Fold, error) {
	if !(s.Train > 0 && s.Validation >= 0 && s.Train+s.Validation < 1) {
		return nil, fmt.Errorf("shares of %v for training and %v for validation are no split", s.Train, s.Validation)
	}
	order := l.stratified(l.windows(func(int) bool { return true }), rng)
	a, b := share(len(order), s.Train), share(len(order), s.Train+s.Validation)
	if !validate {
		a = b
	}
	f := Fold{Name: "1", Train: sorted(order[:a]), Validation: sorted(order[a:b]), Test: sorted(order[b:])}
	if validate && s.ValidateOnTest {
		f.Validation = f.Test
	}
	return []Fold{f}, nil
}

// RecordingSplit tests on whole recordings, whose subjects may also be seen in
// training, and validates on the test side.
type RecordingSplit struct {
	Test   float64  // share of the recordings of each kind
	Unseen []string // kinds that are only tested on
}

// Folds implements [Split].
func (s RecordingSplit) Folds(l *Labels, validate bool, rng *rand.Rand) ([]Fold, error) {
	if !(s.Test > 0 && s.Test < 1) {
		return nil, fmt.Errorf("a test share of %v is no split", s.Test)
	}
	byKind := map[string][]int{}
	for i, r := range l.Recordings {
		byKind[r.Kind] = append(byKind[r.Kind], i)
	}
	tested := map[int]bool{}
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		members := shuffled(byKind[kind], rng)
		if !slices.Contains(s.Unseen, kind) {
			members = members[:int(math.Round(s.Test*float64(len(members))))]
		}
		for _, r := range members {
			tested[r] = true
		}
	}
	f := Fold{Name: "1", Train: l.windows(func(r int) bool { return !tested[r] }), Test: l.windows(func(r int) bool { return tested[r] })}
	if validate {
		f.Validation = f.Test
	}
	return []Fold{f}, nil
}

// SubjectFolds is the subject protocol's split: five folds of subjects, or one
// for each subject where there are under ten. A fifth of the subjects, from the
// folds that follow the tested one, validate.
type SubjectFolds struct{}

// Folds implements [Split].
func (SubjectFolds) Folds(l *Labels, validate bool, rng *rand.Rand) ([]Fold, error) {
	place, err := l.placeSubjects(validate, rng)
	if err != nil {
		return nil, err
	}
	k := 5
	if len(place) < 10 {
		k = len(place)
	}
	var folds []Fold
	for tested := range k {
		folds = append(folds, l.subjectFold(strconv.Itoa(tested+1), place, func(p int) side {
			switch after := (p - tested + k) % k; {
			case after == 0:
				return testSide
			case validate && after <= (k+4)/5:
				return validationSide
			}
			return trainSide
		}))
	}
	return folds, nil
}

// Holdout tests on three subjects in ten, and validates on two.
type Holdout struct{}

// Folds implements [Split].
func (Holdout) Folds(l *Labels, validate bool, rng *rand.Rand) ([]Fold, error) {
	place, err := l.placeSubjects(validate, rng)
	if err != nil {
		return nil, err
	}
	return []Fold{l.subjectFold("holdout", place, func(p int) side {
		switch p %= 10; {
		case p%3 == 1:
			return testSide
		case validate && (p == 2 || p == 8):
			return validationSide
		}
		return trainSide
	})}, nil
}
