package transfer

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/split"
)

// Within is one source that is both trained and tested on. All its recordings are of
// the kind [OtherPeople], apart from those of some subjects.
type Within struct {
	Source   datasets.Source
	Unscored []string // subjects
}

// Load implements [datasets.Source].
func (s Within) Load(ctx context.Context, dir string, master uint64) (*datasets.Dataset, error) {
	d, err := s.Source.Load(ctx, dir, master)
	if err != nil {
		return nil, err
	}
	d.Recordings = slices.Clone(d.Recordings)
	for i := range d.Recordings {
		r := &d.Recordings[i]
		if r.Kind = OtherPeople; slices.Contains(s.Unscored, r.Subject) {
			r.Kind = "unscored"
		}
	}
	return d, nil
}

// OnceOrFolds is the split that trains once on the recordings of the kind [Training],
// as [Across] has them, and makes folds of subjects where there are none.
type OnceOrFolds struct{}

// Folds implements [split.Split].
func (OnceOrFolds) Folds(l *split.Labels, validate bool, rng *rand.Rand) ([]split.Fold, error) {
	if slices.ContainsFunc(l.Recordings, func(r split.Origin) bool { return r.Kind == Training }) {
		return split.KindSplit{Train: Training}.Folds(l, validate, rng)
	}
	return split.SubjectFolds{}.Folds(l, validate, rng)
}
