package presence

import (
	"slices"
	"strconv"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/neural"
)

// A network learns that a line at 12 a minute is respiration, and one at 40 is not.
func TestPicturesShowWhatTheNetworkLearned(t *testing.T) {
	f := encoder{Input: imageInput, Window: 20, Hop: 1, Spectra: 6, Frequencies: 25}
	d := recorded(72, tone(1, 12))
	d.Recordings = append(d.Recordings, recorded(72, tone(1, 40)).Recordings...)
	d.Recordings[1].Spans[0].Label = noise
	w := fatal.Must[*datasets.Windows](t)(every(1, f).Extract(d, 1))
	training := models.Training{Shape: w.Shape, Classes: 2}
	for _, item := range w.Items {
		training.Train.X, training.Train.Y = append(training.Train.X, item.X), append(training.Train.Y, item.Class)
	}
	n := &neural.Network{Layers: []neural.Layer{neural.Conv2D{Filters: 3, Rows: 2, Columns: 4}}, Optimiser: neural.Adam{Rate: 0.02}, Batch: 8, Steps: 100}
	if err := n.Fit(t.Context(), training); err != nil {
		t.Fatal(err)
	}

	drawn := fatal.Must[[]sketch.Picture](t)(pictures{Of: f, Examples: 2}.Illustrate(n, w))
	inputs, filters, likest := drawn[0], drawn[1], drawn[2]
	if len(inputs.Panels) != 4 || len(filters.Panels) != 3 || len(likest.Panels) != 2 {
		t.Fatalf("got %d inputs, %d filters and %d likest inputs", len(inputs.Panels), len(filters.Panels), len(likest.Panels))
	}
	for i, p := range slices.Concat(inputs.Panels, likest.Panels) {
		spectrum := p.Values[3]
		slow, fast := spectrum[5], spectrum[17] // at 12 and 39 a minute
		if want := slices.Contains([]string{respiration, "most like " + respiration}, p.Caption); len(p.Values) != 6 || (slow > fast) != want {
			t.Errorf("panel %d, %q, has %d spectra like %v", i, p.Caption, len(p.Values), spectrum)
		}
	}
	for _, p := range filters.Panels {
		var sum float64
		for _, v := range slices.Concat(p.Values...) {
			sum += float64(v) * float64(v)
		}
		if want := strconv.FormatFloat(sum/8, 'g', 2, 64); p.Caption != want || len(p.Values) != 2 || len(p.Values[0]) != 4 {
			t.Errorf("the filter %v has the caption %q, want %q", p.Values, p.Caption, want)
		}
	}

	if _, err := (pictures{Of: f}).Illustrate(&classic.KNN{}, w); err == nil {
		t.Error("a model without filters got no error")
	}
}
