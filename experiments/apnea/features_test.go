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
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

func paperAttributes(data string) attributes { return paperMethod(experiments.Full, data).attributes }

func extract(t *testing.T, a attributes, d *datasets.Dataset) *datasets.Windows {
	t.Helper()
	return fatal.Must[*datasets.Windows](t)(a.Extract(d, 1))
}

func classCounts(w *datasets.Windows) []int {
	counts := make([]int, len(w.Classes))
	for _, item := range w.Items {
		counts[item.Class]++
	}
	return counts
}

func vectorOf(t *testing.T, a attributes, belt []float64, rest float64) []float64 {
	t.Helper()
	r := datasets.Recording{SampleRate: sampleRate, Channels: []datasets.Channel{{Name: channelBelt, Samples: belt}}}
	return fatal.Must[[]float64](t)(a.vector(r, datasets.Span{End: fragmentSeconds}, rest))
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
			got := vectorOf(t, attributes{Channel: channelBelt, Signal: s, Carrier: c.Carrier, Level: c.Level}, reference.Belt, reference.Rest)
			if !floats.EqualApprox(got, c.Vectors[i], 1e-9) {
				t.Errorf("signal %d at %g Hz, level %d:\n got %v\nwant %v", s, c.Carrier, c.Level, got, c.Vectors[i])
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
		a := paperAttributes(experiments.Simulated)
		if v, other := vectorOf(t, a, belt, 1), vectorOf(t, a, flipped, 1+rng.Float64()); !floats.EqualApprox(v, other, 1e-9) {
			t.Fatalf("distance, offset or polarity changed %v to %v", v, other)
		}
		bare := vectorOf(t, attributes{Channel: channelBelt, Signal: onlyBelt, Level: 3}, belt, 1)
		departure := func(frequency float64) float64 {
			a.Carrier = frequency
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
			Name: name, SampleRate: sampleRate, Channels: []datasets.Channel{{Name: channelBelt, Samples: belt}},
			Spans: slices.Repeat([]datasets.Span{centred(20, datasets.LabelNormal), centred(40, datasets.LabelApnea)}, 100),
		})
	}
	power := func(s signal) []float64 {
		a, sums := paperAttributes(datasets.ApneaECG), make([]float64, len(d.Recordings))
		a.PerClass, a.Signal = 0, s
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
			t.Errorf("signal %d holds %.2f of the nights' power", s, shares)
		}
	}
}

func TestExtractNamesWhatIsWrong(t *testing.T) {
	for want, spoil := range map[string]func(*datasets.Recording){
		"fragment labelled central":         func(r *datasets.Recording) { r.Spans[1].Label = datasets.LabelHypopnea },
		"night at 93.6 s: it has 0 samples": func(r *datasets.Recording) { r.Spans[2] = centred(100, datasets.LabelCalm) },
		"64 samples":                        func(r *datasets.Recording) { r.SampleRate = 5 },
		`no channel "belt"`:                 func(r *datasets.Recording) { r.Channels[0].Name = "flow" },
	} {
		r := datasets.Recording{Name: "night", SampleRate: sampleRate, Channels: []datasets.Channel{{Name: channelBelt, Samples: make([]float64, 600)}}}
		for _, class := range threeClasses {
			r.Spans = append(r.Spans, centred(20, class))
		}
		spoil(&r)
		_, err := paperAttributes(experiments.Simulated).Extract(&datasets.Dataset{Recordings: []datasets.Recording{r}}, 1)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestVariantsShareTheirPatternsAndDrawsDoNot(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(cohort{3, 4}.Load(t.Context(), "", 1))
	starts := func(change func(*attributes)) (list []float64) {
		a := paperAttributes(experiments.Simulated)
		a.PerClass = 5
		change(&a)
		for _, item := range extract(t, a, d).Items {
			list = append(list, item.Start)
		}
		return list
	}
	paper := starts(func(*attributes) {})
	if other := starts(func(a *attributes) { a.Level, a.Signal = 4, wholeBody }); len(paper) != 15 || !slices.Equal(paper, other) {
		t.Errorf("a variant has the patterns %v, not the 15 at %v", other, paper)
	}
	if slices.Equal(paper, starts(func(a *attributes) { a.Draw = 1 })) {
		t.Error("two draws have the same patterns")
	}
}
