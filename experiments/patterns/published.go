package patterns

import "github.com/respbench/respbench/experiments"

// published holds the paper's figures by model and variant. All are for five classes.
var published = map[[2]string]map[experiments.Metric]float64{
	// Section 4.3.
	{"lda", ""}: {experiments.Accuracy: 0.804},
	{"svm", ""}: {experiments.Accuracy: 0.86},
	{"mlp", ""}: {experiments.Accuracy: 0.909},
	{"cnn", ""}: {experiments.Accuracy: 0.939},

	// Section 3.2, with Tables 3 to 5.
	{"cnn", "depth-1"}:     {experiments.Accuracy: 0.874},
	{"cnn", "depth-2"}:     {experiments.Accuracy: 0.907},
	{"cnn", "depth-3"}:     {experiments.Accuracy: 0.926},
	{"cnn", "winners"}:     {experiments.Accuracy: 0.9357},
	{"cnn", "algorithm-1"}: {bestDepthFound: 3},
	{"cnn", "budget"}:      {combinations: 2_040_800},
	{"cnn", "algorithm-2"}: {
		kernelSize.Of("low"): 21, kernelSize.Of("high"): 29,
		kernelCount.Of("low"): 64, kernelCount.Of("high"): 256,
		denseUnits.Of("low"): 1024, denseUnits.Of("high"): 2048,
	},
}

// cite gives rows their published figures, if the study has the paper's classes.
func (s study) cite(rows []experiments.Row) []experiments.Row {
	if s.features.Classes == len(classNames) {
		for i, row := range rows {
			rows[i].Published = published[[2]string{row.Model, row.Variant}]
		}
	}
	return rows
}
