package patterns

import (
	"math"
	"slices"
	"testing"
)

// Under a Hann window, a sine of amplitude 1 that lasts T seconds has a density of T/3 in its bin.
func TestSpectraDoNotDependOnWhereAWindowStarts(t *testing.T) {
	f := eupneaOnly
	f.Unfiltered = true
	w := extract(t, spectra{f}, tone(18))
	if !slices.Equal(w.Shape, []int{20}) || len(w.Items) != 25 {
		t.Fatalf("%d spectra of shape %v", len(w.Items), w.Shape)
	}
	const bin = 2 // 0.3 Hz
	for _, item := range w.Items {
		if item.X[bin] != slices.Max(item.X) || math.Abs(float64(item.X[bin])-math.Log10(10.0/3)) > 0.005 {
			t.Errorf("at %v s: %v", item.Start, item.X)
		}
	}
}
