package neural

import (
	"slices"
	"testing"

	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// draw returns the indices of the first samples drawn, and checks their labels.
func draw(t *testing.T, y []int, balance Balance, count int) (indices []int) {
	t.Helper()
	s := sampler{samples: models.Samples{Y: y}, decks: newDecks(y, 3, balance), weights: []float64{1, 2, 3}, order: seed.Rand(1)}
	for i := range y {
		s.samples.X = append(s.samples.X, []float32{float32(i)})
	}
	x, labels := make([]float32, count), slices.Repeat([]float32{9}, 3*count)
	s.fill(x, labels, count)
	for i, v := range x {
		want := make([]float32, 3)
		if want[y[int(v)]] = float32(y[int(v)] + 1); !slices.Equal(labels[3*i:][:3], want) {
			t.Errorf("sample %v has the label %v, want %v", v, labels[3*i:][:3], want)
		}
		indices = append(indices, int(v))
	}
	return indices
}

func TestEachEpochIsANewShuffle(t *testing.T) {
	drawn := draw(t, []int{0, 0, 0, 0, 0, 0, 2, 2}, Unbalanced, 16)
	for epoch := range slices.Chunk(drawn, 8) {
		if !slices.Equal(slices.Sorted(slices.Values(epoch)), []int{0, 1, 2, 3, 4, 5, 6, 7}) {
			t.Errorf("an epoch drew %v", epoch)
		}
	}
	if slices.Equal(drawn[:8], drawn[8:]) {
		t.Errorf("both epochs drew %v", drawn[:8])
	}
}

func TestSampleClassesSkipsAnEmptyClass(t *testing.T) {
	counts := make([]int, 8)
	for _, i := range draw(t, []int{0, 0, 0, 0, 0, 0, 2, 2}, SampleClasses, 12) {
		counts[i]++
	}
	if want := []int{1, 1, 1, 1, 1, 1, 3, 3}; !slices.Equal(counts, want) {
		t.Errorf("the samples were drawn %v times, want %v", counts, want)
	}
}
