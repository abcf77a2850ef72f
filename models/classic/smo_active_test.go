package classic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Values are drawn from a few, so that ties, bounds and flat curvatures abound.
func TestSolverLoopsMatchPortable(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func(values ...float64) float64 { return values[rng.IntN(len(values))] }
	for range 3000 {
		const samples = 40
		rows := matrix[float32](2, samples)
		for i := range samples {
			rows[0][i], rows[1][i] = float32(draw(0.1, 0.7, 1)), float32(draw(0.1, 0.7, 1))
		}
		var a activeSet
		a.resize(1 + rng.IntN(samples))
		for k, i := range rng.Perm(samples)[:len(a.index)] {
			a.index[k], a.gradient[k], a.diagonal[k] = int32(i), draw(-1, 0, 0.3, 1, math.NaN()), draw(1, 1.5)
			a.noRise[k], a.noFall[k] = draw(0, math.Inf(1)), draw(0, math.Inf(1))
		}
		up := rng.IntN(len(a.index))
		got, violation := a.partner(up, rows[0])
		want, wantViolation := a.partnerPortable(0, best{place: -1}, 0, up, rows[0])
		if got != want || violation != wantViolation {
			t.Fatalf("%+v: partner %v with violation %v, want %v and %v", a, got, violation, want, wantViolation)
		}
		twin := a
		twin.gradient = slices.Clone(a.gradient)
		got, want = a.descend(0.3, rows[0], rows[1]), twin.descendPortable(0, noneYet, 0.3, rows[0], rows[1])
		if got != want || slices.Compare(a.gradient, twin.gradient) != 0 {
			t.Fatalf("steepest %v of %v, want %v of %v", got, a.gradient, want, twin.gradient)
		}
	}
}
