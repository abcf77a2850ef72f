package classic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/respbench/respbench/models"
)

func TestFoldsAreStratified(t *testing.T) {
	train := blobs(1, 103, 1, 4, 0)
	for i := range 40 {
		train.Train.Y[i] = 0
	}
	v := newValidation(train, 10, 3)
	if len(v.folds) != 30 || slices.Equal(v.parts[0], v.parts[1]) {
		t.Fatalf("%d folds, parts %v", len(v.folds), v.parts)
	}
	for c, members := range byClass(train.Train.Y, 4) {
		for _, f := range v.folds {
			held := len(members) - len(slices.DeleteFunc(slices.Clone(members), func(i int) bool { return !f.trains(i) }))
			if held < len(members)/10 || held > (len(members)+9)/10 {
				t.Fatalf("a fold holds %d of class %d's %d samples", held, c, len(members))
			}
		}
	}
}

func TestFoldsKeepGroupsTogether(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for groups, want := range map[int]int{1: 0, 2: 2, 5: 5, 6: 10, 23: 10} {
		train := blobs(1, 100, 1, 3, 0)
		for i := range 100 {
			train.Train.Groups = append(train.Train.Groups, -7*min(i, rng.IntN(groups)))
		}
		v := newValidation(train, 5, 2)
		if len(v.folds) != want {
			t.Errorf("%d groups: %d folds, want %d", groups, len(v.folds), want)
		}
		for _, f := range v.folds {
			held := train.Train.Subset(f.held).Groups
			for i, g := range train.Train.Groups {
				if len(held) == 0 || f.trains(i) == slices.Contains(held, g) {
					t.Fatalf("%d groups: sample %d of group %d is on the wrong side of %v", groups, i, g, held)
				}
			}
		}
	}
}

// The shortcuts must predict what a fresh fit to each fold predicts. On these
// overlapping classes a leak of held-out labels would change many predictions.
func TestShortcutsMatchRefitting(t *testing.T) {
	for _, n := range []int{7, 150} {
		train := blobs(1, n, 5, 3, 1.5)
		train.Classes, train.Train.Y[0] = 5, 4 // one class absent, one with a single sample
		v := newValidation(train, 5, 2)
		each(t, []models.Model{
			&SVM{Gamma: 0.2}, &SVM{Gamma: 1, C: 100}, &SVM{Gamma: 0.2, C: 0.05}, &SVM{Kernel: Linear},
			&KNN{K: 1}, &KNN{K: 7, Weighted: true},
			&Tree{MaxDepth: 2}, &Tree{}, &Tree{Criterion: Entropy, MinLeaf: 4}, &Tree{MaxLeaves: 6, MaxDepth: 3},
		}, func(t *testing.T, m models.Model) {
			got, err := crossPredict(t.Context(), m, v)
			if err != nil {
				t.Fatal(err)
			}
			want, err := refitEachFold(t.Context(), m, v)
			if err != nil {
				t.Fatal(err)
			}
			differ, allowed := 0, 0
			if _, ok := m.(*SVM); ok {
				allowed = n / 100 // decision values within the solver's tolerance of zero
			}
			for r := range want {
				for i := range want[r] {
					if got[r][i] != want[r][i] {
						differ++
					}
				}
			}
			if differ > allowed {
				t.Errorf("%d of %d predictions differ", differ, 2*n)
			}
		})
	}
}

func TestTunedRefitsACopyOfTheBest(t *testing.T) {
	train, x := blobs(1, 120, 4, 3, 4), blobs(2, 30, 4, 3, 4).Train.X
	good := &SVM{}
	m := &Tuned{Candidates: []models.Model{&Majority{}, &SVM{Gamma: 1e3}, good, &SVM{}}}
	p := fitPredict(t, m, train, x)
	if index, scores := m.Choice(); index != 2 || scores[0] != 1.0/3 {
		t.Errorf("chose %d by scores %v", index, scores)
	}
	if good.machines != nil {
		t.Error("the candidate itself was fitted")
	}
	wantClose(t, p, fitPredict(t, good, train, x), 0)
}

// Each sample has a twin, and labels are noise: only a leak can beat chance.
func TestGroupsStopLeaks(t *testing.T) {
	train := blobs(1, 200, 4, 2, 0)
	twins := make([]int, 400)
	for i := range twins {
		twins[i] = i / 2
	}
	train.Train = train.Train.Subset(twins)
	score := func() float64 {
		m := &Tuned{Candidates: []models.Model{&KNN{K: 1}}}
		fitPredict(t, m, train, nil)
		_, scores := m.Choice()
		return scores[0]
	}
	loose := score()
	train.Train.Groups = twins
	if tied := score(); loose < 0.9 || tied > 0.6 {
		t.Errorf("score %v without groups, %v with them", loose, tied)
	}
}

func TestBalancedScore(t *testing.T) {
	train := task(3, matrix[float32](10, 1), []int{0, 0, 0, 0, 0, 0, 0, 0, 2, 2})
	for balanced, want := range map[bool]float64{false: 0.8, true: 0.5} {
		m := &Tuned{Candidates: []models.Model{&Majority{}}, Balanced: balanced}
		fitPredict(t, m, train, nil)
		if _, scores := m.Choice(); scores[0] != want {
			t.Errorf("balanced %v: score %v, want %v", balanced, scores[0], want)
		}
	}
}
