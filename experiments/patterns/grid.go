package patterns

import (
	"fmt"
	"math/rand/v2"
)

// A grid holds the values that each layer's parameters may take.
type grid struct {
	depths                  int // from 1 to this
	kernels, filters, units []int
}

// table2 is the paper's grid.
var table2 = grid{
	depths:  3,
	kernels: []int{5, 9, 13, 17, 21, 25, 29, 33, 37, 41},
	filters: []int{32, 64, 128, 256, 512},
	units:   []int{256, 512, 1024, 2048},
}

// size returns the number of combinations at a depth: the paper's z.
func (g grid) size(depth int) int {
	z := len(g.units) * len(g.units)
	for range depth {
		z *= len(g.kernels) * len(g.filters)
	}
	return z
}

// at returns the combination with the paper's sequence number i, which counts
// from 0 with the last layer changing fastest.
func (g grid) at(depth, i int) architecture {
	next := func(values []int) int {
		v := values[i%len(values)]
		i /= len(values)
		return v
	}
	a := architecture{convolutions: make([]convolution, depth)}
	a.dense[1] = next(g.units)
	a.dense[0] = next(g.units)
	for layer := depth - 1; layer >= 0; layer-- {
		a.convolutions[layer].filters = next(g.filters)
		a.convolutions[layer].kernel = next(g.kernels)
	}
	return a
}

// draw returns n different combinations of a depth, evenly at random from those
// that fit, or all of those if there are fewer. It also counts the combinations
// that it drew and that did not fit. It is an error if none fits.
func (g grid) draw(depth, n int, fits func(architecture) bool, rng *rand.Rand) (drawn []architecture, refused int, err error) {
	// This is a Fisher-Yates shuffle that stores only the places that it has changed.
	moved := map[int]int{}
	number := func(place int) int {
		if i, ok := moved[place]; ok {
			return i
		}
		return place
	}
	for left := g.size(depth); left > 0 && len(drawn) < n; left-- {
		place := rng.IntN(left)
		a := g.at(depth, number(place))
		moved[place] = number(left - 1)
		if fits(a) {
			drawn = append(drawn, a)
		} else {
			refused++
		}
	}
	if len(drawn) == 0 {
		return nil, refused, fmt.Errorf("no network of depth %d fits the search's budget", depth)
	}
	return drawn, refused, nil
}
