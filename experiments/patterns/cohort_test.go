package patterns

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fatal"
)

func median(x []float64) float64 {
	return stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(x)), nil)
}

// checkRates fails unless the radar's signal has, at the median, the rate of its label.
func checkRates(t *testing.T, w *datasets.Windows) {
	t.Helper()
	var rates [rateClasses][]float64
	for _, item := range w.Items {
		if item.Class < rateClasses {
			freqs, power, err := dsp.Periodogram(float64s(item.X), frameRate, window.Hann, 1024)
			if err != nil {
				t.Fatal(err)
			}
			rates[item.Class] = append(rates[item.Class], 60*fatal.Must[float64](t)(dsp.Peak(freqs, power, 0.08, 1)))
		}
	}
	for class, r := range rates {
		if rateClass(median(r)) != class {
			t.Errorf("the radar sees a median rate of %.1f in %s", median(r), classNames[class])
		}
	}
}

func TestCohortIsThePapers(t *testing.T) {
	s := newStudy(experiments.Full, experiments.Simulated)
	d := fatal.Must[*datasets.Dataset](t)(s.source.Load(t.Context(), "", 1))
	w := extract(t, s.features, d)
	if len(d.Recordings) != 10 || !slices.Equal(w.Shape, []int{250, 1}) {
		t.Fatalf("%d people, and windows of shape %v", len(d.Recordings), w.Shape)
	}
	checkRates(t, w)

	var deviations [10][5][]float64
	for _, item := range w.Items {
		of := &deviations[item.Recording][item.Class]
		*of = append(*of, stat.PopStdDev(float64s(item.X), nil))
		if item.Class == apnea && slices.ContainsFunc(d.Recordings[item.Recording].Breaths, func(at float64) bool { return item.Start < at && at < item.End }) {
			t.Errorf("person %d breathes in the apnea at %v s", item.Recording+1, item.Start)
		}
	}
	var still, moving []float64 // against the person's eupnea
	for person, of := range deviations {
		for class := range of {
			if len(of[class]) != 50 {
				t.Fatalf("person %d has %d windows of %s, want 50", person+1, len(of[class]), classNames[class])
			}
		}
		still, moving = append(still, median(of[apnea])/median(of[eupnea])), append(moving, median(of[motion])/median(of[eupnea]))
	}
	if median(still) > 0.2 || median(moving) < 2 {
		t.Errorf("apnea has %.2f of eupnea's amplitude, and motion %.2f", median(still), median(moving))
	}

	var counts [5]int
	for _, item := range extract(t, s.search.features, d).Items {
		counts[item.Class]++
	}
	if counts != [5]int{200, 200, 200, 200, 200} {
		t.Errorf("the search has %v windows, want 200 of each class", counts)
	}
}
