package classic

import (
	"fmt"
	"testing"

	"github.com/respbench/respbench/models"
)

// benchmark fits m to n samples and predicts a third as many. It also reports
// the model's own estimate, to show when that needs mending.
func benchmark(b *testing.B, name string, m models.Model, n, features int) {
	b.Run(fmt.Sprintf("model=%s/n=%d/features=%d", name, n, features), func(b *testing.B) {
		train, test := blobs(1, n, features, 3, 4), blobs(2, n/3, features, 3, 4).Train
		for b.Loop() {
			fitPredict(b, clone(m), train, test.X)
		}
		b.ReportMetric(1e9*m.(models.Estimator).EstimateSeconds(train.Shape, 3, n), "estimated-ns/op")
	})
}

func BenchmarkFitPredict(b *testing.B) {
	for _, features := range []int{30, 130, 250} {
		benchmark(b, "svm", &SVM{}, 1400, features)
		benchmark(b, "tree", &Tree{}, 1400, features)
		benchmark(b, "knn", &KNN{}, 1400, features)
		benchmark(b, "lda", &LDA{}, 1400, features)
	}
	benchmark(b, "lda", &LDA{}, 150, 250)
}

// BenchmarkTuned runs 10×10-fold cross-validation over small grids.
func BenchmarkTuned(b *testing.B) {
	var svms, trees, knns []models.Model
	for _, c := range []float64{1, 10, 100} {
		svms = append(svms, &SVM{C: c, GammaFactor: 0.25}, &SVM{C: c})
	}
	for _, depth := range []int{4, 8, 0} {
		trees = append(trees, &Tree{MaxDepth: depth}, &Tree{MaxDepth: depth, Criterion: Entropy})
	}
	for _, k := range []int{1, 3, 5, 7, 9, 15} {
		knns = append(knns, &KNN{K: k})
	}
	for _, features := range []int{30, 130} {
		benchmark(b, "svm", &Tuned{Candidates: svms, Repeats: 10}, 1400, features)
		benchmark(b, "tree", &Tuned{Candidates: trees, Repeats: 10}, 1400, features)
		benchmark(b, "knn", &Tuned{Candidates: knns, Repeats: 10}, 1400, features)
	}
}
