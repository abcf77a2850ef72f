package apnea

import "github.com/respbench/respbench/experiments"

// publishedAccuracy is Table I's: 111 of 120. The paper's conclusion says 95.2%.
func publishedAccuracy() map[experiments.Metric]float64 {
	return map[experiments.Metric]float64{experiments.Accuracy: 0.925}
}

// publishedConfusion is all of Table I: its margins as printed, and its counts
// as shares of their rows.
func publishedConfusion() map[experiments.Metric]float64 {
	alpha, beta := []float64{0.095, 0.052, 0.077}, []float64{0.050, 0.051, 0.122}
	figures := publishedAccuracy()
	for c, class := range threeClasses {
		figures[experiments.AlphaError.Of(class)], figures[experiments.BetaError.Of(class)] = alpha[c], beta[c]
	}
	for truth, counts := range [][3]float64{{38, 0, 2}, {1, 37, 1}, {3, 2, 36}} {
		for predicted, count := range counts {
			figures[experiments.Confusion.Of(threeClasses[truth], threeClasses[predicted])] = count / (counts[0] + counts[1] + counts[2])
		}
	}
	return figures
}
