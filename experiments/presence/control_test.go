package presence

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/simulate"
)

// unordered gives the first so many of plainFeatures, over the time that an image covers.
type unordered struct{ Count int }

func (unordered) Setup() manifest.Setup { return cues.Setup() }

func (e unordered) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	iq, err := baseband(r)
	if err != nil {
		return nil, nil, err
	}
	x, err := manifest.EncodeEach(windows, func(w datasets.Span) ([]float32, error) {
		values, err := plainFeatures(before(iq, int(w.End), firstDecision))
		if err != nil {
			return nil, err
		}
		return datasets.Float32s(values[:e.Count]), nil
	})
	return x, []int{e.Count}, err
}

// plainFeatures describes the cloud of I + jQ. None of them depends on the order of
// the samples, so they hold no rhythm. The first three are the distance from the fitted
// circle. The last three are the shape of a stroke, such as the pause after a breath.
func plainFeatures(iq []complex128) ([]float64, error) {
	circle, err := dsp.FitCircle(iq)
	if err != nil {
		return nil, err
	}
	mean, spread := moments(iq)
	var squares, directions complex128
	for _, z := range iq {
		squares += (z - mean) * (z - mean)
		directions += cmplx.Rect(1, cmplx.Phase(z-circle.Centre))
	}
	along, across, n := make([]float64, len(iq)), make([]float64, len(iq)), float64(len(iq))
	for i, z := range iq {
		z = (z - mean) * cmplx.Rect(1, -cmplx.Phase(squares)/2)
		along[i], across[i] = real(z), imag(z)
	}
	return []float64{
		circle.Residual, circle.Residual / spread, circle.Residual / circle.Radius, circle.Radius, cmplx.Abs(mean), spread, cmplx.Abs(directions) / n,
		stat.StdDev(across, nil) / spread, math.Abs(stat.Skew(along, nil)), stat.ExKurtosis(along, nil), stat.ExKurtosis(across, nil),
	}, nil
}

// The scores that this logs are those of docs/presence.md.
func TestWhatTheClassesGiveAwayWithoutRhythm(t *testing.T) {
	var rows []experiments.Row
	for _, w := range simulate.Worlds() {
		source, _ := task.InWorld(cohort{Sets: 6, Seconds: firstDecision}, w)
		add := func(name string, count int, model func() models.Model) {
			features := task.Features{Classes: classes, Cutter: decisions{Every: 1}, Encoder: unordered{count}}
			rows = append(rows, experiments.Row{Model: name, Variant: w.Name, Source: source, Features: features, New: model})
		}
		add("circle", 3, func() models.Model { return &classic.Tree{MaxDepth: 1} })
		add("forest-without-shape", 8, func() models.Model { return &classic.Forest{} })
		add("forest", 11, func() models.Model { return &classic.Forest{} })
	}
	e := Experiment()
	e.Tables = func(experiments.Profile, string) []experiments.Table {
		return []experiments.Table{{Name: "control", Rows: rows}}
	}
	r := experiments.Runner{Out: t.TempDir(), Seed: 100}
	results := fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), experiments.Selection{Data: experiments.Simulated, Protocol: experiments.Subject}, e))
	scores := map[string]float64{}
	for _, s := range results[0].Scores {
		f := s.Figure(experiments.BalancedAccuracy)
		scores[s.Model+" "+s.Variant] = f.Value
		t.Logf("%s in %s: %.3f (%.3f to %.3f)", s.Model, s.Variant, f.Value, f.Low, f.High)
	}
	for name, within := range map[string][2]float64{
		"circle everyday": {0.68, 1}, "forest everyday": {0.78, 1}, // these show that a cue would be seen
		"circle lab": {0.4, 0.65}, "forest-without-shape lab": {0.4, 0.77},
		"circle field": {0.4, 0.65}, "forest field": {0.4, 0.73},
	} {
		if got := scores[name]; got < within[0] || got > within[1] {
			t.Errorf("%s has a balanced accuracy of %.3f, want %g to %g", name, got, within[0], within[1])
		}
	}
}
