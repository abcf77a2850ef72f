package dca1000

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAddRowsMatchesPortable(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for words := 1; words <= 130; words++ {
		rows, got := make([]byte, 2*words*(1+rng.IntN(9))), make([]int32, words)
		for i := range rows {
			rows[i] = byte(rng.Uint32())
		}
		for i := range got {
			got[i] = rng.Int32N(1000)
		}
		want, spare := slices.Clone(got), 2*rng.UintN(3)
		addRows(got, rows, spare)
		addRowsPortable(want, rows, spare, 0)
		if !slices.Equal(got, want) {
			t.Fatalf("rows of %d words, shifted by %d: got %v, want %v", words, spare, got, want)
		}
	}
}
