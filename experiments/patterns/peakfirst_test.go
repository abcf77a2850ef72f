package patterns

import (
	"math"
	"testing"
)

// At 12 a minute a window holds two whole breaths, and each crest falls on a frame.
func TestPeakFirstMakesEveryWindowOfAToneACosine(t *testing.T) {
	f, d := eupneaOnly, tone(12)
	f.Unfiltered, d.Recordings[0].Breaths = true, tone(16).Recordings[0].Breaths
	w := extract(t, peakFirst{f}, d)
	if len(w.Items) != 25 {
		t.Fatalf("%d windows", len(w.Items))
	}
	for _, item := range w.Items {
		for k := range 250 {
			if want := math.Cos(2 * math.Pi * float64(k) / 125); math.Abs(float64(item.X[k])-want) > 1e-6 {
				t.Fatalf("at %v s, sample %d is %v, want %v", item.Start, k, item.X[k], want)
			}
		}
	}
}
