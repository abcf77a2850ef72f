package simulate

import (
	"math"
	"math/cmplx"
	"testing"
)

func TestReceiverNoiseIsWhiteCircularAndGaussian(t *testing.T) {
	const n = 1 << 20
	z := make([]complex128, n)
	noise := receiverNoise(0)
	noise.fill(z[:n/2], z, 1)
	noise.fill(z[n/2:], z[n/2:], 1)

	wantBodyFigure(t, "power", meanPower(z), 1, 0.004)
	var mean, square, next, repeat complex128
	for i, v := range z {
		mean += v / n
		square += v * v / n
		next += v * cmplx.Conj(z[(i+1)%n]) / n
		repeat += v * cmplx.Conj(z[(i+n/2)%n]) / n
	}
	wantEcho(t, "mean", mean, 0, 0.004)
	wantEcho(t, "mean square", square, 0, 0.005)
	wantEcho(t, "correlation of neighbours", next, 0, 0.004)
	wantEcho(t, "correlation of two calls", repeat, 0, 0.005)

	// The power of complex Gaussian noise is exponential.
	for _, level := range []float64{0.1, 1, 3, 6} {
		var above float64
		for _, v := range z {
			if cmplx.Abs(v) > math.Sqrt(level) {
				above++
			}
		}
		want := n * math.Exp(-level)
		wantBodyFigure(t, "samples above a level", above, want, 4*math.Sqrt(want))
	}
}
