package classic

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"regexp"
	"testing"

	"github.com/respbench/respbench/internal/modelfile"
	"github.com/respbench/respbench/models"
)

func savableModels() map[string]models.Model {
	return map[string]models.Model{
		"majority": &Majority{}, "thresholds": &Thresholds{Feature: 1, Bounds: []float64{0, 1}, Classes: []int{2, 0, 1}},
		"tree": &Tree{MaxDepth: 3}, "lda": &LDA{}, "knn": &KNN{K: 3, Weighted: true, Standardise: true},
		"rbf": &SVM{}, "polynomial": &SVM{Kernel: Polynomial, Coef0: 1, Standardise: true},
		"tuned": &Tuned{Folds: 2, Candidates: []models.Model{&SVM{Kernel: Linear}}},
	}
}

func TestALoadedModelPredictsAsBefore(t *testing.T) {
	for _, n := range []int{1, 150} { // one sample, and several panels
		data, x := blobs(1, n, 5, 3, 1), blobs(2, 40, 5, 3, 1).Train.X
		data.Classes++ // one that is never seen
		all := savableModels()
		all["forest"] = &Forest{Trees: 5} // it is newer than the stored files
		for name, m := range all {
			var file bytes.Buffer
			wantError(t, Save(&file, m), "not been fitted")
			want := fitPredict(t, m, data, x)
			if err := Save(&file, m); err != nil {
				t.Fatal(name, err)
			}
			loaded, err := Load(&file)
			if err != nil {
				t.Fatal(name, err)
			}
			if got, err := loaded.Predict(x); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s on %d samples: the predictions changed (%v)", name, n, err)
			}
		}
	}
}

func stored(tb testing.TB, name string) *bytes.Reader {
	tb.Helper()
	data, err := os.ReadFile("testdata/format1/" + name)
	if err != nil {
		tb.Fatal(err)
	}
	return bytes.NewReader(data)
}

// The files stand for those that users keep, and are never written again.
func TestFormat1StillPredictsAsWhenItWasSaved(t *testing.T) {
	var want struct {
		X [][]float32
		P map[string][][]float64
	}
	if err := json.NewDecoder(stored(t, "predictions.json")).Decode(&want); err != nil {
		t.Fatal(err)
	}
	for name := range savableModels() {
		m, err := Load(stored(t, name+".model"))
		if err != nil {
			t.Fatal(name, err)
		}
		got, err := m.Predict(want.X)
		if err != nil {
			t.Fatal(name, err)
		}
		wantClose(t, got, want.P[name], 1e-5)
	}
}

// FuzzLoad starts from every stored model with each of its numbers in turn made
// wrong, under a good checksum. What still loads must predict without a panic.
func FuzzLoad(f *testing.F) {
	files := map[string]*modelfile.File{}
	for name := range savableModels() {
		file, err := modelfile.Read(stored(f, name+".model"))
		if err != nil {
			f.Fatal(err)
		}
		files[name] = file
		text := string(file.Model)
		for _, at := range regexp.MustCompile(`-?\d[\d.e+-]*,?`).FindAllStringIndex(text, -1) {
			comma := map[bool]string{true: ","}[text[at[1]-1] == ',']
			for _, wrong := range []string{"", "-1" + comma, "1" + comma, "9000000000000000000" + comma} {
				f.Add(name, text[:at[0]]+wrong+text[at[1]:])
			}
		}
	}
	f.Fuzz(func(_ *testing.T, name, description string) {
		var b bytes.Buffer
		if file := files[name]; file != nil && modelfile.Write(&b, file.Kind, json.RawMessage(description), file.Arrays...) == nil {
			if m, err := Load(&b); err == nil {
				_, _ = m.Predict([][]float32{{0, 1}, {-3, 2}})
			}
		}
	})
}
