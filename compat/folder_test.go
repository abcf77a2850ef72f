package compat

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"math/cmplx"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/trained"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/report"
)

// csvFigures reads the figures of a result folder's results.csv, by its columns' names.
func csvFigures(t *testing.T, out string) pins {
	t.Helper()
	rows := fatal.Must[[][]string](t)(csv.NewReader(bytes.NewReader(readFile(t, filepath.Join(out, "results.csv")))).ReadAll())
	figures := pins{}
	for _, row := range rows[1:] {
		cells := func(columns ...string) string {
			var values []string
			for _, column := range columns {
				i := slices.Index(rows[0], column)
				if i < 0 {
					t.Fatalf("results.csv has no column %s", column)
				}
				value := row[i]
				if number, err := strconv.ParseFloat(value, 64); err == nil {
					value = fmt.Sprintf("%.6g", number)
				}
				values = append(values, value)
			}
			return strings.Join(values, ",")
		}
		key := pin{cells("experiment", "table", "data", "provenance"), cells("model", "variant", "protocol", "metric"), cells("profile")}
		figures[key] = cells("value", "low", "high", "n", "published")
	}
	return figures
}

func TestTheReleasesFolderShowsItsFigures(t *testing.T) {
	out := releasedFolder(t)
	want := csvFigures(t, out)
	results := fatal.Must[[]experiments.Result](t)(experiments.Load(out, ""))
	again := t.TempDir()
	if err := report.Write(again, results...); err != nil {
		t.Fatal(err)
	}
	if lines := csvFigures(t, again).differences(want); lines != nil || len(results) != 4 {
		t.Errorf("%d of 4 tables are shown, with these differences from the release's results.csv:\n%s", len(results), strings.Join(lines, "\n"))
	}
	if !slices.ContainsFunc(results, func(r experiments.Result) bool { return r.Overview != nil && r.Overview.Stages != nil }) {
		t.Error("no table has the steps of its paper's method")
	}
}

func TestTheReleasesFolderShowsItsVerdicts(t *testing.T) {
	golden, got := readPins(t, "verdicts"), pins{}
	for _, result := range fatal.Must[[]experiments.Result](t)(experiments.Load(releasedFolder(t), "")) {
		for _, s := range result.Scores {
			if s.Judgement == nil {
				continue
			}
			for i, effect := range s.Judgement.Effects {
				key := pin{result.Table, fmt.Sprint(s.Variant, " part ", i+1), string(result.Profile)}
				got[key] = fmt.Sprintf("%.4f (%.4f to %.4f), p = %.3g", effect.Value, effect.Low, effect.High, effect.P)
			}
			key := pin{result.Table, s.Variant, string(result.Profile)}
			got[key] = fmt.Sprintf("%s, p = %.3g", s.Judgement.Verdict, s.Judgement.P)
		}
	}
	got.check(t, "verdicts", golden)
}

// classifiedFile, in the archive, holds what [classify] gave for each saved model, by its folder's name.
const classifiedFile = "classified.json"

// classify returns a model's first and last window of a belt's trace, and of a radar's.
func classify(t *testing.T, m *trained.Model) (windows []trained.Window) {
	belt := &chest.Trace{SampleRate: sampleRate, Motion: breathing(3, 2), Range: math.NaN(), Bin: -1}
	radar := &chest.Trace{SampleRate: sampleRate, Range: math.NaN(), Bin: -1}
	for _, millimetres := range belt.Motion {
		radar.Motion, radar.IQ = append(radar.Motion, 0.6*millimetres), append(radar.IQ, cmplx.Rect(1, 0.6*millimetres))
	}
	for _, trace := range []*chest.Trace{belt, radar} {
		all := fatal.Must[[]trained.Window](t)(m.Classify(trace))
		windows = append(windows, all[0], all[len(all)-1])
	}
	return windows
}

func TestTheReleasesModelsClassifyAsTheyDid(t *testing.T) {
	out := releasedFolder(t)
	var want map[string][]trained.Window
	if err := json.Unmarshal(readFile(t, filepath.Join(out, classifiedFile)), &want); err != nil {
		t.Fatal(err)
	}
	list := fatal.Must[[]*trained.Model](t)(trained.Load(out))
	if len(list) != len(want) {
		t.Errorf("%d of %d models were loaded", len(list), len(want))
	}
	same := func(a, b trained.Window) bool {
		return math.Abs(a.Start-b.Start) < 1e-9 && math.Abs(a.End-b.End) < 1e-9 && a.Class == b.Class && floats.EqualApprox(a.Probabilities, b.Probabilities, 1e-4)
	}
	for _, m := range list {
		name := filepath.Base(m.Dir)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := classify(t, m); !slices.EqualFunc(got, want[name], same) {
				t.Errorf("got %+v, want %+v", got, want[name])
			}
		})
	}
}
