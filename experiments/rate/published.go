package rate

import "github.com/respbench/respbench/experiments"

// table2 holds the paper's accuracies, by model and input. The paper does not
// say which criterion its tree used, so the figure stands beside both.
var table2 = map[string]float64{
	"svm stft-60s": 0.9989, "tree stft-60s": 0.9451, "knn stft-60s": 0.9911,
	"svm cwt-60s": 0.9995, "tree cwt-60s": 0.9658, "knn cwt-60s": 0.9988,
	"svm stft-30s": 0.9985, "tree stft-30s": 0.8068, "knn stft-30s": 0.9915,
	"svm cwt-30s": 0.9987, "tree cwt-30s": 0.9613, "knn cwt-30s": 0.9945,
	"svm stft-15s": 0.9912, "tree stft-15s": 0.7581, "knn stft-15s": 0.9911,
	"svm cwt-15s": 0.9967, "tree cwt-15s": 0.8301, "knn cwt-15s": 0.9955,

	"peak bins-60s": 0.6409, "peak bins-30s": 0.6376, "peak bins-15s": 0.3548,
}

func published(model, input string) map[experiments.Metric]float64 {
	if accuracy, ok := table2[model+" "+input]; ok {
		return map[experiments.Metric]float64{experiments.Accuracy: accuracy}
	}
	return nil
}
