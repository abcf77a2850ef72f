package simulate

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
)

// meanPeriod returns the mean seconds between rising crossings of a level.
func meanPeriod(x []float64, level, frameRate float64) float64 {
	var times []float64
	for i := 1; i < len(x); i++ {
		if x[i-1] < level && x[i] >= level {
			times = append(times, (float64(i)-(x[i]-level)/(x[i]-x[i-1]))/frameRate)
		}
	}
	if len(times) < 2 {
		return math.NaN()
	}
	return (times[len(times)-1] - times[0]) / float64(len(times)-1)
}

func TestSwingPeriodIsTheEllipticIntegral(t *testing.T) {
	const omega = 2.5
	for _, angle := range []float64{0.001, 0.3, 1, 1.5} {
		for _, frameRate := range []float64{5, 17, 256} {
			x := Swing{Angle: angle}.angles(omega, int(200*frameRate), frameRate, personRand(1))
			want := 4 / omega * mathext.CompleteK(math.Pow(math.Sin(angle/2), 2))
			wantBodyFigure(t, "period", meanPeriod(x, 0, frameRate), want, 1e-4)
		}
	}
}

func TestSwingDecaysAndDraughtsKeepItUp(t *testing.T) {
	x := Swing{Angle: 0.01, DecayTime: 40}.angles(math.Pi, 100*17, 17, personRand(1))
	for _, seconds := range []int{20, 40, 80} {
		wantBodyFigure(t, "amplitude", slices.Max(x[seconds*17:]), 0.01*math.Exp(-float64(seconds)/40), 1e-6)
	}
	for _, frameRate := range []float64{2, 25} {
		x = Swing{DecayTime: 4, Draught: 0.02}.angles(math.Pi, int(10000*frameRate), frameRate, personRand(1))
		wantBodyFigure(t, "swing in a draught", stat.StdDev(x, nil), 0.02, 0.001)
	}
}
