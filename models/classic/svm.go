package classic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/models"
)

// SVM is a soft-margin support vector machine. It trains one machine for each
// pair of classes, to a tolerance of 0.001, and lets them vote.
//
// A class scores its votes plus s/(3(|s|+1)), where s is the sum of the
// decision values in its favour; this breaks ties and cannot overturn a vote.
// The probabilities are the softmax of the scores. They rank inputs and agree
// with the vote, but are not calibrated.
//
// Training time grows with about the square of the number of samples. The
// kernel values that it keeps take at most 256 MiB.
type SVM struct {
	Kernel Kernel  // RBF if empty
	C      float64 // cost of violating the margin; 1 if zero

	// Gamma scales the RBF and polynomial kernels. Zero means scikit-learn's
	// "scale": 1 / (features × the variance of all training values).
	Gamma float64

	// GammaFactor multiplies Gamma, so that a grid can lie around the default.
	// It is 1 if zero.
	GammaFactor float64

	Degree int     // of the polynomial kernel; 3 if zero
	Coef0  float64 // of the polynomial kernel

	// Standardise first gives each feature mean 0 and variance 1 over the
	// training samples.
	Standardise bool

	dims     dims
	scaler   scaler
	kernel   kernel
	seen     []bool // by class
	support  points
	machines []machine
}

// A machine decides between two classes: a positive value favours the first.
type machine struct {
	first, second int
	support       []int // indices of support vectors
	beta          []float64
	bias          float64
}

func (m *SVM) check() error {
	if !slices.Contains([]Kernel{"", RBF, Linear, Polynomial}, m.Kernel) {
		return fmt.Errorf("svm: unknown kernel %q: choose %s, %s or %s", m.Kernel, RBF, Linear, Polynomial)
	}
	if min(m.C, m.Gamma, m.GammaFactor) < 0 || m.Degree < 0 || !finite(m.C+m.Gamma+m.GammaFactor+m.Coef0) {
		return fmt.Errorf("svm: C %v, Gamma %v, GammaFactor %v, Degree %d and Coef0 %v must be finite, and only Coef0 may be negative",
			m.C, m.Gamma, m.GammaFactor, m.Degree, m.Coef0)
	}
	return nil
}

// Fit implements [models.Model].
func (m *SVM) Fit(ctx context.Context, t models.Training) error {
	if err := cmp.Or(m.check(), t.Check(), ctx.Err()); err != nil {
		return err
	}
	s := newSpace(t.Train.X, m.Standardise)
	k := m.kernelIn(s)
	var machines []machine
	var support [][]float32
	place := make([]int, len(s.x)) // in support, counted from 1
	err := m.solvePairs(ctx, t, s, k, func(p *pair, bias float64) error {
		mach := machine{first: p.first, second: p.second, bias: bias}
		for i, sample := range p.samples {
			if p.beta[i] == 0 {
				continue
			}
			if place[sample] == 0 {
				support = append(support, s.x[sample])
				place[sample] = len(support)
			}
			mach.support = append(mach.support, place[sample]-1)
			mach.beta = append(mach.beta, p.beta[i])
		}
		machines = append(machines, mach)
		return nil
	})
	if err != nil {
		return err
	}
	m.dims, m.scaler, m.kernel = dimsOf(t), s.scaler, k
	m.support, m.machines = newPoints(support, t.Size()), machines
	m.seen = make([]bool, t.Classes)
	for _, c := range t.Train.Y {
		m.seen[c] = true
	}
	return nil
}

// Predict implements [models.Model].
func (m *SVM) Predict(x [][]float32) ([][]float64, error) {
	p, err := m.dims.rows(x)
	if err != nil {
		return nil, err
	}
	tallies := make([]tally, m.dims.classes)
	for i, values := range m.decisions(x) {
		clear(tallies)
		for j, v := range values {
			if !finite(v) {
				return nil, fmt.Errorf("input %d: %w", i, errOverflow)
			}
			vote(tallies, m.machines[j].first, m.machines[j].second, v)
		}
		score(p[i], tallies, m.seen)
		softmax(p[i])
	}
	return p, nil
}

// decisions returns each machine's decision value for each input.
func (m *SVM) decisions(x [][]float32) [][]float64 {
	values := matrix[float64](len(x), len(m.machines))
	for i, row := range m.support.rows(x, m.scaler, m.kernel.measure) {
		m.kernel.apply(row)
		for j, mach := range m.machines {
			sum := mach.bias
			for k, s := range mach.support {
				sum += mach.beta[k] * float64(row[s])
			}
			values[i][j] = sum
		}
	}
	return values
}

// EstimateSeconds implements [models.Estimator].
func (m *SVM) EstimateSeconds(shape []int, _, n int) float64 {
	return float64(n) * float64(n) * (4e-9 + 7e-11*size(shape))
}

// A tally is one class's standing in the vote.
type tally struct{ votes, margin float64 }

func vote(tallies []tally, first, second int, value float64) {
	if value >= 0 {
		tallies[first].votes++
	} else {
		tallies[second].votes++
	}
	tallies[first].margin += value
	tallies[second].margin -= value
}

// score writes each class's score to dst: −Inf for one that was not seen.
func score(dst []float64, tallies []tally, seen []bool) {
	for c, t := range tallies {
		dst[c] = math.Inf(-1)
		if seen[c] {
			dst[c] = t.votes + t.margin/(3*(math.Abs(t.margin)+1))
		}
	}
}
