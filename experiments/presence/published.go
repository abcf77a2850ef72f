package presence

import "github.com/respbench/respbench/experiments"

// firstAccuracy is that of the first CNN (section 4.4.1), on an earlier test set
// than the other figures.
const firstAccuracy = 0.9144

// perClass is the number of test images of each class (section 5.2.2).
const perClass = 13398

// An outcome counts the test images that a network of the thesis got right.
type outcome struct{ truePositives, trueNegatives float64 }

// bestOutcome is figure 5.18's.
var bestOutcome = outcome{13273, 13372}

// fractionOutcomes are figure 5.3's, from 1/1000 of the training data to all of it.
var fractionOutcomes = [...]outcome{
	{4726, 10542}, {11601, 12507}, {12808, 12798}, {13272, 10598}, {13165, 10689},
	{12861, 11882}, {12967, 13002}, {13035, 13359}, {13110, 13288}, {12930, 13312},
}

func (o outcome) figures() map[experiments.Metric]float64 {
	tp, tn := o.truePositives, o.trueNegatives
	fn, fp := perClass-tp, perClass-tn
	return map[experiments.Metric]float64{
		experiments.Accuracy:         (tp + tn) / (2 * perClass),
		experiments.BalancedAccuracy: (tp + tn) / (2 * perClass),
		experiments.Sensitivity:      tp / perClass,
		experiments.Specificity:      tn / perClass,
		experiments.PPV:              tp / (tp + fp),
		experiments.NPV:              tn / (tn + fn),

		experiments.Confusion.Of(respiration, respiration): tp / perClass,
		experiments.Confusion.Of(respiration, noise):       fn / perClass,
		experiments.Confusion.Of(noise, respiration):       fp / perClass,
		experiments.Confusion.Of(noise, noise):             tn / perClass,
	}
}
