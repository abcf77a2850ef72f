package classic

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// solveShrunk returns ((1−s) zzᵀ + s I)⁺ b, where the pseudo-inverse ignores
// eigenvalues under minVariance. If z is zero it returns b.
//
// It multiplies by dot products and sums of rows, since gonum's matrix product
// would start goroutines.
func solveShrunk(ctx context.Context, z, b *mat.Dense, s float64) (*mat.Dense, error) {
	d, n := z.Dims()
	wide := n < d // then zᵀz is the smaller, and has the same eigenvalues
	rows := z
	if wide {
		rows = mat.DenseCopyOf(z.T())
	}
	g, err := gram(ctx, rows)
	if err != nil || g.Trace() == 0 {
		return b, err
	}
	if !wide {
		if x, ok := solveRegular(g, b, s); ok {
			return x, nil
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(g, true) {
		return nil, errors.New("lda: the covariance has no eigendecomposition")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)

	// Outside the span of z the matrix is s I. Inside, each eigenvector adds
	// the difference from that.
	var outside float64
	if s >= minVariance {
		outside = 1 / s
	}
	targets := mat.DenseCopyOf(b.T())
	var x mat.Dense
	x.Scale(outside, targets)
	for k, value := range eigen.Values(nil) {
		if value < minVariance {
			continue
		}
		v, weight := mat.Col(nil, k, &vectors), 1/((1-s)*value+s)-outside
		if wide {
			u := v
			v, weight = make([]float64, d), weight/value // zu has squared length value
			for i, ui := range u {
				floats.AddScaled(v, ui, rows.RawRowView(i))
			}
		}
		for c := range x.RawMatrix().Rows {
			floats.AddScaled(x.RawRowView(c), weight*floats.Dot(v, targets.RawRowView(c)), v)
		}
	}
	return mat.DenseCopyOf(x.T()), ctx.Err()
}

// gram returns aaᵀ. The rows of a must lie end to end.
func gram(ctx context.Context, a *mat.Dense) (*mat.SymDense, error) {
	n, length := a.Dims()
	g := mat.NewSymDense(n, nil)
	for i := 0; i < n; i += 4 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows := a.RawMatrix().Data[i*length:]
		if n-i < 4 {
			rows = slices.Concat(rows, make([]float64, 3*length))
		}
		for j := i; j < n; j++ {
			for k, dot := range dot4(a.RawRowView(j), rows) {
				if i+k <= j {
					g.SetSym(i+k, j, dot)
				}
			}
		}
	}
	return g, nil
}

// solveRegular is the quick way to ((1−s) g + s I)⁻¹ b. It declines a matrix
// that may have an eigenvalue under minVariance.
func solveRegular(g *mat.SymDense, b *mat.Dense, s float64) (*mat.Dense, bool) {
	var shrunk mat.SymDense
	shrunk.ScaleSym(1-s, g)
	for i := range shrunk.SymmetricDim() {
		shrunk.SetSym(i, i, shrunk.At(i, i)+s)
	}
	var cholesky mat.Cholesky
	if !cholesky.Factorize(&shrunk) || cholesky.Cond() > 1/minVariance {
		return nil, false
	}
	var x mat.Dense
	return &x, cholesky.SolveTo(&x, b) == nil
}
