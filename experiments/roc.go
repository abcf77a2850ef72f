package experiments

import (
	"cmp"
	"slices"
)

// An ROCPoint is the outcome of one threshold on the positive class's probability.
type ROCPoint struct{ FalsePositiveRate, TruePositiveRate float64 }

// sweep lowers the threshold through each distinct probability, and calls visit
// with the weight of the negatives and positives at or above it.
func (e *evidence) sweep(t *tally, visit func(negatives, positives float64)) {
	if e.ranked == nil {
		for i := range e.Truth {
			e.ranked = append(e.ranked, i)
		}
		slices.SortFunc(e.ranked, func(a, b int) int { return cmp.Compare(e.Probabilities[b][1], e.Probabilities[a][1]) })
	}
	var above [2]float64
	for k, i := range e.ranked {
		above[e.Truth[i]] += t.weights[e.subject[i]]
		if k+1 == len(e.ranked) || e.Probabilities[e.ranked[k+1]][1] != e.Probabilities[i][1] {
			visit(above[0], above[1])
		}
	}
}

// auc is the area under the ROC curve, by trapezoids, so a tie counts half.
func (e *evidence) auc(t *tally) (value, n float64) {
	var area, x, y float64
	e.sweep(t, func(negatives, positives float64) {
		area += (negatives - x) * (positives + y) / 2
		x, y = negatives, positives
	})
	return area / (x * y), x + y
}

// roc returns the curve, or nil if a class is absent.
func (e *evidence) roc(t *tally) []ROCPoint {
	allNegatives, _ := t.margins(0)
	allPositives, _ := t.margins(1)
	if allNegatives == 0 || allPositives == 0 {
		return nil
	}
	curve := []ROCPoint{{}}
	e.sweep(t, func(negatives, positives float64) {
		p := ROCPoint{negatives / allNegatives, positives / allPositives}
		if n := len(curve); n > 1 && (p.FalsePositiveRate == curve[n-2].FalsePositiveRate || p.TruePositiveRate == curve[n-2].TruePositiveRate) {
			curve = curve[:n-1] // no corner
		}
		curve = append(curve, p)
	})
	return curve
}
