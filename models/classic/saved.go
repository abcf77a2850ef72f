package classic

import (
	"fmt"
	"io"

	"github.com/respbench/respbench/internal/modelfile"
	"github.com/respbench/respbench/models"
)

// saved describes any model of this package in format 1. Of its parts, each kind
// sets those that it needs. The file's one array holds the scaled training
// samples of a KNN or the support vectors of an SVM, one after another.
type saved struct {
	Features int `json:"features"`
	Classes  int `json:"classes"`

	Class      int              `json:"class,omitempty"` // majority
	Thresholds *savedThresholds `json:"thresholds,omitempty"`
	Nodes      []savedNode      `json:"nodes,omitempty"`
	Trees      [][]savedNode    `json:"trees,omitempty"`
	Centre     []float64        `json:"centre,omitempty"` // lda
	Linear     []savedLinear    `json:"linear,omitempty"`
	Scaler     *savedScaler     `json:"scaler,omitempty"`
	KNN        *savedKNN        `json:"knn,omitempty"`
	SVM        *savedSVM        `json:"svm,omitempty"`

	vectors []float32
}

// maxSavedClasses bounds the rows that a small file can make Predict allocate.
const maxSavedClasses = 1 << 12

// A savable model describes itself, and restores itself from a description whose
// dims have been checked. restore reports whether the description is sound.
type savable interface {
	models.Model
	describe() saved
	restore(s saved) bool
}

// Save writes a fitted model of this package in a form that [Load] reads in this
// and every later release. Of a [Tuned] it writes the candidate that won.
func Save(w io.Writer, m models.Model) error {
	var kind string
	switch m := m.(type) {
	case *Tuned:
		if m.best == nil {
			return errNotFitted
		}
		return Save(w, m.best)
	case *Majority:
		kind = "majority"
	case *Thresholds:
		kind = "thresholds"
	case *Tree:
		kind = "tree"
	case *Forest:
		kind = "forest"
	case *LDA:
		kind = "lda"
	case *KNN:
		kind = "knn"
	case *SVM:
		kind = "svm"
	default:
		return fmt.Errorf("a %T cannot be saved", m)
	}
	s := m.(savable).describe()
	switch {
	case s.Classes == 0:
		return errNotFitted
	case s.Classes > maxSavedClasses:
		return fmt.Errorf("a model of %d classes cannot be saved: the limit is %d", s.Classes, maxSavedClasses)
	}
	return modelfile.Write(w, kind, s, s.vectors)
}

// Load reads a model that [Save] wrote, which then predicts as it did before.
// Settings that only training needs are not restored. A damaged file is an
// error, as is one of a newer format.
func Load(r io.Reader) (models.Model, error) {
	file, err := modelfile.Read(r)
	if err != nil {
		return nil, err
	}
	m, ok := map[string]savable{
		"majority": new(Majority), "thresholds": new(Thresholds), "tree": new(Tree), "forest": new(Forest),
		"lda": new(LDA), "knn": new(KNN), "svm": new(SVM),
	}[file.Kind]
	if !ok {
		return nil, fmt.Errorf("the saved model is of kind %q, which is no classic model", file.Kind)
	}
	var s saved
	if err := file.Describe(&s); err != nil {
		return nil, err
	}
	if s.Features < 1 || s.Classes < 2 || s.Classes > maxSavedClasses || len(file.Arrays) != 1 {
		return nil, modelfile.Damaged("it has %d features, %d classes and %d arrays", s.Features, s.Classes, len(file.Arrays))
	}
	if s.vectors = file.Arrays[0]; len(s.vectors)%s.Features != 0 || !m.restore(s) {
		return nil, modelfile.Damaged("its parts make no %s", file.Kind)
	}
	return m, nil
}

func (d dims) saved() saved { return saved{Features: d.features, Classes: d.classes} }

func (s saved) dims() dims { return dims{s.Features, s.Classes} }

// below reports whether all the indices are from 0 to n−1.
func below(n int, indices ...int) bool {
	for _, i := range indices {
		if i < 0 || i >= n {
			return false
		}
	}
	return true
}
