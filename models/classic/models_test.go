package classic

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
)

// blobs draws n samples of Gaussian classes, in turn, with unit variance and
// means about gap apart. The means depend on features and classes alone.
func blobs(seed uint64, n, features, classes int, gap float64) models.Training {
	rng := rand.New(rand.NewPCG(0, 0))
	means := matrix[float64](classes, features)
	for _, mean := range means {
		for j := range mean {
			mean[j] = rng.NormFloat64() * gap / math.Sqrt(2*float64(features))
		}
	}
	rng = rand.New(rand.NewPCG(seed, 1))
	x, y := matrix[float32](n, features), make([]int, n)
	for i := range x {
		y[i] = i % classes
		for j := range x[i] {
			x[i][j] = float32(means[y[i]][j] + rng.NormFloat64())
		}
	}
	return task(classes, x, y)
}

func accuracy(p [][]float64, y []int) float64 {
	var hits float64
	for i, row := range p {
		if floats.MaxIdx(row) == y[i] {
			hits++
		}
	}
	return hits / float64(len(y))
}

func learners() []models.Model {
	return []models.Model{
		&SVM{}, &SVM{Kernel: Linear, Standardise: true}, &SVM{Kernel: Polynomial, Coef0: 1},
		&Tree{}, &Tree{Criterion: Entropy}, &Forest{Trees: 30}, &KNN{K: 1}, &KNN{Weighted: true, Standardise: true},
		&LDA{}, &LDA{Shrinkage: 0.2},
		&Tuned{Candidates: []models.Model{&SVM{}, &Tree{}, &KNN{K: 1}, &LDA{}}, Repeats: 2},
	}
}

func everyModel() []models.Model {
	return append(learners(), &Majority{}, &Thresholds{Bounds: []float64{0}})
}

func each(t *testing.T, list []models.Model, test func(t *testing.T, m models.Model)) {
	for i, m := range list {
		t.Run(fmt.Sprintf("%d%T", i, m), func(t *testing.T) { test(t, m) })
	}
}

func TestLearnsAndRepeats(t *testing.T) {
	each(t, learners(), func(t *testing.T, m models.Model) {
		train, test := blobs(1, 150, 6, 3, 8), blobs(2, 150, 6, 3, 8).Train
		twin := clone(m)
		p := fitPredict(t, m, train, test.X)
		if a := accuracy(p, test.Y); a < 0.9 {
			t.Errorf("accuracy %v on well separated classes", a)
		}
		if !reflect.DeepEqual(train, blobs(1, 150, 6, 3, 8)) {
			t.Error("Fit changed the samples")
		}
		if !reflect.DeepEqual(p, fitPredict(t, twin, train, test.X)) {
			t.Error("the same seed gave other probabilities")
		}
	})
}

// TestTinyTrainingSets covers absent classes, single samples, duplicates with
// clashing labels and constant features.
func TestTinyTrainingSets(t *testing.T) {
	each(t, append(learners(), &Majority{}), func(t *testing.T, m models.Model) {
		rng := rand.New(rand.NewPCG(3, 4))
		for range 200 {
			n, features, levels := 1+rng.IntN(9), 1+rng.IntN(5), 1+rng.IntN(4)
			x, y := matrix[float32](n+3, features), make([]int, n)
			for i := range x {
				for j := range x[i] {
					x[i][j] = float32(rng.IntN(levels)) * 0.3
				}
				y[i%n] = rng.IntN(4)
			}
			for _, row := range fitPredict(t, clone(m), task(4, x[:n], y), x) {
				if len(row) != 4 || !(math.Abs(floats.Sum(row)-1) < 1e-12) || slices.Min(row) < 0 {
					t.Fatalf("x %v, y %v: probabilities %v", x, y, row)
				}
				for c, p := range row {
					if p != 0 && !slices.Contains(y, c) {
						t.Fatalf("x %v, y %v: unseen class %d has probability %v", x, y, c, p)
					}
				}
			}
		}
	})
}

func TestOneSampleAClass(t *testing.T) {
	each(t, learners(), func(t *testing.T, m models.Model) {
		train := blobs(1, 5, 250, 5, 10)
		if a := accuracy(fitPredict(t, m, train, train.Train.X), train.Train.Y); a != 1 {
			t.Errorf("accuracy %v on the training samples", a)
		}
	})
}

// Squares of these units overflow or underflow float32.
func TestUnitsDoNotMatter(t *testing.T) {
	each(t, learners(), func(t *testing.T, m models.Model) {
		predict := func(unit float32) [][]float64 {
			all := blobs(1, 90, 4, 3, 3).Train
			for _, row := range all.X {
				for j := range row {
					row[j] *= unit
				}
			}
			return fitPredict(t, clone(m), task(3, all.X[:60], all.Y[:60]), all.X[60:])
		}
		wantClose(t, predict(0x1p-90), predict(1), 1e-9)
		wantClose(t, predict(0x1p90), predict(1), 1e-9)
	})
}

