package classic

import (
	"bytes"
	"encoding/json"
	"os"
	"testing"

	"github.com/respbench/respbench/internal/modelfile"
)

func readJSON(t *testing.T, path string, into any) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, into)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// With 5,000 trees against 10,000, a difference of probabilities has a standard error
// of at most 0.009. The cases differ from one another by far more.
func TestForestSettlesWhereScikitLearnsDoes(t *testing.T) {
	var reference struct {
		Data map[string]struct {
			X, Test [][]float32
			Y       []int
		}
	}
	var forests struct {
		Cases []struct {
			Settings      Forest
			Probabilities [][]float64
		}
	}
	readJSON(t, "testdata/reference.json", &reference)
	if readJSON(t, "testdata/forest.json", &forests); len(forests.Cases) == 0 {
		t.Fatal("there are no cases")
	}
	data := reference.Data["three"]
	for _, c := range forests.Cases {
		c.Settings.Trees = 5000
		wantClose(t, fitPredict(t, &c.Settings, task(3, data.X, data.Y), data.Test), c.Probabilities, 0.03)
	}
}

func TestForestBeatsItsTreeOnNoisyClasses(t *testing.T) {
	train, test := blobs(1, 300, 12, 2, 2.5), blobs(2, 1000, 12, 2, 2.5).Train
	tree, forest := accuracy(fitPredict(t, &Tree{}, train, test.X), test.Y), accuracy(fitPredict(t, &Forest{}, train, test.X), test.Y)
	if forest < tree+0.04 {
		t.Errorf("the forest scores %.3f and one tree %.3f", forest, tree)
	}
}

func TestADamagedForestIsRefused(t *testing.T) {
	leaf, loop := []savedNode{{Counts: []float64{1, 0}}}, []savedNode{{Left: 5, Counts: []float64{1, 0}}}
	for _, trees := range [][][]savedNode{nil, {leaf, nil}, {leaf, loop}} {
		var file bytes.Buffer
		if err := modelfile.Write(&file, "forest", saved{Features: 1, Classes: 2, Trees: trees}, nil); err != nil {
			t.Fatal(err)
		}
		_, err := Load(&file)
		wantError(t, err, "make no forest")
	}
}
