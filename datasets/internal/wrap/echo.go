package wrap

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/stat"
)

// TooFast reports whether the echo that moves most in a radar's frames turns by
// over half a circle from frame to frame, time and again. Its phase cannot be
// unwrapped there. Frames that are not finite are passed over.
func TooFast(frames [][]complex128) bool {
	if len(frames) == 0 {
		return false
	}
	known := func(z complex128) bool { return finite(real(z) + imag(z)) }
	moved := make([]float64, len(frames[0]))
	bin := 0
	for i := 1; i < len(frames); i++ {
		for k, z := range frames[i] {
			if d := z - frames[i-1][k]; known(d) {
				moved[k] += real(d)*real(d) + imag(d)*imag(d)
			}
		}
	}
	for k := range moved {
		if moved[k] > moved[bin] {
			bin = k
		}
	}
	var echo []complex128
	var sum complex128
	for _, frame := range frames {
		if z := frame[bin]; known(z) {
			echo, sum = append(echo, z), sum+z
		}
	}
	// An echo that fast goes round and round, so its mean is near the circle's centre. Noise draws no circle.
	radii, angles := make([]float64, len(echo)), make([]float64, len(echo))
	for i, z := range echo {
		radii[i], angles[i] = cmplx.Polar(z - sum/complex(float64(len(echo)), 0))
	}
	radius, spread := stat.MeanStdDev(radii, nil)
	return spread < 0.35*radius && outruns(changes(angles), 2*math.Pi)
}
