package task

import (
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/internal/fatal"
)

func TestAtCarrierScalesAKnownCarriersPhase(t *testing.T) {
	phase := make([]float64, 300)
	for i := range phase {
		phase[i] = math.Sin(2 * math.Pi * float64(i) / 40)
	}
	for carrier, want := range map[float64]float64{0: 1, 10e9: 6, 120e9: 0.5} {
		r := datasets.Recording{SampleRate: 10, Carrier: carrier, Channels: []datasets.Channel{{Name: manifest.Phase, Samples: phase}}}
		d := &datasets.Dataset{Provenance: datasets.RealRadar, Recordings: []datasets.Recording{r}}
		sensed := fatal.Must[[]datasets.Recording](t)(AtCarrier{}.Sense(d, manifest.Setup{SampleRate: 10, Carrier: 60e9}))
		x := fatal.Must[[]float64](t)(sensed[0].Channel(manifest.Phase))
		if got := (slices.Max(x) - slices.Min(x)) / 2; math.Abs(got-want) > 1e-9 || slices.Max(phase) != 1 {
			t.Errorf("1 rad at %g Hz became %g rad at 60 GHz, want %g and the recording unchanged", carrier, got, want)
		}
	}
}

func TestMappedTakesOtherLabelsAndLetsAClassBeAbsent(t *testing.T) {
	d := &datasets.Dataset{Recordings: []datasets.Recording{{
		SampleRate: 1, Channels: []datasets.Channel{{Samples: make([]float64, 40)}},
		Spans: []datasets.Span{{End: 20, Label: "a"}, {Start: 20, End: 30, Label: "other"}, {Start: 30, End: 40, Label: "b"}},
	}}}
	var got [][2]float64
	for _, w := range fatal.Must[[]datasets.Window](t)(Mapped{Labels: [][]string{nil, {"b"}, {"a"}}}.Cut(d, nil, 10, 0)) {
		got = append(got, [2]float64{w.Start, float64(w.Class)})
	}
	if want := [][2]float64{{0, 2}, {10, 2}, {30, 1}}; !slices.Equal(got, want) {
		t.Errorf("got the starts and classes %v, want %v", got, want)
	}
}
