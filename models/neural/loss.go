package neural

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Loss is the quantity that training lowers.
type Loss int

const (
	// CrossEntropy is −log softmax(scores)[class], averaged over a batch.
	CrossEntropy Loss = iota

	// SquaredError is Σ(tanh(score) − target)², with the target +1 for the
	// sample's class and −1 for the others, summed over a batch. The
	// probabilities are the outputs mapped to [0, 1] and scaled to sum to 1.
	SquaredError
)

// of returns one sample's loss.
func (l Loss) of(scores []float64, class int) float64 {
	if l == CrossEntropy {
		return floats.LogSumExp(scores) - scores[class]
	}
	sum := 0.0
	for c, score := range scores {
		miss := math.Tanh(score) + 1
		if c == class {
			miss -= 2
		}
		sum += miss * miss
	}
	return sum
}

// toProbabilities converts one sample's scores in place.
func (l Loss) toProbabilities(scores []float64) {
	if l == SquaredError {
		for c, score := range scores { // log((tanh(score)+1)/2), without underflow
			scores[c] = min(2*score, 0) - math.Log1p(math.Exp(-2*math.Abs(score)))
		}
	}
	top := floats.Max(scores)
	for c, score := range scores {
		scores[c] = math.Exp(score - top)
	}
	floats.Scale(1/floats.Sum(scores), scores)
}

// guessing returns the mean loss of the best constant output, for classes that
// have the given shares of the samples' weight.
func (l Loss) guessing(shares []float64) float64 {
	sum := 0.0
	for _, p := range shares {
		if l == SquaredError {
			sum += 4 * p * (1 - p)
		} else if p > 0 {
			sum -= p * math.Log(p)
		}
	}
	return sum
}

// weights returns the weight of a sample of each class, whose mean over y is 1,
// and each class's share of the whole weight.
func (b Balance) weights(y []int, classes int) (weights, shares []float64) {
	counts, present := make([]float64, classes), 0.0
	for _, c := range y {
		if counts[c]++; counts[c] == 1 {
			present++
		}
	}
	weights, shares = make([]float64, classes), make([]float64, classes)
	for c, count := range counts {
		weights[c] = 1
		if b != Unbalanced && count > 0 {
			weights[c] = float64(len(y)) / (present * count)
		}
		shares[c] = weights[c] * count / float64(len(y))
	}
	return weights, shares
}
