package presence

import "github.com/respbench/respbench/experiments"

// nothing is what pooling may cost. The thesis calls it "very close" to none, and gives no figure.
const nothing = 0.02

func claims(p experiments.Profile, data experiments.Data) []experiments.Claim {
	var list []experiments.Claim
	add := func(name, text, source, table string, parts []experiments.Part) *experiments.Claim {
		list = append(list, experiments.Claim{Name: name, Text: text, Source: source, Table: table, Metric: experiments.BalancedAccuracy, Parts: parts})
		return &list[len(list)-1]
	}
	beats := func(a, b string) []experiments.Part {
		return experiments.Beats(0, experiments.Mean(a), experiments.Mean(b))
	}
	add("cnn-passes-99", "The best CNN passes 99%", "section 5.2.2", experiments.AccuracyTable, experiments.AtLeast(0.99, experiments.Mean("cnn 15x15")))
	add("cnn-beats-dense", "The CNN beats the dense network", "section 6.1.2", experiments.AccuracyTable, beats("cnn", "mlp"))
	add("deeper-beats-first", "The deeper CNN beats the first", "section 4.4.4", experiments.AccuracyTable, beats("cnn", "cnn first"))
	add("15x15-beats-9x9", "15×15 filters beat 9×9", "section 5.2.1", experiments.AccuracyTable, beats("cnn 15x15", "cnn"))
	if p != experiments.Smoke { // it lacks these rows
		add("9x9-beats-6x6", "9×9 filters beat 6×6", "section 5.2.1", "trials", beats("cnn", "cnn 6x6"))
		add("pooling-costs-nothing", "2×2 pooling costs under 2 points", "sections 4.4.2 and 5.2.1", "trials",
			experiments.NoWorse(nothing, experiments.Mean("cnn"), experiments.Mean("cnn no-pooling")))
	}
	add("more-data-keeps-helping", "More data keeps helping: all beats a tenth", "section 5.1.2", "trials", beats("cnn", "cnn 0.1"))
	if !data.Simulated() {
		return list
	}

	add("momentum-speeds-learning", "Momentum speeds learning", "section 5.2.1", "scenes", beats("cnn unseen", "cnn unseen-no-momentum")).Metric = experiments.EarlyAccuracy
	add("normalisation-helps-unseen", "Normalisation helps on unseen scenes", "section 4.4.6", "scenes", beats("cnn unseen", "cnn unseen-no-normalisation"))
	add("expansion-helps-unseen", "Data augmentation helps on unseen scenes", "sections 4.2.4 and 4.5", "scenes", beats("cnn unseen", "cnn unseen-no-expansion"))
	add("periodic-breathing-is-missed", "It needs variation: periodic breathing is missed", "sections 5.3.2 and 6.1.4", "scenes",
		beats("cnn "+freeBreathing, "cnn "+periodicBreathing))
	add("wandering-lamp-fools-it", "It needs variation: a wandering lamp fools it", "sections 5.3.2 and 6.1.4", "scenes",
		beats("cnn "+steadyLamp, "cnn "+wanderingLamp))
	return list
}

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
