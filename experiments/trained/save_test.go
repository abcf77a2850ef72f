package trained

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/datasets/file"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/waveform"
)

func leaderboard(e *experiments.Experiment, data string) []experiments.Row {
	tables := e.Tables(experiments.Smoke, data)
	return tables[slices.IndexFunc(tables, func(t experiments.Table) bool { return t.Name == experiments.Leaderboard })].Rows
}

func experiment(t *testing.T, name string) *experiments.Experiment {
	return fatal.Must[[]*experiments.Experiment](t)(all.Experiments(name))[0]
}

// fit trains a row's model on the windows of one trace, whose classes follow each other.
func fit(t *testing.T, e *experiments.Experiment, row experiments.Row) experiments.FinalModel {
	t.Helper()
	if row.From != nil {
		row = row.From[0]
	}
	method, ok := row.Features.(task.Features).Method(false)
	if !ok {
		t.Fatal("one recording cannot give its inputs")
	}
	f := experiments.FinalModel{
		Heading: experiments.Heading{Experiment: e.Name, Data: experiments.Simulated, Profile: experiments.Smoke},
		Score:   experiments.Score{Model: row.Model, Variant: row.Variant}, Classes: e.Own.Classes, Encoder: method.Encoder, Model: row.New(),
	}
	w := fatal.Must[*datasets.Windows](t)(f.Sensor.Windows(quickening(), f.Encoder))
	var s models.Samples
	for i := range 30 {
		s.X, s.Y = append(s.X, w.Items[i*len(w.Items)/30].X), append(s.Y, i*len(f.Classes)/30)
	}
	if err := f.Model.Fit(t.Context(), models.Training{Shape: w.Shape, Classes: len(f.Classes), Train: s, Validation: s}); err != nil {
		t.Fatal(err)
	}
	return f
}

// Each method is tried on the first leaderboard that has it, and each task's rule on its own.
func TestEachMethodPredictsAfterLoadingWhatItDidBefore(t *testing.T) {
	seen := map[string]bool{}
	for _, e := range fatal.Must[[]*experiments.Experiment](t)(all.Experiments()) {
		for _, row := range leaderboard(e, experiments.Manifest) {
			kind := row.Model
			if native := strings.HasPrefix(row.Model, e.Name+"-"); native || row.FixedClasses {
				kind = e.Name + " " + row.Model
			}
			if seen[kind] {
				continue
			}
			seen[kind] = true
			t.Run(e.Name+" "+row.Model, func(t *testing.T) {
				saved := fatal.Must[*Model](t)(Save(t.TempDir(), fit(t, e, row), time.Now()))
				before, after := classify(t, saved, quickening()), classify(t, fatal.Must[[]*Model](t)(Load(saved.Dir))[0], quickening())
				if len(before) == 0 || !slices.EqualFunc(before, after, func(a, b Window) bool { return floats.EqualApprox(a.Probabilities, b.Probabilities, 1e-6) }) {
					t.Errorf("it gave %v, and after loading %v", before, after)
				}
			})
		}
	}
	if len(seen) < 25 {
		t.Errorf("only %d methods were tried", len(seen))
	}
}

func TestACrossTaskModelKeepsItsEstimateOfTime(t *testing.T) {
	adapted := 0
	for _, table := range experiment(t, "hold").Tables(experiments.Full, experiments.Simulated) {
		for _, row := range table.Rows {
			if table.Name != experiments.Leaderboard || waveform.Unwrap(row.New()) == nil {
				continue
			}
			adapted++
			m := row.New()
			least := 0.0
			if _, network := m.(models.Historian); network {
				least = 0.5
			}
			if got := m.(models.Estimator).EstimateSeconds([]int{80, 1}, 2, 1000); !(got > least) {
				t.Errorf("%s is estimated at %g s, want over %g", row.Model, got, least)
			}
		}
	}
	if adapted < 5 {
		t.Errorf("only %d models were tried", adapted)
	}
}

