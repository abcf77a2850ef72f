// Package classic holds the classifiers that are not networks: [SVM], [Tree],
// [Forest], [KNN] and [LDA], the baselines [Majority] and [Thresholds], and
// [Tuned], which chooses among models by cross-validation.
//
// Each is a struct of settings, and a pointer to it is a [models.Model] and a
// [models.Estimator]. Unset fields take scikit-learn's defaults. An input of
// any shape is read as a flat vector of features.
//
// One training sample is enough, and a model that learns gives probability
// zero to a class that it never saw. None uses the validation set or starts a
// goroutine. After Fit, several goroutines may call Predict at once.
package classic
