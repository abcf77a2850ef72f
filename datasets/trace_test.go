package datasets

import (
	"math"
	"testing"
)

func TestTraceKeepsTheBreathAndLosesTheDrift(t *testing.T) {
	breath := func(seconds float64) float64 { return math.Sin(2 * math.Pi * 0.15 * seconds) }
	for _, rates := range [][2]float64{{250, 17}, {250, 256}, {1, 10}, {25, 25}} {
		x := make([]float64, int(300*rates[0]))
		for i := range x {
			seconds := float64(i) / rates[0]
			x[i] = 40 + 0.1*seconds + breath(seconds)
		}
		x[0] = math.NaN()
		trace, err := Recording{SampleRate: rates[0], Channels: []Channel{{"belt", x}}}.Trace("belt", rates[1])
		if err != nil {
			t.Fatal(err)
		}
		for i := int(60 * rates[1]); i < int(240*rates[1]); i++ {
			if want := breath(float64(i) / rates[1]); !(math.Abs(trace.Samples[i]-want) < 0.02) {
				t.Fatalf("%v Hz: sample %d is %v, want %v", rates, i, trace.Samples[i], want)
			}
		}
	}
}