func TestAModelOfARadarIsGivenANewRecordingAsItWasGivenItsOwn(t *testing.T) {
	dataDir, e := t.TempDir(), experiment(t, "hold")
	if err := fakedata.Write(dataDir); err != nil {
		t.Fatal(err)
	}
	for _, data := range []string{"trccbp", "parralejo", experiments.Simulated} {
		var final experiments.FinalModel
		r := experiments.Runner{Out: t.TempDir(), DataDir: dataDir, Profile: experiments.Smoke, Keep: func(f experiments.FinalModel) error {
			final = f
			return nil
		}}
		fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), experiments.Selection{Data: data, Table: experiments.Leaderboard, Model: "minirocket"}, e))
		fatal.Must[*Model](t)(Save(r.Out, final, time.Now()))
		m, row := fatal.Must[[]*Model](t)(Load(r.Out))[0], leaderboard(e, data)[0]

		d := fatal.Must[*datasets.Dataset](t)(row.Source.Load(t.Context(), filepath.Join(dataDir, data), 0))
		compared := 0
		for _, own := range fatal.Must[*datasets.Windows](t)(row.Features.Extract(d, 0)).Items[:12] {
			recording := d.Recordings[own.Recording]
			s := &file.Signal{SampleRate: recording.SampleRate, Baseband: recording.Frames}
			s.Trace, _ = recording.Channel(manifest.Phase)
			for _, s.Carrier = range []float64{0, recording.Carrier} {
				trace := fatal.Must[*chest.Trace](t)(chest.Find(s))
				if warned := strings.Contains(fmt.Sprint(m.Cautions(trace)), "names no carrier"); warned != (s.Carrier == 0) {
					t.Errorf("%s: the carrier %g gives the cautions %q", data, s.Carrier, m.Cautions(trace))
				}
				windows := classify(t, m, trace)
				i := slices.IndexFunc(windows, func(w Window) bool { return math.Abs(w.Start-own.Start) < 1e-9 })
				if i < 0 {
					continue
				}
				compared++
				if want := fatal.Must[[][]float64](t)(final.Model.Predict([][]float32{own.X}))[0]; !floats.EqualApprox(windows[i].Probabilities, want, 1e-6) {
					t.Errorf("%s at %g s: got %v, want %v", recording.Name, own.Start, windows[i].Probabilities, want)
				}
			}
		}
		if compared == 0 {
			t.Errorf("%s: no window was compared", data)
		}
	}
}

func TestSaveReplacesOnlyTheSameModelOfTheSameSeed(t *testing.T) {
	e, out := experiment(t, "hold"), t.TempDir()
	f := fit(t, e, leaderboard(e, experiments.Manifest)[0])
	var folders []string
	for _, f.Heading.Seed = range []uint64{0, 1, 0, 2, 1} {
		folders = append(folders, filepath.Base(fatal.Must[*Model](t)(Save(out, f, time.Now())).Dir))
	}
	const plain = "hold-simulated-rule-8s-smoke"
	if want := []string{plain, plain + "-seed-1", plain, plain + "-seed-2", plain + "-seed-1"}; !reflect.DeepEqual(folders, want) {
		t.Errorf("the folders are %q, want %q", folders, want)
	}

	for _, foreign := range []string{plain, plain + "/" + descriptionFile, plain + "/" + weightsFile} {
		out := t.TempDir()
		path := filepath.Join(out, Folder, foreign)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(`{"mine": 1}`), 0o666); err != nil {
			t.Fatal(err)
		}
		saved := fatal.Must[*Model](t)(Save(out, f, time.Now()))
		if text, _ := os.ReadFile(path); string(text) != `{"mine": 1}` {
			t.Errorf("%s was replaced", foreign)
		}
		if list, err := Load(out); err != nil || len(list) != 1 || list[0].Dir != saved.Dir {
			t.Errorf("beside a foreign %s, %d models are loaded (%v)", foreign, len(list), err)
		}
	}
}
