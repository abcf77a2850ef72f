package seed

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// Every stored result depends on this derivation. The value is the first eight
// bytes, little-endian, of: printf '1 "rate" "3"' | sha256sum
func TestDeriveIsStable(t *testing.T) {
	if got, want := Derive(1, "rate", 3), uint64(0x3dc6a9d15be81d14); got != want {
		t.Errorf("seed %#x, want %#x", got, want)
	}
}

func TestNamesAreKeptApart(t *testing.T) {
	seen := map[uint64][]any{}
	for _, names := range [][]any{nil, {""}, {"", ""}, {"ab"}, {"a", "b"}, {"b", "a"}, {"a b"}, {`a" "b`}, {1, 23}, {12, 3}} {
		for master := range uint64(3) {
			s := Derive(master, names...)
			if other, ok := seen[s]; ok {
				t.Errorf("%q and %q share a seed", names, other)
			}
			seen[s] = names
		}
	}
}

func TestRand(t *testing.T) {
	const n = 4000
	draw := func(master uint64, fold int) []float64 {
		rng, x := Rand(master, "fold", fold), make([]float64, n)
		for i := range x {
			x[i] = rng.Float64()
		}
		return x
	}
	x := draw(1, 0)
	for i, v := range draw(1, 0) {
		if v != x[i] {
			t.Fatalf("draw %d is %v, and was %v", i, v, x[i])
		}
	}
	for _, other := range [][]float64{draw(1, 1), draw(2, 0)} {
		if r := stat.Correlation(x, other, nil); math.Abs(r) > 4/math.Sqrt(n) {
			t.Errorf("neighbouring streams have correlation %v", r)
		}
	}
}
