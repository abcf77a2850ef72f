package datasets

import (
	"slices"
	"testing"

	"github.com/respbench/respbench/internal/seed"
)

func TestCutWindowsAreEqualAndInside(t *testing.T) {
	rng := seed.Rand(1)
	for range 200 {
		rate := []float64{1, 17, 25, 256}[rng.IntN(4)]
		length, hop, n := float64(1+rng.IntN(20)), 0.1*float64(1+rng.IntN(30)), rng.IntN(40)
		whole := Span{0, length + hop*float64(n), "a"}
		x := make([]float64, int(whole.End*rate+1e-6))
		spans := whole.Cut(length, hop)
		if len(spans) != n+1 {
			t.Fatalf("%v cut by %v every %v gives %d spans, want %d", whole, length, hop, len(spans), n+1)
		}
		for _, s := range spans {
			if got := len(s.Of(x, rate)); got != int(length*rate) || s.Label != "a" {
				t.Fatalf("%v at %v Hz has %d samples", s, rate, got)
			}
		}
	}
	if (Span{0, 5, ""}).Cut(6, 0.1) != nil || (Span{1, 3, ""}).Of(make([]float64, 2), 1) != nil {
		t.Error("a window reaches outside")
	}
}

func TestFloat32sPutsChannelsLast(t *testing.T) {
	if got := Float32s([]float64{1, 2}, []float64{3, 4}); !slices.Equal(got, []float32{1, 3, 2, 4}) {
		t.Errorf("got %v", got)
	}
}

func TestBalance(t *testing.T) {
	for limit, want := range map[int]int{0: 3, 2: 2, 9: 3} {
		w := Windows{Classes: []string{"rare", "common", "absent"}}
		for i := range 12 {
			w.Items = append(w.Items, Window{Start: float64(i), Class: min(i%4, 1)})
		}
		w.Balance(limit, seed.Rand(1))
		var counts [3]int
		for _, item := range w.Items {
			counts[item.Class]++
		}
		if counts != [3]int{want, want, 0} || !slices.IsSortedFunc(w.Items, func(a, b Window) int { return int(a.Start - b.Start) }) {
			t.Errorf("a limit of %d keeps %v", limit, w.Items)
		}
	}
}
