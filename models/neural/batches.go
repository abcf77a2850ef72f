package neural

import (
	"math/rand/v2"

	"github.com/respbench/respbench/models"
)

// A deck deals indices, and shuffles them whenever it has dealt them all.
type deck struct {
	indices []int
	next    int
}

func (d *deck) deal(rng *rand.Rand) int {
	if d.next == 0 {
		rng.Shuffle(len(d.indices), func(i, j int) { d.indices[i], d.indices[j] = d.indices[j], d.indices[i] })
	}
	index := d.indices[d.next]
	d.next = (d.next + 1) % len(d.indices)
	return index
}

// A sampler is the endless stream of training samples.
type sampler struct {
	samples models.Samples
	decks   []deck // one for each class under SampleClasses, and otherwise one
	turn    int
	weights []float64 // of a sample of each class in the loss
	scaler  scaler

	augmenter Augmenter

	// The streams are apart, so that augmentation leaves the order as it is.
	order, variants *rand.Rand
}

func newDecks(y []int, classes int, balance Balance) []deck {
	groups := make([][]int, classes)
	for i, class := range y {
		if balance != SampleClasses {
			class = 0
		}
		groups[class] = append(groups[class], i)
	}
	var decks []deck
	for _, indices := range groups {
		if len(indices) > 0 {
			decks = append(decks, deck{indices: indices})
		}
	}
	return decks
}

// fill writes the next count samples to x, and their weights, each at its
// class, to y. The rest of y is zeroed.
func (s *sampler) fill(x, y []float32, count int) {
	clear(y)
	for i := range count {
		index := s.decks[s.turn].deal(s.order)
		s.turn = (s.turn + 1) % len(s.decks)
		input, class := s.samples.X[index], s.samples.Y[index]
		dst := x[i*len(input) : (i+1)*len(input) : (i+1)*len(input)]
		if s.augmenter != nil {
			clear(dst)
			s.augmenter.Augment(dst, input, s.variants)
		} else {
			copy(dst, input)
		}
		s.scaler.apply(dst)
		y[i*len(s.weights)+class] = float32(s.weights[class])
	}
}
