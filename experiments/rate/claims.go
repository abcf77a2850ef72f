package rate

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/experiments"
)

// The margins, which the paper does not give.
const (
	little = 0.02 // its SVM and KNN lose under one point on short segments
	byFar  = 0.1  // its least lead over peak picking on equal segments is 17 points
)

// claims are all about Table 2. Its tree is taken to use Gini's criterion, which the paper gives first.
func claims() []experiments.Claim {
	svm, tree, knn := []string{"svm "}, []string{"tree gini-"}, []string{"knn "}
	learners, both := slices.Concat(svm, tree, knn), []string{"stft", "cwt"}
	// part averages a block of the table. Each model is given as the start of its rows' names.
	part := func(name string, models, transforms []string, seconds ...float64) experiments.Side {
		var rows []string
		for _, model := range models {
			for _, transform := range transforms {
				for _, s := range seconds {
					rows = append(rows, fmt.Sprintf("%s%s-%gs", model, transform, s))
				}
			}
		}
		return experiments.Mean(name, rows...)
	}
	svms, trees, knns := part("svm", svm, both, lengths...), part("tree", tree, both, lengths...), part("knn", knn, both, lengths...)
	peaks := part("peak", []string{"peak "}, []string{"bins"}, lengths...)
	lasts := func(name string, model []string) []experiments.Part {
		return experiments.NoWorse(little, part(name+" at 15 s", model, both, 15), part(name+" at 60 s", model, both, 60))
	}
	claim := func(name, text string, parts ...[]experiments.Part) experiments.Claim {
		return experiments.Claim{
			Name: name, Text: text, Source: "section IV and Table 2", Table: experiments.AccuracyTable, Metric: experiments.Accuracy, Parts: slices.Concat(parts...),
		}
	}
	return []experiments.Claim{
		claim("svm-and-knn-pass-99", "SVM and KNN pass 99%", experiments.AtLeast(0.99, svms), experiments.AtLeast(0.99, knns)),
		claim("cwt-beats-stft", "CWT beats STFT",
			experiments.Beats(0, part("cwt", learners, []string{"cwt"}, lengths...), part("stft", learners, []string{"stft"}, lengths...))),
		claim("tree-suffers-on-short-windows", "The tree suffers on short windows",
			experiments.Beats(0, part("tree at 60 s", tree, both, 60), part("tree at 15 s", tree, both, 15))),
		claim("svm-and-knn-bear-short-windows", "Short windows cost SVM and KNN under 2 points", lasts("svm", svm), lasts("knn", knn)),
		claim("all-beat-peak-picking-by-far", "All beat peak picking by over 10 points",
			experiments.Beats(byFar, svms, peaks), experiments.Beats(byFar, trees, peaks), experiments.Beats(byFar, knns, peaks)),
	}
}
