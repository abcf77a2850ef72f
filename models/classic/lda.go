package classic

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/respbench/respbench/models"
)

// LDA is linear discriminant analysis: the classes are Gaussians with one
// covariance, their priors are their shares of the training set, and the
// probabilities are the posteriors. The covariance is the scatter within
// classes, over the number of samples.
//
// It may be singular. With each feature scaled to unit variance within classes,
// directions whose variance is under 1e-8 are ignored. If that leaves none, as
// with one sample a class, the covariance is taken to be the identity.
type LDA struct {
	// Shrinkage, from 0 to 1, scales the correlations between features by
	// 1 − Shrinkage. It helps where samples are not far more than features.
	Shrinkage float64

	dims    dims
	centre  []float64
	weights [][]float64 // by class
	offsets []float64   // by class; −Inf for one without samples
}

const minVariance = 1e-8

// Fit implements [models.Model].
func (m *LDA) Fit(ctx context.Context, t models.Training) error {
	if !(m.Shrinkage >= 0 && m.Shrinkage <= 1) {
		return fmt.Errorf("lda: Shrinkage is %v, and must be from 0 to 1", m.Shrinkage)
	}
	if err := cmp.Or(t.Check(), ctx.Err()); err != nil {
		return err
	}
	n, d := len(t.Train.Y), t.Size()
	members := byClass(t.Train.Y, t.Classes)
	means, centre := matrix[float64](t.Classes, d), make([]float64, d)
	for c, samples := range members {
		for _, i := range samples {
			addScaled(means[c], 1, t.Train.X[i])
		}
		for j, sum := range means[c] {
			centre[j] += sum / float64(n)
			means[c][j] /= float64(max(len(samples), 1))
		}
	}
	z, scale := residuals(t.Train, means)
	targets := mat.NewDense(d, t.Classes, nil)
	for c, mean := range means {
		for j := range mean {
			mean[j] -= centre[j]
			targets.Set(j, c, mean[j]*scale[j])
		}
	}
	solved, err := solveShrunk(ctx, z, targets, m.Shrinkage)
	if err != nil {
		return err
	}
	m.dims, m.centre = dimsOf(t), centre
	m.weights, m.offsets = matrix[float64](t.Classes, d), make([]float64, t.Classes)
	for c, w := range m.weights {
		floats.Mul(mat.Col(w, c, solved), scale)
		m.offsets[c] = math.Log(float64(len(members[c]))/float64(n)) - floats.Dot(w, means[c])/2
	}
	return nil
}

// residuals returns z, features × samples, such that zzᵀ is the correlation
// within classes, and the inverse of each feature's standard deviation there,
// or 1 where that is zero.
func residuals(s models.Samples, means [][]float64) (z *mat.Dense, scale []float64) {
	n, d := len(s.X), len(s.X[0])
	z, scale = mat.NewDense(d, n, nil), make([]float64, d)
	for j := range scale {
		row := z.RawRowView(j)
		for i, x := range s.X {
			row[i] = float64(x[j]) - means[s.Y[i]][j]
		}
		scale[j] = 1
		if norm := math.Sqrt(floats.Dot(row, row)); norm > 0 {
			floats.Scale(1/norm, row)
			scale[j] = math.Sqrt(float64(n)) / norm
		}
	}
	return z, scale
}

// Predict implements [models.Model].
func (m *LDA) Predict(x [][]float32) ([][]float64, error) {
	p, err := m.dims.rows(x)
	q := make([]float64, m.dims.features)
	for i, row := range p {
		for j, v := range x[i] {
			q[j] = float64(v) - m.centre[j]
		}
		for c, w := range m.weights {
			row[c] = floats.Dot(w, q) + m.offsets[c]
		}
		softmax(row)
	}
	return p, err
}

// EstimateSeconds implements [models.Estimator].
func (m *LDA) EstimateSeconds(shape []int, _, n int) float64 {
	d := size(shape)
	rank := min(d, float64(n))
	return float64(n)*d*(1e-8+1e-10*rank) + 1e-9*rank*rank*rank
}
