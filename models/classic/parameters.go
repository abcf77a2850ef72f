package classic

import "github.com/respbench/respbench/models"

// Parameters implements [models.Sized]: the support vectors' values, and each
// machine's coefficients and bias.
func (m *SVM) Parameters() int {
	n := m.support.n * m.support.features
	for _, mach := range m.machines {
		n += len(mach.beta) + 1
	}
	return n
}

// Parameters implements [models.Sized]: the training samples' values and labels.
func (m *KNN) Parameters() int { return m.points.n * (m.points.features + 1) }

// Parameters implements [models.Sized]: each cut's feature and threshold, and each
// leaf's count of each class.
func (m *Tree) Parameters() (n int) {
	for _, node := range m.nodes {
		if node.left == 0 {
			n += len(node.counts)
		} else {
			n += 2
		}
	}
	return n
}

// Parameters implements [models.Sized]: those of its trees.
func (m *Forest) Parameters() (n int) {
	for _, tree := range m.trees {
		n += tree.Parameters()
	}
	return n
}

// Parameters implements [models.Sized]: each class's weights and offset.
func (m *LDA) Parameters() int { return m.dims.classes * (m.dims.features + 1) }

// Parameters implements [models.Sized]: those of the chosen candidate, if it says.
func (m *Tuned) Parameters() int {
	if s, ok := m.best.(models.Sized); ok {
		return s.Parameters()
	}
	return 0
}
