package split

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// A Fold is one training and its test, as indices of windows.
type Fold struct {
	Name                    string // tells the folds of a split apart
	Train, Validation, Test []int

	// BySubject says that the fold keeps each subject on one side, so that a
	// model's own cross-validation must do the same.
	BySubject bool
}

type side int

const (
	trainSide side = iota
	validationSide
	testSide
)

// TooFewSubjects is the error of a split by subject that the data is too small for.
type TooFewSubjects struct{ Needed, Found int }

func (e TooFewSubjects) Error() string {
	return fmt.Sprintf("a split by subject needs %d subjects, and the data has %d", e.Needed, e.Found)
}

// placeSubjects numbers the subjects at random, but kind by kind, so that
// dealing them in turn spreads each kind over the folds. It looks at no window,
// so all features of a data set get the same folds.
func (l *Labels) placeSubjects(validate bool, rng *rand.Rand) (map[string]int, error) {
	kind := map[string]string{}
	for _, r := range slices.Backward(l.Recordings) {
		kind[r.Subject] = r.Kind // its first recording's
	}
	needed := 2
	if validate {
		needed = 3
	}
	if len(kind) < needed {
		return nil, TooFewSubjects{needed, len(kind)}
	}
	subjects := shuffled(slices.Sorted(maps.Keys(kind)), rng)
	slices.SortStableFunc(subjects, func(a, b string) int { return cmp.Compare(kind[a], kind[b]) })
	place := map[string]int{}
	for i, s := range subjects {
		place[s] = i
	}
	return place, nil
}

func (l *Labels) subjectFold(name string, place map[string]int, sideOf func(place int) side) Fold {
	on := func(s side) []int {
		return l.windows(func(r int) bool { return sideOf(place[l.Recordings[r].Subject]) == s })
	}
	return Fold{name, on(trainSide), on(validationSide), on(testSide), true}
}

// windows returns the windows of the recordings that keep accepts.
func (l *Labels) windows(keep func(recording int) bool) []int {
	var kept []int
	for i, r := range l.Recording {
		if keep(r) {
			kept = append(kept, i)
		}
	}
	return kept
}

// stratified shuffles windows so that every prefix holds the classes in
// proportion, and the first few hold one of each.
func (l *Labels) stratified(windows []int, rng *rand.Rand) []int {
	order := shuffled(windows, rng)
	total, seen := make([]float64, len(l.Classes)), make([]float64, len(l.Classes))
	for _, w := range order {
		total[l.Truth[w]]++
	}
	rank := make([]float64, len(l.Truth))
	for _, w := range order {
		class := l.Truth[w]
		rank[w] = seen[class] / total[class]
		seen[class]++
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	return order
}

// Thin keeps a fraction of the training set, and at least a window for each
// class. With equal random streams, a smaller fraction is part of a larger one.
func (f *Fold) Thin(l *Labels, fraction float64, rng *rand.Rand) {
	n := max(share(len(f.Train), fraction), len(l.Classes))
	f.Train = sorted(l.stratified(f.Train, rng)[:min(n, len(f.Train))])
}

// Final returns the fold of a model that is kept for use, and so has no test set.
// If validate is set, a fifth of the windows, drawn class by class, are for that.
func Final(l *Labels, validate bool, rng *rand.Rand) Fold {
	order := l.stratified(l.windows(func(int) bool { return true }), rng)
	n := len(order)
	if validate {
		n = min(max(share(n, 0.8), len(l.Classes)), n)
	}
	return Fold{Train: sorted(order[:n]), Validation: sorted(order[n:])}
}

// Check reports why no model can be trained and fairly tested on the fold.
func (f *Fold) Check(l *Labels, validate bool) error {
	switch {
	case len(f.Train) == 0:
		return errors.New("the split leaves no window to train on")
	case validate && len(f.Validation) == 0:
		return errors.New("the split leaves no window to validate on")
	}
	for _, w := range slices.Concat(f.Train, f.Validation, f.Test) {
		if w < 0 || w >= len(l.Truth) {
			return fmt.Errorf("fold %s names window %d of %d", f.Name, w, len(l.Truth))
		}
	}
	trained := make([]bool, len(l.Truth))
	for _, w := range f.Train {
		trained[w] = true
	}
	if i := slices.IndexFunc(f.Test, func(w int) bool { return trained[w] }); i >= 0 {
		return fmt.Errorf("fold %s both trains and tests on window %d", f.Name, f.Test[i])
	}
	return nil
}

// share rounds n × fraction down, but not for a rounding error's sake.
func share(n int, fraction float64) int { return int(float64(n)*fraction + 1e-9) }

func sorted(x []int) []int { return slices.Sorted(slices.Values(x)) }

func shuffled[T any](x []T, rng *rand.Rand) []T {
	x = slices.Clone(x)
	rng.Shuffle(len(x), func(i, j int) { x[i], x[j] = x[j], x[i] })
	return x
}
