package classic

import (
	"cmp"
	"errors"
)

// A Kernel names the similarity of two inputs u and v that an [SVM] uses.
type Kernel string

// The kernels.
const (
	RBF        Kernel = "rbf"        // exp(−Gamma ‖u − v‖²)
	Linear     Kernel = "linear"     // u·v
	Polynomial Kernel = "polynomial" // (Gamma u·v + Coef0)^Degree
)

// A kernel is a Kernel with its parameters settled, for scaled inputs. The
// linear kernel is a polynomial of degree one.
type kernel struct {
	measure      measure
	gamma, coef0 float64
	degree       int
}

func (m *SVM) kernelIn(s *space) kernel {
	unit2 := s.scaler.unit * s.scaler.unit
	if m.Kernel == Linear {
		return kernel{measure: dotProduct, gamma: unit2, degree: 1}
	}
	gamma := m.Gamma * unit2
	if m.Gamma == 0 {
		gamma = 1
		if v := variance(s.x); v > 0 {
			gamma = 1 / (float64(len(s.x[0])) * v)
		}
	}
	gamma *= cmp.Or(m.GammaFactor, 1)
	if m.Kernel == Polynomial {
		return kernel{dotProduct, gamma, m.Coef0, cmp.Or(m.Degree, 3)}
	}
	return kernel{measure: squaredDistance, gamma: gamma}
}

// apply turns values of k's measure into values of k, in place.
func (k kernel) apply(row []float32) {
	if k.measure == squaredDistance {
		decay(row, k.gamma)
		return
	}
	for i, v := range row {
		base, power := k.gamma*float64(v)+k.coef0, 1.0
		for range k.degree {
			power *= base
		}
		row[i] = float32(power)
	}
}

// diagonal returns the kernel of each input with itself.
func (k kernel) diagonal(x [][]float32) ([]float32, error) {
	diagonal := make([]float32, len(x))
	if k.measure == dotProduct {
		for i, row := range x {
			var sum float64
			for _, v := range row {
				sum += float64(v) * float64(v)
			}
			diagonal[i] = float32(sum)
		}
	}
	k.apply(diagonal)
	for _, v := range diagonal {
		if !finite(float64(v)) {
			return nil, errOverflow
		}
	}
	return diagonal, nil
}

var errOverflow = errors.New("svm: the kernel overflows: standardise the features, or lower Gamma or Degree")
