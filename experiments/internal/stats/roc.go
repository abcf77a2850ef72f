package stats

import (
	"cmp"
	"iter"
	"slices"
)

// An ROCPoint is the outcome of one threshold on the positive class's probability.
type ROCPoint struct{ FalsePositiveRate, TruePositiveRate float64 }

// A rank is a window's place in the order of falling probability of the positive class.
type rank struct {
	negative, positive float32 // its truth: one is 1, the other 0
	subject            int32
	last               bool // the next window has a lower probability
}

func (e *Evidence) ranks() []rank {
	if e.ranked != nil {
		return e.ranked
	}
	order := make([]int, len(e.Truth))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(e.probabilities[b][1], e.probabilities[a][1]) })
	for k, i := range order {
		last := k+1 == len(order) || e.probabilities[order[k+1]][1] != e.probabilities[i][1]
		e.ranked = append(e.ranked, rank{float32(1 - e.Truth[i]), float32(e.Truth[i]), int32(e.subject[i]), last})
	}
	return e.ranked
}

// sweep lowers the threshold through each distinct probability, and yields the
// weight of the negatives and positives at or above it. It is small enough to
// be inlined, on which the speed of the bootstrap rests.
func sweep(ranks []rank, weights []float64) iter.Seq2[float64, float64] {
	return func(yield func(negatives, positives float64) bool) {
		var negatives, positives float64
		for _, r := range ranks {
			negatives += weights[r.subject] * float64(r.negative)
			positives += weights[r.subject] * float64(r.positive)
			if r.last && !yield(negatives, positives) {
				return
			}
		}
	}
}

// AUC is the area under the ROC curve, by trapezoids, so a tie counts half.
func (e *Evidence) AUC(t *Tally) (value, n float64) {
	var area, x, y float64
	for negatives, positives := range sweep(e.ranks(), t.weights) {
		area += (negatives - x) * (positives + y) / 2
		x, y = negatives, positives
	}
	return area / (x * y), x + y
}

// ROC returns the corners of the curve, or nil if a class is absent.
func (e *Evidence) ROC() []ROCPoint {
	t := e.Whole()
	allNegatives, _ := t.margins(0)
	allPositives, _ := t.margins(1)
	if allNegatives == 0 || allPositives == 0 {
		return nil
	}
	curve := []ROCPoint{{}}
	for negatives, positives := range sweep(e.ranks(), t.weights) {
		p := ROCPoint{negatives / allNegatives, positives / allPositives}
		if n := len(curve); n > 1 && (p.FalsePositiveRate == curve[n-2].FalsePositiveRate || p.TruePositiveRate == curve[n-2].TruePositiveRate) {
			curve = curve[:n-1] // no corner
		}
		curve = append(curve, p)
	}
	return curve
}
