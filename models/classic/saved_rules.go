package classic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

func (m *Majority) describe() saved {
	s := m.dims.saved()
	s.Class = m.class
	return s
}

func (m *Majority) restore(s saved) bool {
	m.dims, m.class = s.dims(), s.Class
	return below(s.Classes, s.Class)
}

type savedThresholds struct {
	Feature int       `json:"feature"`
	Bounds  []float64 `json:"bounds"`
	Classes []int     `json:"classes"`
}

func (m *Thresholds) describe() saved {
	s := m.dims.saved()
	s.Thresholds = &savedThresholds{m.Feature, m.Bounds, m.Classes}
	return s
}

func (m *Thresholds) restore(s saved) bool {
	t := s.Thresholds
	if t == nil {
		return false
	}
	*m = Thresholds{t.Feature, t.Bounds, t.Classes, s.dims()}
	if t.Classes == nil {
		return below(s.Features, t.Feature) && below(s.Classes, len(t.Bounds))
	}
	return below(s.Features, t.Feature) && below(s.Classes, t.Classes...) && len(t.Classes) == len(t.Bounds)+1
}

type savedNode struct {
	Feature   int       `json:"feature,omitempty"`
	Threshold float64   `json:"threshold,omitempty"`
	Left      int       `json:"left,omitempty"`
	Counts    []float64 `json:"counts"`
}

func (m *Tree) describe() saved {
	s := m.dims.saved()
	for _, n := range m.nodes {
		s.Nodes = append(s.Nodes, savedNode{n.feature, n.threshold, n.left, n.counts})
	}
	return s
}

func (m *Tree) restore(s saved) bool {
	m.dims = s.dims()
	for i, n := range s.Nodes {
		if n.Left != 0 && (n.Left <= i || n.Left >= len(s.Nodes)-1 || !below(s.Features, n.Feature)) {
			return false // children follow their parent, so every path ends
		}
		if sum := floats.Sum(n.Counts); len(n.Counts) != s.Classes || slices.Min(n.Counts) < 0 || sum == 0 || !finite(sum) {
			return false
		}
		m.nodes = append(m.nodes, node{n.Feature, n.Threshold, n.Left, n.Counts})
	}
	return len(m.nodes) > 0
}

func (m *Forest) describe() saved {
	s := m.dims.saved()
	for _, tree := range m.trees {
		s.Trees = append(s.Trees, tree.describe().Nodes)
	}
	return s
}

func (m *Forest) restore(s saved) bool {
	m.dims, m.trees = s.dims(), make([]Tree, len(s.Trees))
	for k, nodes := range s.Trees {
		if s.Nodes = nodes; !m.trees[k].restore(s) {
			return false
		}
	}
	return len(m.trees) > 0
}

// savedLinear is one class's score. A class that was not seen has no offset.
type savedLinear struct {
	Weights []float64 `json:"weights"`
	Offset  *float64  `json:"offset"`
}

func (m *LDA) describe() saved {
	s := m.dims.saved()
	s.Centre = m.centre
	for c, w := range m.weights {
		l := savedLinear{Weights: w}
		if finite(m.offsets[c]) {
			l.Offset = &m.offsets[c]
		}
		s.Linear = append(s.Linear, l)
	}
	return s
}

func (m *LDA) restore(s saved) bool {
	m.dims, m.centre = s.dims(), s.Centre
	for _, l := range s.Linear {
		if len(l.Weights) != s.Features {
			return false
		}
		offset := math.Inf(-1)
		if l.Offset != nil {
			offset = *l.Offset
		}
		m.weights, m.offsets = append(m.weights, l.Weights), append(m.offsets, offset)
	}
	return len(s.Centre) == s.Features && len(s.Linear) == s.Classes && slices.ContainsFunc(m.offsets, finite)
}
