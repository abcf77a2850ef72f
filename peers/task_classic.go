package main

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
)

// The classic models fit overlapping Gaussian classes, and predict a third as many samples.
const (
	fitSamples, testSamples = 1500, 500
	features, blobs         = 130, 3
)

func classicTasks() []task {
	const n, m, d = fitSamples, testSamples, features
	return []task{
		classicTask("svm", 0.01, 2*(n*n/2+n*m)*d, func() models.Model { return &classic.SVM{} }),
		// Small nodes have many equally good cuts, among which each side draws its own.
		classicTask("tree", 0.15, 0, func() models.Model { return &classic.Tree{} }),
		classicTask("knn", 0.01, 2*n*m*d, func() models.Model { return &classic.KNN{} }),
		classicTask("lda", 0.01, 2*(n*d*d+d*d*d/3), func() models.Model { return &classic.LDA{} }),
	}
}

// classicTask fits a model and predicts. Its answer is the predicted classes.
func classicTask(name string, outliers, flops float64, model func() models.Model) task {
	return task{
		Name: name, Kind: name, Settings: struct{ Features int }{features}, peers: []string{"scikit-learn"}, target: 1.5,
		outliers: outliers, flops: flops, bytes: 4 * (fitSamples + testSamples) * features,
		write: writeBlobs,
		ours: func(ctx context.Context, folder string) (job, error) {
			data, errData := loadTraining(folder, []int{features}, blobs)
			values, errTest := load[float32](folder, "test")
			if err := cmp.Or(errData, errTest); err != nil {
				return job{}, err
			}
			test := slices.Collect(slices.Chunk(values, features))
			return repeated(func() ([][]float64, error) {
				m := model()
				if err := m.Fit(ctx, data); err != nil {
					return nil, err
				}
				return m.Predict(test)
			}, likeliest)
		},
	}
}

// writeBlobs writes noise in which each class has one feature raised.
func writeBlobs(folder string) error {
	x, y := noise[float32]((fitSamples+testSamples)*features), inTurn(fitSamples+testSamples, blobs)
	for i, class := range y {
		x[i*features+int(class)] += 2.5
	}
	return cmp.Or(save(folder, "x", x[:fitSamples*features]), save(folder, "y", y[:fitSamples]), save(folder, "test", x[fitSamples*features:]))
}

func likeliest(probabilities [][]float64) (classes []float64) {
	for _, row := range probabilities {
		classes = append(classes, float64(floats.MaxIdx(row)))
	}
	return classes
}
