package apnea

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

func TestApneaECGOnGeneratedFiles(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(apneaECG{}.Load(t.Context(), fake(t, fakedata.ApneaECG), 1))
	if len(d.Recordings) != 6 {
		t.Fatalf("got %d nights", len(d.Recordings))
	}
	for _, r := range d.Recordings {
		if len(r.Spans) != 39 { // the first minute has nothing before it
			t.Errorf("%s has %d fragments", r.Name, len(r.Spans))
		}
		for i, s := range r.Spans {
			if middle := (s.Start + s.End) / 2; math.Abs(middle-60*float64(i+1)) > 1e-6 {
				t.Fatalf("%s: fragment %d is centred on %g s", r.Name, i, middle)
			}
			for _, c := range r.Channels {
				depths := stat.StdDev(s.Of(c.Samples, sampleRate), nil) / beltDepth
				if shallow := depths < 0.12; shallow != (s.Label == datasets.LabelApnea) || depths > 0.7 {
					t.Fatalf("%s %s: %s at %g s has a deviation of %.2f depths", r.Name, c.Name, s.Label, s.Start, depths)
				}
			}
		}
	}
}

func TestApneaECGOnRealNights(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(apneaECG{}.Load(t.Context(), realData(t, datasets.ApneaECG), 1))
	a := paperAttributes(datasets.ApneaECG)
	a.PerClass = 0
	// Of 3,955 labelled minutes, the first of each night and up to one at its end have no whole fragment.
	counts := classCounts(extract(t, a, d))
	if lost := 3955 - counts[0] - counts[1]; len(d.Recordings) != 8 || lost < 8 || lost > 16 || counts[0] > 2346 || counts[1] > 1609 {
		t.Errorf("got %d nights, with %v normal and apnea fragments", len(d.Recordings), counts)
	}
}

func TestDisplacementForgetsGainAndOffset(t *testing.T) {
	belt := func(gain, offset float64) datasets.Recording {
		x := make([]float64, 120*beltRate)
		for i := range x {
			x[i] = offset + gain*math.Sin(2*math.Pi*0.23*float64(i)/beltRate)
		}
		return datasets.Recording{Name: "night", SampleRate: beltRate, Channels: []datasets.Channel{{Name: "b", Samples: x}}}
	}
	for _, r := range []datasets.Recording{belt(1, 0), belt(300, -2000)} {
		x := fatal.Must[[]float64](t)(displacement(r, "b"))
		if travel := slices.Max(x[400:800]) - slices.Min(x[400:800]); len(x) != 1200 || math.Abs(travel/beltDepth-1) > 0.05 {
			t.Errorf("got %d samples that travel %g m", len(x), travel)
		}
	}
	if _, err := displacement(belt(0, 0), "b"); err == nil || !strings.Contains(err.Error(), "night") || !strings.Contains(err.Error(), "flat") {
		t.Errorf("a dead belt gave %v", err)
	}
}
