package minirocket

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// A kernel has nine taps: three of 2, and six of −1.
const (
	taps         = 9
	kernels      = 84 // the ways to choose the three
	maxDilations = 32
	maxChannels  = 9 // that one filter sums
)

// A filter is a kernel at a dilation, summed over some channels. Each bias makes a feature.
type filter struct {
	dilation int
	twos     [3]int // the taps that are 2
	padded   bool   // outputs count also where the kernel reaches past the input, into zeros
	channels []int
	biases   []float32
}

// A transform turns inputs of one shape into features.
type transform struct {
	length, channels, features int
	filters                    []filter // by dilation, and then by kernel
}

// newTransform returns the filters, with no channels and biases of zero.
func newTransform(length, channels, features int) *transform {
	dilations, counts := spread(length, features/kernels)
	return newTransformAt(length, channels, dilations, counts)
}

// newTransformAt is [newTransform] for given dilations, each with a count of biases for every kernel.
func newTransformAt(length, channels int, dilations, counts []int) *transform {
	t := &transform{length: length, channels: channels}
	for i, dilation := range dilations {
		t.features += kernels * counts[i]
		k := 0
		for a := range taps {
			for b := a + 1; b < taps; b++ {
				for c := b + 1; c < taps; c++ {
					t.filters = append(t.filters, filter{dilation: dilation, twos: [3]int{a, b, c}, padded: (i+k)%2 == 0, biases: make([]float32, counts[i])})
					k++
				}
			}
		}
	}
	return t
}

// spread deals a kernel's features to dilations that are evenly spaced in the
// logarithm, from 1 to the widest at which the kernel fits in the input.
func spread(length, features int) (dilations, counts []int) {
	steps, widest := min(features, maxDilations), float64(length-1)/(taps-1)
	for i := range steps {
		d := int(math.Pow(widest, float64(i)/float64(max(steps-1, 1))))
		if !slices.Contains(dilations, d) {
			dilations, counts = append(dilations, d), append(counts, 0)
		}
		counts[len(counts)-1]++
	}
	left := features
	for i := range counts {
		counts[i] = counts[i] * features / steps
		left -= counts[i]
	}
	for i := range left {
		counts[i%len(counts)]++
	}
	return dilations, counts
}

// fit draws each filter's channels, and takes its biases from its output on one
// input, drawn at random. They are quantiles, at multiples of the golden ratio.
func (t *transform) fit(x [][]float32, rng *rand.Rand) {
	output, feature := make([]float64, t.length), 0
	for i := range t.filters {
		f := &t.filters[i]
		n := int(math.Pow(float64(min(t.channels, maxChannels)+1), rng.Float64()))
		f.channels = rng.Perm(t.channels)[:min(n, t.channels)]
		t.convolve(output, f, x[rng.IntN(len(x))])
		slices.Sort(output)
		for b := range f.biases {
			feature++
			_, share := math.Modf(float64(feature) * math.Phi)
			below, part := math.Modf(share * float64(t.length-1))
			low, high := output[int(below)], output[min(int(below)+1, t.length-1)]
			f.biases[b] = float32(low + part*(high-low))
		}
	}
}

// convolve writes a filter's padded output on one input.
func (t *transform) convolve(dst []float64, f *filter, x []float32) {
	clear(dst)
	for tap := range taps {
		weight, shift := -1.0, (tap-taps/2)*f.dilation
		if slices.Contains(f.twos[:], tap) {
			weight = 2
		}
		for _, c := range f.channels {
			for i := max(0, -shift); i < min(t.length, t.length-shift); i++ {
				dst[i] += weight * float64(x[(i+shift)*t.channels+c])
			}
		}
	}
}

// apply returns each input's features.
func (t *transform) apply(ctx context.Context, x [][]float32) ([][]float32, error) {
	features, b := make([][]float32, len(x)), newBatch(t)
	for i := range features {
		features[i] = make([]float32, t.features)
	}
	for first := 0; first < len(x); first += lanes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		last := min(first+lanes, len(x))
		b.load(x[first:last])
		b.pool(features[first:last])
	}
	return features, nil
}
