package trained

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models"
)

const format1 = "testdata/format1"

// quickening is 75 s of breathing that speeds up.
func quickening() *chest.Trace {
	t := &chest.Trace{SampleRate: 12, Motion: make([]float64, 900)}
	for i := range t.Motion {
		s := float64(i) / t.SampleRate
		t.Motion[i] = math.Sin(0.7*s + 0.015*s*s)
	}
	return t
}

func classify(t *testing.T, m *Model, trace *chest.Trace) []Window {
	t.Helper()
	return fatal.Must[[]Window](t)(m.Classify(trace))
}

// The folders stand for those that users keep, and are never written again. Beside
// each is what it made of the first and the last window when it was saved.
func TestFormat1StillClassifiesAsWhenItWasSaved(t *testing.T) {
	list := fatal.Must[[]*Model](t)(Load(format1))
	if len(list) != 5 {
		t.Fatalf("%d models, want one for each paper", len(list))
	}
	for _, m := range list {
		var want []Window
		if err := json.Unmarshal(fatal.Must[[]byte](t)(os.ReadFile(m.Dir+".json")), &want); err != nil {
			t.Fatal(err)
		}
		windows := classify(t, m, quickening())
		for i, got := range []Window{windows[0], windows[len(windows)-1]} {
			if got.Start != want[i].Start || got.Class != want[i].Class || !floats.EqualApprox(got.Probabilities, want[i].Probabilities, 1e-4) {
				t.Errorf("%v: %+v, want %+v", m, got, want[i])
			}
		}
	}
}

func TestGapsAndShortRecordingsAreNotClassified(t *testing.T) {
	list := fatal.Must[[]*Model](t)(Load(format1))
	m, trace := Best(list, 1), quickening()
	if m.Experiment != "motion" || Best(list, 75) != list[0] {
		t.Fatalf("the shortest window is that of %v", m)
	}
	whole := classify(t, m, trace)
	trace.Motion[366] = math.NaN() // at 30.5 s
	if got := classify(t, m, trace); len(got) != len(whole)-5 || slices.ContainsFunc(got, func(w Window) bool { return w.Start < 30.5 && w.End > 30.5 }) {
		t.Errorf("%d of %d windows are left", len(got), len(whole))
	}
	trace.Motion = trace.Motion[:50]
	if _, err := m.Classify(trace); !errors.Is(err, manifest.ErrTooShort) {
		t.Errorf("4 s gave %v", err)
	}
}

// altered loads a copy of a stored model with another description.
func altered(t *testing.T, m *Model, description string) ([]*Model, error) {
	t.Helper()
	dir := t.TempDir()
	if err := errors.Join(os.CopyFS(dir, os.DirFS(m.Dir)), os.WriteFile(filepath.Join(dir, descriptionFile), []byte(description), 0o666)); err != nil {
		t.Fatal(err)
	}
	return Load(dir)
}

func TestADamagedOrNewerModelIsAnErrorAndNoPanic(t *testing.T) {
	for _, m := range fatal.Must[[]*Model](t)(Load(format1)) {
		text := string(fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(m.Dir, descriptionFile))))
		for _, c := range [][3]string{
			{`"format": 1`, `"format": 2`, "use a newer respbench"},
			{`"weights_sha256": "`, `"weights_sha256": "0`, "weights.model is damaged"},
			{`"encoder": {`, `"encoder": {"new": 1,`, "of a newer release"},
			{`"experiment": "`, `"experiment": "x`, "cannot apply"},
			{`"classes": [`, `"classes": ["more",`, "names 4 classes"},
			{`}`, ``, "model.json is damaged"},
		} {
			list, err := altered(t, m, strings.Replace(text, c[0], c[1], 1))
			if err == nil {
				_, err = list[0].Classify(quickening())
			}
			if err == nil || !strings.Contains(err.Error(), c[2]) {
				t.Errorf("%v with %s: got %v, want %s", m, c[1], err, c[2])
			}
		}
		for _, at := range regexp.MustCompile(`": ([\d.e+-]+)`).FindAllStringSubmatchIndex(text, -1) {
			for _, wrong := range []string{"0", "-1", "1", "1.01", "70", "9223372036854775807", "1e300"} {
				if at[0] < strings.Index(text, `"sensor"`) {
					break
				}
				if list, err := altered(t, m, text[:at[2]]+wrong+text[at[3]:]); err == nil {
					_, _ = list[0].Classify(quickening())
				}
			}
		}
	}
	if _, err := Load(t.TempDir()); err == nil || !strings.Contains(err.Error(), "--save-model") {
		t.Errorf("an empty folder gave %v", err)
	}
}

func TestEveryEncoderSurvivesSavingAndFillsItsShape(t *testing.T) {
	seen := map[string]bool{}
	for _, e := range fatal.Must[[]*experiments.Experiment](t)(all.Experiments()) {
		for _, table := range e.Tables(experiments.Full, experiments.Manifest) {
			for _, row := range table.Rows {
				if row.From != nil {
					row = row.From[0]
				}
				for _, radar := range []bool{false, true} {
					method, ok := e.Own.Method(row.Features, radar)
					settings := fmt.Sprintf("%#v", method.Encoder)
					if !ok || seen[settings] {
						continue
					}
					seen[settings] = true
					loaded := e.Own.Encoder()
					if err := json.Unmarshal(fatal.Must[[]byte](t)(json.Marshal(method.Encoder)), loaded); err != nil || !reflect.DeepEqual(reflect.ValueOf(loaded).Elem().Interface(), method.Encoder) {
						t.Fatalf("%+v is read back as %+v (%v)", method.Encoder, loaded, err)
					}
					w, err := manifest.Sensor{Radar: radar, Traces: true}.Windows(quickening(), loaded)
					if err != nil {
						t.Fatalf("%+v: %v", loaded, err)
					}
					for _, item := range w.Items {
						if err := models.CheckInputs([][]float32{item.X}, models.Training{Shape: w.Shape}.Size()); err != nil {
							t.Fatalf("%+v: %v", loaded, err)
						}
					}
				}
			}
		}
	}
	if len(seen) < 40 {
		t.Errorf("only %d encoders were tried", len(seen))
	}
}
