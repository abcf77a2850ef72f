package dsp

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestSplineMatchesSciPy(t *testing.T) {
	matches(t, "spline", must(Spline(stored(t, "x")[:7], 1, 10)))
}

func TestSplinePassesThroughItsSamples(t *testing.T) {
	for _, n := range []int{2, 3, 10, 30000} {
		x := noise(seeded(), n)
		y := must(Spline(x, 0.7, 2.1))
		near(t, "knots", generate((len(y)+2)/3, func(i float64) float64 { return y[3*int(i)] }), x, 1e-9)
	}
}

func TestFillGaps(t *testing.T) {
	nan := math.NaN()
	got := must(FillGaps([]float64{nan, nan, 1, nan, math.Inf(-1), 7, 2, nan, 4, nan}))
	near(t, "filled", got, []float64{1, 1, 1, 3, 5, 7, 2, 3, 4, 4}, 1e-15)
}

// Pillow works in single precision.
func TestResizeMatchesPillow(t *testing.T) {
	for n, width := range map[int]int{90: 30, 101: 17, 10: 25} {
		name := fmt.Sprint("resize/", width)
		near(t, name, must(Resize([][]float64{stored(t, "x")[:n]}, width))[0], stored(t, name), 1e-6)
	}
}

func TestResizeKeepsConstantsAndEqualSizes(t *testing.T) {
	for n := 1; n < 20; n++ {
		rows := [][]float64{noise(seeded(), n), slices.Repeat([]float64{3}, n)}
		near(t, "same size", must(Resize(rows, n))[0], rows[0], 1e-14)
		for width := 1; width < 20; width++ {
			near(t, "constant", must(Resize(rows, width))[1], slices.Repeat([]float64{3}, width), 1e-14)
		}
	}
}

func TestInterpolationRefusals(t *testing.T) {
	refusal(t, "at least 2")(Spline([]float64{1}, 1, 10))
	refusal(t, "sample rate")(Spline([]float64{1, 2}, 1, -1))
	refusal(t, "NaN")(Spline([]float64{1, math.NaN()}, 1, 10))
	refusal(t, "no finite sample")(FillGaps([]float64{math.NaN()}))
	refusal(t, "row 1 has 1")(Resize([][]float64{{1, 2}, {1}}, 2))
	refusal(t, "no samples")(Resize(nil, 2))
	refusal(t, "to 0 samples")(Resize([][]float64{{1}}, 0))
}
