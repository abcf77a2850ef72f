// Package savedtest holds the checks that a model with a Save method and a Load function must pass.
package savedtest

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/modelfile"
	"github.com/respbench/respbench/models"
)

// A Model can be saved.
type Model interface {
	models.Model
	Save(io.Writer) error
}

// A Kind is one kind of saved model.
type Kind[M Model] struct {
	Load func(io.Reader) (M, error)

	// Stored is the path, without its extension, of a .model file that stands for
	// those that users keep. A .json file beside it has inputs X and their probabilities P.
	Stored string
}

func save(t *testing.T, m Model) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := m.Save(&b); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// RoundTrip saves and loads a fitted model. The loaded one must predict the same bits for x, and save the same bytes.
func (k Kind[M]) RoundTrip(t *testing.T, fitted M, x [][]float32) M {
	t.Helper()
	file, must := save(t, fitted), fatal.Must[[][]float64](t)
	loaded := fatal.Must[M](t)(k.Load(bytes.NewReader(file)))
	if !reflect.DeepEqual(must(loaded.Predict(x)), must(fitted.Predict(x))) {
		t.Error("the loaded model predicts otherwise")
	}
	if !bytes.Equal(save(t, loaded), file) {
		t.Error("the loaded model is saved otherwise")
	}
	return loaded
}

type example struct {
	X [][]float32
	P [][]float64
}

func (k Kind[M]) stored(tb testing.TB) (data []byte, file *modelfile.File, e example) {
	tb.Helper()
	text, err := os.ReadFile(k.Stored + ".json")
	if err == nil {
		err = json.Unmarshal(text, &e)
	}
	if err == nil {
		data, err = os.ReadFile(k.Stored + ".model")
	}
	if err == nil {
		file, err = modelfile.Read(bytes.NewReader(data))
	}
	if err != nil || len(e.X) == 0 {
		tb.Fatalf("%s has %d inputs: %v", k.Stored, len(e.X), err)
	}
	return data, file, e
}

// StoredPredicts checks that the stored model predicts as it did when it was saved.
func (k Kind[M]) StoredPredicts(t *testing.T) {
	t.Helper()
	data, _, e := k.stored(t)
	m := fatal.Must[M](t)(k.Load(bytes.NewReader(data)))
	for i, got := range fatal.Must[[][]float64](t)(m.Predict(e.X)) {
		if !floats.EqualApprox(got, e.P[i], 1e-4) {
			t.Errorf("input %d: %v, want %v", i, got, e.P[i])
		}
	}
}

// loadParts loads a file of the given parts, whose checksum is good.
func (k Kind[M]) loadParts(kind, description string, arrays [][]float32) (M, error) {
	var b bytes.Buffer
	_ = modelfile.Write(&b, kind, json.RawMessage(description), arrays...) // bad JSON leaves an empty file
	return k.Load(&b)
}

// Refuses damages the stored model in general ways, and then by each edit: a text
// of its description, what replaces that, and a part of the error that must follow.
func (k Kind[M]) Refuses(t *testing.T, edits [][3]string) {
	t.Helper()
	want := func(text string) func(M, error) {
		return func(_ M, err error) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), text) {
				t.Errorf("got %v, want an error with %q", err, text)
			}
		}
	}
	data, file, _ := k.stored(t)
	description := string(file.Model)
	want("cut short")(k.Load(bytes.NewReader(data[:len(data)/2])))
	want(`of kind "svm"`)(k.loadParts("svm", description, file.Arrays))
	want("damaged")(k.loadParts(file.Kind, description, nil))
	want("damaged")(k.loadParts(file.Kind, "{}", file.Arrays))
	for _, edit := range edits {
		want(edit[2])(k.loadParts(file.Kind, strings.Replace(description, edit[0], edit[1], 1), file.Arrays))
	}
}

// Fuzz varies the stored model's description. A model that loads must save, and is handed to use.
func (k Kind[M]) Fuzz(f *testing.F, use func(*testing.T, M)) {
	_, file, _ := k.stored(f)
	f.Add(string(file.Model))
	f.Fuzz(func(t *testing.T, description string) {
		if m, err := k.loadParts(file.Kind, description, file.Arrays); err == nil {
			save(t, m)
			use(t, m)
		}
	})
}