// A fuse is a context that ends once it has been asked a number of times.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellation(t *testing.T) {
	train := blobs(1, 200, 80, 3, 1)
	cancelAfter := func(polls int) func(*testing.T, models.Model) {
		return func(t *testing.T, m models.Model) {
			if err := m.Fit(&fuse{t.Context(), polls}, train); !errors.Is(err, context.Canceled) {
				t.Errorf("error %v after %d polls", err, polls)
			}
		}
	}
	each(t, everyModel(), cancelAfter(0))
	each(t, []models.Model{&SVM{}, &Tree{}, &Forest{}, &LDA{}, &Tuned{Candidates: []models.Model{&KNN{}}}}, cancelAfter(3))
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("error %v, want one with %q", err, text)
	}
}

func TestBadInput(t *testing.T) {
	each(t, everyModel(), func(t *testing.T, m models.Model) {
		_, err := m.Predict([][]float32{{1, 2}})
		wantError(t, err, "not been fitted")
		wantError(t, m.Fit(t.Context(), models.Training{Shape: []int{2}, Classes: 2}), "no training samples")
		if p := fitPredict(t, m, blobs(1, 12, 2, 2, 3), nil); len(p) != 0 {
			t.Errorf("%d rows for no inputs", len(p))
		}
		_, err = m.Predict([][]float32{{1}})
		wantError(t, err, "has 1 values, want 2")
		_, err = m.Predict([][]float32{{1, float32(math.NaN())}})
		wantError(t, err, "NaN")
	})
}

func TestBadSettings(t *testing.T) {
	for _, c := range []struct {
		model models.Model
		text  string
	}{
		{&SVM{Kernel: "poly"}, "choose rbf, linear or polynomial"},
		{&SVM{C: -1}, "C -1"},
		{&SVM{Gamma: math.NaN()}, "Gamma NaN"},
		{&SVM{Kernel: Polynomial, Gamma: 1e9, Degree: 9}, "overflows"},
		{&Tree{Criterion: "log"}, "choose gini or entropy"},
		{&Forest{Trees: -1}, "Trees -1"},
		{&Tree{MinLeaf: -1}, "MinLeaf -1"},
		{&KNN{K: -1}, "K is -1"},
		{&LDA{Shrinkage: 2}, "Shrinkage is 2"},
		{&Thresholds{}, "no bounds"},
		{&Thresholds{Feature: 2, Bounds: []float64{1}}, "no feature 2"},
		{&Thresholds{Bounds: []float64{2, 1}}, "rising"},
		{&Thresholds{Bounds: []float64{1, 2}}, "class 2 of 2"},
		{&Thresholds{Bounds: []float64{1}, Classes: []int{0}}, "1 classes for 2 intervals"},
		{&Tuned{}, "no candidates"},
		{&Tuned{Candidates: []models.Model{nil}}, "candidate 0"},
		{&Tuned{Candidates: []models.Model{(*SVM)(nil)}}, "candidate 0"},
		{&Tuned{Candidates: []models.Model{&KNN{}}, Folds: 1}, "1 folds"},
	} {
		train := blobs(1, 12, 2, 2, 3)
		wantError(t, c.model.Fit(t.Context(), train), c.text)
		tuned := Tuned{Candidates: []models.Model{&Majority{}, c.model}}
		wantError(t, tuned.Fit(t.Context(), train), c.text)
	}
}

func TestEstimatesGrow(t *testing.T) {
	each(t, everyModel(), func(t *testing.T, m models.Model) {
		e := m.(models.Estimator)
		few, many := e.EstimateSeconds([]int{30}, 3, 10), e.EstimateSeconds([]int{30}, 3, 1000)
		if !(0 < few && few < many) {
			t.Errorf("%v s for 10 samples, %v s for 1000", few, many)
		}
	})
}

func TestBaselines(t *testing.T) {
	x := [][]float32{{9, 0.1}, {9, 0.7}, {9, 0.8}, {9, 2}}
	train := task(3, x, []int{2, 1, 2, 1})
	wantClose(t, fitPredict(t, &Majority{}, train, x[:1]), [][]float64{{0, 1, 0}}, 0)
	rule := &Thresholds{Feature: 1, Bounds: []float64{0.7, 1}, Classes: []int{2, 0, 1}}
	wantClose(t, fitPredict(t, rule, train, x), [][]float64{{0, 0, 1}, {1, 0, 0}, {1, 0, 0}, {0, 1, 0}}, 0)
}
