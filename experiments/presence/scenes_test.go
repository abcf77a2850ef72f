package presence

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// variation is the deviation of the logarithm of a scene's cycles, from one rise
// through the mean to the next.
func variation(t *testing.T, s scene) float64 {
	x := fatal.Must[[]simulate.Scatterer](t)(s(simulate.Everyday(), 1, 300, seed.Rand(100)))[0].Range
	mean, deviation := stat.MeanStdDev(x, nil)
	var cycles []float64
	last, low := 0, false
	for i, v := range x {
		if low = low || v < mean-deviation/3; low && v > mean {
			if last > 0 {
				cycles = append(cycles, math.Log(float64(i-last)))
			}
			last, low = i, false
		}
	}
	return stat.StdDev(cycles, nil)
}

func TestProbesDifferInTheirRhythm(t *testing.T) {
	p := fatal.Must[simulate.Person](t)(adult(simulate.Everyday(), 100, "probe"))
	p.Depth = 0.008 // far above the heartbeat
	l := simulate.Lamp{Length: 2, Swing: simulate.Swing{Angle: 0.005}, Echo: 1}
	for name, c := range map[string]struct {
		scene
		least, most float64
	}{
		freeBreathing: {breathing(p, 0), 0.07, 1}, periodicBreathing: {breathing(p, 1), 0, 0.03},
		steadyLamp: {wandering(l, 0), 0, 0.02}, wanderingLamp: {wandering(l, wander), 0.7 * wander, 1.2 * wander},
	} {
		if v := variation(t, c.scene); !(v >= c.least && v <= c.most) {
			t.Errorf("the cycles of %s vary by %.3f", name, v)
		}
	}
}
