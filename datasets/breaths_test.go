package datasets

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func ExampleRecording_BreathRate() {
	r := Recording{Breaths: []float64{1, 5, 9, 11, 13, 15}}
	fmt.Println(r.BreathRate(Span{Start: 3, End: 13})) // half a breath and three whole ones
	fmt.Println(r.BreathRate(Span{Start: 0, End: 10}))
	// Output:
	// 21 true
	// 0 false
}

// If the rate rises linearly, its mean over a span is its value at the middle.
func TestBreathRateOfARamp(t *testing.T) {
	const start, slope = 0.15, 0.001 // Hz, and Hz a second
	var r Recording
	for n := range 100 {
		r.Breaths = append(r.Breaths, (math.Sqrt(start*start+2*slope*float64(n))-start)/slope)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		s := Span{Start: 250 * rng.Float64()}
		s.End = s.Start + 15 + 45*rng.Float64()
		want := 60 * (start + slope*(s.Start+s.End)/2)
		if got, ok := r.BreathRate(s); !ok || math.Abs(got-want) > 0.03 {
			t.Errorf("%v: %g, %t; want %g", s, got, ok, want)
		}
	}
}

func TestBreathRateCannotTell(t *testing.T) {
	r := Recording{Breaths: []float64{2, 6, 10, 40, 44}}
	for s, want := range map[Span]bool{
		{Start: 2, End: 10}: true, {Start: 3, End: 7}: true, {Start: 40, End: 44}: true,
		{Start: 1, End: 10}: false, {Start: 40, End: 45}: false, {Start: 3, End: 6}: false, {Start: 2, End: 11}: false,
		{Start: 10, End: 2}: false, {Start: 6, End: 6}: false, {Start: math.NaN(), End: 10}: false,
	} {
		if rate, ok := r.BreathRate(s); ok != want || ok && rate != 15 {
			t.Errorf("%v: %g, %t", s, rate, ok)
		}
	}
	if _, ok := (Recording{}).BreathRate(Span{End: 10}); ok {
		t.Error("a rate without marks")
	}
}
