package compact_test

import (
	"io"
	"strings"
	"testing"

	"github.com/respbench/respbench/models/compact"
	"github.com/respbench/respbench/models/internal/savedtest"
)

// The stored model's network has no hidden layer, to keep the file small.
var saved = savedtest.Kind[*compact.Model]{Load: compact.Load, Stored: "testdata/format1/compact"}

func TestALoadedModelPredictsAsBefore(t *testing.T) {
	for _, shape := range [][]int{{100, 1}, {50, 2}} {
		m, data := &compact.Model{Steps: 20}, training(1e-3)
		data.Shape = shape
		if err := m.Fit(t.Context(), data); err != nil {
			t.Fatal(err)
		}
		if loaded := saved.RoundTrip(t, m, waves(12, 1e-3, 2).X); loaded.Steps != m.Steps {
			t.Errorf("the loaded model has %d steps", loaded.Steps)
		}
	}
	if err := new(compact.Model).Save(io.Discard); err == nil || !strings.Contains(err.Error(), "not been fitted") {
		t.Errorf("saving before fitting gave %v", err)
	}
}

// A saved model holds no code for its features, so this fails if they are changed without a new format.
func TestFormat1StillPredictsAsWhenItWasSaved(t *testing.T) { saved.StoredPredicts(t) }

func TestLoadRefusesADamagedModel(t *testing.T) {
	saved.Refuses(t, [][3]string{
		{`"length":100`, `"length":3`, "shape {3, 1}"},
		{`"length":100`, `"length":9000000000000000000`, "takes no waveforms"},
		{`"channels":1`, `"channels":3`, "shape {100, 3}"},
		{`"network":`, `"other":`, "has no network"},
		{`"shape":[`, `"shape":[1,`, "has no network"},
		{`"classes":3`, `"classes":4`, "arrays do not fit"},
	})
}

// Each network would have to be compiled to predict, so this only loads and saves.
func FuzzLoad(f *testing.F) { saved.Fuzz(f, func(*testing.T, *compact.Model) {}) }
