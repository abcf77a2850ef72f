package classic

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/models"
)

// Majority gives probability one to the commonest training class, whatever the
// input. Of equally common classes it takes the lowest.
type Majority struct {
	dims  dims
	class int
}

// Fit implements [models.Model].
func (m *Majority) Fit(ctx context.Context, t models.Training) error {
	if err := t.Check(); err != nil {
		return err
	}
	counts := make([]float64, t.Classes)
	for _, c := range t.Train.Y {
		counts[c]++
	}
	m.dims, m.class = dimsOf(t), floats.MaxIdx(counts)
	return ctx.Err()
}

// Predict implements [models.Model].
func (m *Majority) Predict(x [][]float32) ([][]float64, error) {
	p, err := m.dims.rows(x)
	for _, row := range p {
		row[m.class] = 1
	}
	return p, err
}

// EstimateSeconds implements [models.Estimator].
func (m *Majority) EstimateSeconds(shape []int, _, n int) float64 {
	return 1e-9 * float64(n) * size(shape)
}

// Thresholds is a rule that learns nothing: it cuts the range of one feature,
// such as the frequency of a spectral peak, into intervals, and gives
// probability one to the class of the interval in which an input lies.
type Thresholds struct {
	Feature int // index into the input

	// Bounds are the cuts, in rising order. They are rounded to float32, as
	// inputs are, and a value on a cut belongs to the interval above it.
	Bounds []float64

	// Classes holds the class of each of the len(Bounds)+1 intervals, from the
	// lowest. Nil means 0, 1, 2 and so on.
	Classes []int

	dims dims
}

// Fit implements [models.Model]. It only checks that the rule suits the task.
func (m *Thresholds) Fit(ctx context.Context, t models.Training) error {
	if err := t.Check(); err != nil {
		return err
	}
	if m.Feature < 0 || m.Feature >= t.Size() {
		return fmt.Errorf("thresholds: no feature %d in an input of %d", m.Feature, t.Size())
	}
	if len(m.Bounds) == 0 {
		return fmt.Errorf("thresholds: no bounds for feature %d", m.Feature)
	}
	for i, b := range m.Bounds {
		if !finite(b) || i > 0 && b <= m.Bounds[i-1] {
			return fmt.Errorf("thresholds: bounds %v must be finite and rising", m.Bounds)
		}
	}
	intervals := len(m.Bounds) + 1
	if m.Classes != nil && len(m.Classes) != intervals {
		return fmt.Errorf("thresholds: %d classes for %d intervals", len(m.Classes), intervals)
	}
	for i := range intervals {
		if c := m.class(i); c < 0 || c >= t.Classes {
			return fmt.Errorf("thresholds: interval %d has class %d of %d", i, c, t.Classes)
		}
	}
	m.dims = dimsOf(t)
	return ctx.Err()
}

func (m *Thresholds) class(interval int) int {
	if m.Classes == nil {
		return interval
	}
	return m.Classes[interval]
}

// Predict implements [models.Model].
func (m *Thresholds) Predict(x [][]float32) ([][]float64, error) {
	p, err := m.dims.rows(x)
	for i, row := range p {
		interval := 0
		for interval < len(m.Bounds) && x[i][m.Feature] >= float32(m.Bounds[interval]) {
			interval++
		}
		row[m.class(interval)] = 1
	}
	return p, err
}

// EstimateSeconds implements [models.Estimator].
func (m *Thresholds) EstimateSeconds(shape []int, _, n int) float64 {
	return 1e-9 * float64(n) * size(shape)
}
