package dsp

import (
	"fmt"
	"slices"
	"testing"
)

// The forms agree exactly unless the compiler fuses the portable one's multiplications and additions. Each output is
// longer than needed, to show that nothing is written beyond it.
const fusing = 1e-13

func TestPassesMatchPortable(t *testing.T) {
	rng := seeded()
	for radix, forms := range map[int][2]func(y, x, w []complex128, s int){
		2: {radix2, radix2Portable},
		4: {radix4, radix4Portable},
	} {
		for m := 1; m <= 6; m++ {
			for s := 1; s <= 6; s++ {
				x, w := complexNoise(rng, radix*m*s), complexNoise(rng, (radix-1)*m)
				got, want := make([]complex128, len(x)+2), make([]complex128, len(x)+2)
				forms[0](got, x, w, s)
				forms[1](want, x, w, s)
				near(t, fmt.Sprint(radix, m, s), parts(got), parts(want), fusing)
			}
		}
	}
}

func TestElementwiseLoopsMatchPortable(t *testing.T) {
	rng := seeded()
	for n := 1; n <= 20; n++ {
		a, b, c := complexNoise(rng, n), complexNoise(rng, n), complexNoise(rng, n)
		got, want := make([]complex128, n+2), make([]complex128, n+2)
		multiply(got, a, b)
		multiplyPortable(want, a, b)
		near(t, fmt.Sprint("multiply ", n), parts(got), parts(want), fusing)

		frame, taper := noise(rng, n), noise(rng, n)
		pack(got, frame, taper, 0.3)
		packPortable(want, frame, taper, 0.3)
		near(t, fmt.Sprint("pack ", n), parts(got), parts(want), fusing)

		power, wantPower := make([]float64, n+4), make([]float64, n+4)
		unpack(power, a, b, c)
		unpackPortable(wantPower, a, b, c)
		near(t, fmt.Sprint("unpack ", n), power, wantPower, fusing)
	}
}

func TestRunFourMatchesPortable(t *testing.T) {
	rng := seeded()
	for n := range 150 {
		var stages [4]stage
		for k, s := range must(BandPass(4, 1, 3, 10)).sections {
			stages[k] = stage{s, rng.NormFloat64(), rng.NormFloat64()}
		}
		got, same := noise(rng, n+1), stages
		want := slices.Clone(got)
		runFour(got[:n], &stages)
		runFourPortable(want[:n], &same)
		near(t, fmt.Sprint(n, " samples"), got, want, fusing)
	}
}
