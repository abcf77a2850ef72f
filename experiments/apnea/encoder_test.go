package apnea

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

func designOn(data string) design {
	d := paperDesign(experiments.Full)
	if data == datasets.ApneaECG {
		d.classes = twoClasses
	}
	return d
}

func extract(t *testing.T, a design, d *datasets.Dataset) *datasets.Windows {
	t.Helper()
	return fatal.Must[*datasets.Windows](t)(a.row("").Features.Extract(d, 1))
}

func classCounts(w *datasets.Windows) []int {
	counts := make([]int, len(w.Classes))
	for _, item := range w.Items {
		counts[item.Class]++
	}
	return counts
}

func vectorOf(t *testing.T, a design, belt []float64, rest float64) []float64 {
	t.Helper()
	r := datasets.Recording{SampleRate: sampleRate, Channels: []datasets.Channel{{Name: manifest.Displacement, Samples: belt}}}
	return fatal.Must[[]float64](t)(a.encoder.vector(r, datasets.Span{End: fragmentSeconds}, rest))
}

func TestVectorsMatchPyWavelets(t *testing.T) {
	var reference struct {
		Belt  []float64
		Rest  float64
		Cases []struct {
			Carrier float64
			Level   int
			Vectors [4][]float64
		}
	}
	if err := json.Unmarshal(fatal.Must[[]byte](t)(os.ReadFile("testdata/reference.json")), &reference); err != nil || len(reference.Cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, c := range reference.Cases {
		for i, s := range []signal{bothQuadratures, onlyI, onlyQ, onlyBelt} {
			got := vectorOf(t, design{encoder: encoder{Signal: s, Carrier: c.Carrier, Level: c.Level}}, reference.Belt, reference.Rest)
			if !floats.EqualApprox(got, c.Vectors[i], 1e-9) {
				t.Errorf("signal %s at %g Hz, level %d:\n got %v\nwant %v", s, c.Carrier, c.Level, got, c.Vectors[i])
			}
		}
	}
}

// Equation 1 is blind to distance, offset and polarity. Where the phase moves
// little, it is the belt's own details times 4π/λ; at 79 GHz it is not.
func TestVectorProperties(t *testing.T) {
	rng := seed.Rand(1)
	for range 20 {
		belt, flipped := make([]float64, fragmentSamples), make([]float64, fragmentSamples)
		hertz, phase := 0.2+0.2*rng.Float64(), 2*math.Pi*rng.Float64()
		for i := range belt {
			belt[i] = beltDepth / 2 * math.Sin(2*math.Pi*hertz*float64(i)/sampleRate+phase)
			flipped[i] = 0.3 - belt[i]
		}
		a := designOn(experiments.Simulated)
		if v, other := vectorOf(t, a, belt, 1), vectorOf(t, a, flipped, 1+rng.Float64()); !floats.EqualApprox(v, other, 1e-9) {
			t.Fatalf("distance, offset or polarity changed %v to %v", v, other)
		}
		bare := vectorOf(t, design{encoder: encoder{Signal: onlyBelt, Level: 3}}, belt, 1)
		departure := func(frequency float64) float64 {
			a.encoder.Carrier = frequency
			v := vectorOf(t, a, belt, 1)
			floats.Scale(simulate.SpeedOfLight/(4*math.Pi*frequency), v)
			return floats.Distance(v, bare, 2) / floats.Norm(bare, 2)
		}
		if low, high := departure(carrier), departure(79e9); low > 0.03 || high < 0.3 {
			t.Fatalf("at %.2f Hz the vector departs from the belt's by %.3f at 4 GHz and %.3f at 79 GHz", hertz, low, high)
		}
	}
}

// If a night had one distance, a quadrature's gain would tell which night a fragment is from.
func TestEachQuadratureHoldsHalfOfEveryNightsPower(t *testing.T) {
	belt := make([]float64, 600)
	for i := range belt {
		belt[i] = beltDepth / 2 * math.Sin(float64(i)/6)
	}
	d := new(datasets.Dataset)
	for _, name := range []string{"a", "b", "c", "d", "e"} {
		d.Recordings = append(d.Recordings, datasets.Recording{
			Name: name, SampleRate: sampleRate, Channels: []datasets.Channel{{Name: manifest.Displacement, Samples: belt}},
		})
		for k := range 200 {
			r := &d.Recordings[len(d.Recordings)-1]
			r.Spans = append(r.Spans, centred(20+float64(k)/10, twoClasses[k%2]))
		}
	}
	power := func(s signal) []float64 {
		a, sums := designOn(datasets.ApneaECG), make([]float64, len(d.Recordings))
		a.cutter.PerClass, a.encoder.Signal = 0, s
		for _, item := range extract(t, a, d).Items {
			for _, v := range item.X {
				sums[item.Recording] += float64(v * v)
			}
		}
		return sums
	}
	for _, s := range []signal{onlyI, onlyQ} {
		shares := power(s)
		floats.Div(shares, power(bothQuadratures))
		if slices.Min(shares) < 0.4 || slices.Max(shares) > 0.6 {
			t.Errorf("signal %s holds %.2f of the nights' power", s, shares)
		}
	}
}

func TestExtractNamesWhatIsWrong(t *testing.T) {
	for want, spoil := range map[string]func(*datasets.Recording){
		"fragment labelled central":                     func(r *datasets.Recording) { r.Spans[1].Label = datasets.LabelHypopnea },
		"night: the window at 93.6 s: it has 0 samples": func(r *datasets.Recording) { r.Spans[2] = centred(100, datasets.LabelCalm) },
		"64 samples":                func(r *datasets.Recording) { r.SampleRate = 5 },
		`no channel "displacement"`: func(r *datasets.Recording) { r.Channels[0].Name = "flow" },
	} {
		r := datasets.Recording{Name: "night", SampleRate: sampleRate, Channels: []datasets.Channel{{Name: manifest.Displacement, Samples: make([]float64, 600)}}}
		for _, class := range threeClasses {
			r.Spans = append(r.Spans, centred(20, class))
		}
		spoil(&r)
		_, err := designOn(experiments.Simulated).row("").Features.Extract(&datasets.Dataset{Recordings: []datasets.Recording{r}}, 1)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestVariantsShareTheirPatternsAndDrawsDoNot(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(cohort{3, 4}.Load(t.Context(), "", 1))
	starts := func(change func(*design)) (list []float64) {
		a := designOn(experiments.Simulated)
		a.cutter.PerClass = 5
		change(&a)
		for _, item := range extract(t, a, d).Items {
			list = append(list, item.Start)
		}
		return list
	}
	paper := starts(func(*design) {})
	if other := starts(func(a *design) { a.encoder.Level, a.encoder.Signal = 4, fromRadar }); len(paper) != 15 || !slices.Equal(paper, other) {
		t.Errorf("a variant has the patterns %v, not the 15 at %v", other, paper)
	}
	if slices.Equal(paper, starts(func(a *design) { a.cutter.Draw = 1 })) {
		t.Error("two draws have the same patterns")
	}
}

func TestOnARadarsRecordingsItsOwnQuadraturesStandInForEquation2(t *testing.T) {
	paper := paperDesign(experiments.Full).encoder
	if e, ok := paper.Portable(true); !ok || e != (encoder{Signal: fromRadar, Carrier: carrier, Level: 3}) {
		t.Errorf("got %+v, %t", e, ok)
	}
	for _, e := range []encoder{{Signal: onlyI, Carrier: carrier}, {Signal: bothQuadratures, Carrier: 24e9}} {
		_, onBelts := e.Portable(false)
		if _, onRadars := e.Portable(true); onRadars || !onBelts {
			t.Errorf("%+v takes radars: %t; belts: %t", e, onRadars, onBelts)
		}
	}
}
