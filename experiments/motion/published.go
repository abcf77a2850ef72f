package motion

import "github.com/respbench/respbench/experiments"

// A result is one part of Table III.
type result struct {
	classes  int
	variant  string
	radars   []radar
	accuracy float64

	// F1, precision and recall of rest, movement, cough if it is a class, and last overall.
	scores [][3]float64
}

// tableIII is as printed. Its overall precision of 0.25 for three classes and both
// radars looks like a misprint: the mean of the classes' is 0.51.
var tableIII = []result{
	{3, "radar1", []radar{underBed}, 0.72, [][3]float64{{0.84, 0.96, 0.76}, {0.40, 0.33, 0.54}, {0.23, 0.16, 0.44}, {0.49, 0.48, 0.58}}},
	{3, "radar2", []radar{bedside}, 0.68, [][3]float64{{0.80, 0.96, 0.69}, {0.44, 0.34, 0.70}, {0.24, 0.16, 0.49}, {0.49, 0.49, 0.63}}},
	{3, "both", []radar{underBed, bedside}, 0.71, [][3]float64{{0.82, 0.96, 0.72}, {0.46, 0.39, 0.59}, {0.29, 0.19, 0.62}, {0.53, 0.25, 0.65}}},
	{2, "radar1", []radar{underBed}, 0.89, [][3]float64{{0.94, 0.99, 0.89}, {0.54, 0.40, 0.84}, {0.74, 0.69, 0.87}}},
	{2, "radar2", []radar{bedside}, 0.82, [][3]float64{{0.90, 0.94, 0.86}, {0.23, 0.18, 0.35}, {0.56, 0.56, 0.61}}},
	{2, "both", []radar{underBed, bedside}, 0.86, [][3]float64{{0.92, 0.98, 0.86}, {0.49, 0.35, 0.85}, {0.70, 0.67, 0.86}}},
}

// figures names the result's numbers. The overall recall is the balanced accuracy.
func (r result) figures() map[experiments.Metric]float64 {
	overall := r.scores[r.classes]
	figures := map[experiments.Metric]float64{
		experiments.Accuracy: r.accuracy,
		experiments.MacroF1:  overall[0], experiments.MacroPrecision: overall[1], experiments.BalancedAccuracy: overall[2],
	}
	for i, class := range []string{resting, movement, cough}[:r.classes] {
		for j, metric := range []experiments.Metric{experiments.F1, experiments.Precision, experiments.Recall} {
			figures[metric.Of(class)] = r.scores[i][j]
		}
	}
	return figures
}
