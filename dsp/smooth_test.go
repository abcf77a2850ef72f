package dsp

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestSmoothersMatchSciPy(t *testing.T) {
	x := stored(t, "x")[:30]
	matches(t, "detrend", Detrend(x))
	matches(t, "movmean/4", must(MovingAverage(x, 4)))
	matches(t, "movmean/5", must(MovingAverage(x, 5)))
	matches(t, "kalman", must(Kalman(x, 0.01, 0.1)))
}

func TestMovingAverageOfAnyWidth(t *testing.T) {
	x := noise(seeded(), 20)
	for width := 1; width < 50; width++ {
		want := make([]float64, len(x))
		for i := range want {
			want[i] = stat.Mean(x[max(i-width/2, 0):min(i-width/2+width, len(x))], nil)
		}
		near(t, "moving average", must(MovingAverage(x, width)), want, 1e-12)
	}
}

func TestTrendsAreRemoved(t *testing.T) {
	x := noise(seeded(), 51)
	tilted := generate(len(x), func(i float64) float64 { return x[int(i)] + 3 - 0.7*i })
	near(t, "detrend", Detrend(tilted), Detrend(x), 1e-12)
	near(t, "mean", RemoveMean([]float64{1, 2, 3, 4, 10}), []float64{-3, -2, -1, 0, 6}, 0)
	near(t, "one sample", Detrend([]float64{4}), []float64{0}, 0)
	if n := len(Detrend(nil)) + len(must(MovingAverage(nil, 3))) + len(must(Kalman(nil, 1, 1))); n != 0 {
		t.Errorf("no input gave %d samples", n)
	}
}

func TestKalmanSettlesToItsStatedGain(t *testing.T) {
	x := make([]float64, 101)
	x[100] = 1
	near(t, "gain", must(Kalman(x, 0.01, 0.1))[100:], []float64{0.27}, 1e-3)
}

func TestSmootherRefusals(t *testing.T) {
	refusal(t, "width")(MovingAverage([]float64{1}, 0))
	refusal(t, "sample 1 is NaN")(MovingAverage([]float64{1, math.NaN()}, 2))
	refusal(t, "process variance")(Kalman(nil, -1, 1))
	refusal(t, "measurement variance")(Kalman(nil, 1, 0))
	refusal(t, "sample 0 is +Inf")(Kalman([]float64{math.Inf(1)}, 1, 1))
}
