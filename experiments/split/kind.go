package split

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
)

// KindSplit trains once, on the recordings of one kind, and tests on all the
// others. A fifth of the training subjects validate. It is an error for a subject
// to have recordings on both sides.
type KindSplit struct {
	Train string // the kind
}

// Folds implements [Split].
func (s KindSplit) Folds(l *Labels, validate bool, rng *rand.Rand) ([]Fold, error) {
	var training Labels
	for _, r := range l.Recordings {
		if r.Kind == s.Train {
			training.Recordings = append(training.Recordings, r)
		}
	}
	place, err := training.placeSubjects(false, rng)
	if err != nil {
		return nil, fmt.Errorf("recordings of the kind %q: %w", s.Train, err)
	}
	const tested = -1
	for _, r := range l.Recordings {
		if r.Kind == s.Train {
			continue
		}
		if p, known := place[r.Subject]; known && p != tested {
			return nil, fmt.Errorf("subject %s would be trained on, and tested in recording %s", r.Subject, r.Name)
		}
		place[r.Subject] = tested
	}
	return []Fold{l.subjectFold("once", place, func(p int) side {
		switch {
		case p == tested:
			return testSide
		case validate && p%5 == 0:
			return validationSide
		}
		return trainSide
	})}, nil
}

// UnseenKinds tests on the subjects that have a recording of one of these
// kinds, and trains and validates on the others. It has five folds, so that the
// variance between trainings shows: each tests a fifth of the former, and validates on a
// fifth of the latter.
type UnseenKinds []string

// Folds implements [Split].
func (kinds UnseenKinds) Folds(l *Labels, validate bool, rng *rand.Rand) ([]Fold, error) {
	place, err := l.placeSubjects(validate, rng)
	if err != nil {
		return nil, err
	}
	unseen := map[int]bool{} // by place
	for _, r := range l.Recordings {
		if slices.Contains(kinds, r.Kind) {
			unseen[place[r.Subject]] = true
		}
	}
	if len(unseen) == 0 {
		return nil, fmt.Errorf("no recording is of the kinds %q", []string(kinds))
	}
	const k = 5
	folds := make([]Fold, k)
	for i := range folds {
		const unused side = -1
		folds[i] = l.subjectFold(strconv.Itoa(i+1), place, func(p int) side {
			switch {
			case unseen[p] && p%k == i:
				return testSide
			case unseen[p]:
				return unused
			case validate && p%k == i:
				return validationSide
			}
			return trainSide
		})
	}
	return folds, nil
}
