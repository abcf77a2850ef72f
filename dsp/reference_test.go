package dsp

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

// stored returns an entry of testdata/reference.json, which testdata/reference.py writes. "x" is the usual input.
func stored(t *testing.T, name string) []float64 {
	t.Helper()
	var file struct{ Values map[string][]float64 }
	if err := json.Unmarshal(must(os.ReadFile("testdata/reference.json")), &file); err != nil {
		t.Fatal(err)
	}
	if len(file.Values[name]) == 0 {
		t.Fatalf("no reference values for %q", name)
	}
	return file.Values[name]
}

// storedComplex returns the script's complex input.
func storedComplex(t *testing.T) []complex128 {
	x := stored(t, "x")
	z := make([]complex128, len(x))
	for i := range z {
		z[i] = complex(x[i], x[len(x)-1-i])
	}
	return z
}

// matches checks got against the stored entry of that name.
func matches(t *testing.T, name string, got []float64) {
	t.Helper()
	near(t, name, got, stored(t, name), 1e-9)
}

// near checks got against want, to within tolerance times the largest magnitude in want.
func near(t *testing.T, name string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) || len(want) == 0 {
		t.Fatalf("%s: %d values, want %d", name, len(got), len(want))
	}
	limit := tolerance * max(slices.Max(want), -slices.Min(want))
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= limit) {
			t.Fatalf("%s: value %d is %.12g, want %.12g", name, i, got[i], want[i])
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// refusal returns a function that checks that a call failed with a message that holds cause.
func refusal(t *testing.T, cause string) func(any, error) {
	return func(_ any, err error) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got error %v, want one about %q", err, cause)
		}
	}
}

func parts(z []complex128) []float64 {
	var x []float64
	for _, v := range z {
		x = append(x, real(v), imag(v))
	}
	return x
}

func generate[T any](n int, f func(i float64) T) []T {
	x := make([]T, n)
	for i := range x {
		x[i] = f(float64(i))
	}
	return x
}

func tone(n int, freq, rate float64) []float64 {
	return generate(n, func(i float64) float64 { return math.Sin(2*math.Pi*freq*i/rate + 0.4) })
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func noise(rng *rand.Rand, n int) []float64 {
	return generate(n, func(float64) float64 { return rng.NormFloat64() })
}

func gaussian(rng *rand.Rand, sigma float64) complex128 {
	return complex(sigma*rng.NormFloat64(), sigma*rng.NormFloat64())
}

func complexNoise(rng *rand.Rand, n int) []complex128 {
	return generate(n, func(float64) complex128 { return gaussian(rng, 1) })
}
