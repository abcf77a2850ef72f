package augment

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// One lit pixel shows where the augmentation takes it.
func TestAugmentationShiftsFlipsAndWeakens(t *testing.T) {
	for n, wantShift := range map[int]func(m int) int{50: func(m int) int { return 2*m - 1 }, 25: func(m int) int { return m }} {
		e, rng := Variants{Frequencies: n, Shifts: 20, Weakest: 0.5}, rand.New(rand.NewPCG(1, 2))
		x, dst := make([]float32, 3*n), make([]float32, 3*n)
		x[4] = 1
		const draws = 21000
		shifts, reversed, weakened := map[int]int{}, 0, 0
		for range draws {
			e.Augment(dst, x, rng)
			gain := slices.Max(dst)
			at := slices.Index(dst, gain)
			if gain < 0.5 || gain > 1 || math.Abs(meanSquare(dst)*float64(len(dst))-float64(gain*gain)) > 1e-6 || at/n == 1 {
				t.Fatalf("one pixel became %v", dst)
			}
			shifts[(4-at%n+n)%n]++
			reversed += at / n / 2
			if gain < 1 {
				weakened++
			}
		}
		for m := range 21 {
			if count := shifts[max(wantShift(m), 0)]; count < 850 || count > 1150 {
				t.Errorf("%d pixels: shift %d of 20 came %d times, want about 1000", n, m, count)
			}
		}
		if min(reversed, weakened) < 9700 || max(reversed, weakened) > 10300 {
			t.Errorf("%d pixels: %d reversed and %d weakened, want about half of the 20,000 variants", n, reversed, weakened)
		}
		if x[4] != 1 || meanSquare(x) != 1/float64(len(x)) {
			t.Errorf("%d pixels: the original was changed", n)
		}
	}
}

func TestAugmentationScalesItsNoiseToTheImage(t *testing.T) {
	e, rng := Variants{Frequencies: side, Shifts: 20, Weakest: 1, Noise: 0.1}, rand.New(rand.NewPCG(1, 2))
	x, dst := slices.Repeat([]float32{4}, side*side), make([]float32, side*side)
	var deviations []float64
	for range 300 {
		e.Augment(dst, x, rng)
		for i := range dst {
			dst[i] -= 4
		}
		deviations = append(deviations, math.Sqrt(meanSquare(dst)))
	}
	slices.Sort(deviations)
	if deviations[120] != 0 || deviations[190] == 0 || math.Abs(deviations[299]-0.4) > 0.03 {
		t.Errorf("want noise in about half of the draws, of up to 0.4; got %v", deviations)
	}
}
