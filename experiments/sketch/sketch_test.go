package sketch

import "testing"

func TestThinningKeepsEachSampleAtItsTime(t *testing.T) {
	for _, n := range []int{0, 1, 600, 601, 15360} {
		samples, iq := make([]float64, n), make([]complex128, n)
		for i := range n {
			samples[i] = 3 + float64(i)/8
			iq[i] = complex(samples[i], samples[i])
		}
		line, arc := Samples("", samples, 3, 8), Arc("", iq)
		if got := len(line.X); got > min(n, mostPoints) || got < min(n, mostPoints/2) || len(arc.X) != got {
			t.Fatalf("%d samples give a line of %d points and an arc of %d", n, got, len(arc.X))
		}
		for i, x := range line.X {
			if line.Y[i] != x || arc.X[i] != x || arc.Y[i] != x {
				t.Fatalf("%d samples: the point at %g s is %g, and on the arc (%g, %g)", n, x, line.Y[i], arc.X[i], arc.Y[i])
			}
		}
	}
}
