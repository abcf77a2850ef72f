package minirocket

import (
	"errors"
	"io"
	"testing"

	"github.com/respbench/respbench/models/internal/savedtest"
)

var saved = savedtest.Kind[*Model]{Load: Load, Stored: "testdata/format1/minirocket"}

func TestALoadedModelPredictsAsBefore(t *testing.T) {
	for _, c := range []struct{ length, channels, features int }{{9, 1, 84}, {45, 2, 500}, {257, 1, 3000}, {20, 12, 252}} {
		m := fit(t, &Model{Features: c.features}, sines(30, c.length, c.channels, 0.3, 1))
		if loaded := saved.RoundTrip(t, m, sines(20, c.length, c.channels, 1, 2).Train.X); loaded.Parameters() != m.Parameters() {
			t.Errorf("%+v: %d parameters, want %d", c, loaded.Parameters(), m.Parameters())
		}
	}
	if err := new(Model).Save(io.Discard); !errors.Is(err, errNotFitted) {
		t.Errorf("saving before fitting gave %v", err)
	}
}

func TestFormat1StillPredictsAsWhenItWasSaved(t *testing.T) { saved.StoredPredicts(t) }

func TestLoadRefusesADamagedModel(t *testing.T) {
	saved.Refuses(t, [][3]string{
		{`"length":20`, `"length":8`, "at least 9 long"},
		{`"length":20`, `"length":16`, "a dilation of 2 does not fit"},
		{`"length":20`, `"length":9000000000000000000`, "at most 16777216 values"},
		{`"channels":2`, `"channels":1`, "the inputs have 1"},
		{`"dilations":[1,2]`, `"dilations":[1]`, "filters do not fit"},
		{`"dilations":[1,2]`, `"dilations":[0,2]`, "a dilation of 0"},
		{`"biases_per_filter":[1,1]`, `"biases_per_filter":[1,9000000000000000000]`, "biases do not fit"},
		{`"filter_channels":[[`, `"filter_channels":[[-1,`, "filter 1 sums"},
		{`"weights":[[`, `"weights":[[1,`, "a weight for every feature"},
		{`"intercepts":[`, `"intercepts":[1,`, "each with an intercept"},
	})
}

func FuzzLoad(f *testing.F) {
	saved.Fuzz(f, func(t *testing.T, m *Model) {
		if size := m.transform.length * m.transform.channels; size < 1000 {
			if _, err := m.Predict([][]float32{make([]float32, size)}); err != nil {
				t.Error(err)
			}
		}
	})
}
