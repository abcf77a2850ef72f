package minirocket

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/respbench/respbench/internal/modelfile"
)

// savedModel describes a model in format 1. The file's one array holds the biases,
// filter by filter. The weights are here, since an array would round them to float32.
type savedModel struct {
	Length         int         `json:"length"`
	Channels       int         `json:"channels"`
	Dilations      []int       `json:"dilations"`
	Counts         []int       `json:"biases_per_filter"` // at each dilation
	FilterChannels [][]int     `json:"filter_channels"`   // by dilation, and then by kernel
	Strength       float64     `json:"strength"`
	Weights        [][]float64 `json:"weights"` // by class
	Intercepts     []float64   `json:"intercepts"`
}

const (
	savedKind      = "minirocket"
	maxSavedValues = 1 << 24 // of one input
)

// Save writes the fitted model in a form that [Load] reads in this and every
// later release. The same weights give the same bytes.
func (m *Model) Save(w io.Writer) error {
	if m.ridge == nil {
		return errNotFitted
	}
	t, r := m.transform, m.ridge
	s := savedModel{Length: t.length, Channels: t.channels, Strength: r.strength, Weights: r.weights, Intercepts: r.intercepts}
	var biases []float32
	for i, f := range t.filters {
		if i%kernels == 0 {
			s.Dilations, s.Counts = append(s.Dilations, f.dilation), append(s.Counts, len(f.biases))
		}
		s.FilterChannels, biases = append(s.FilterChannels, f.channels), append(biases, f.biases...)
	}
	if err := s.check(len(biases)); err != nil {
		return fmt.Errorf("minirocket cannot be saved: %w", err)
	}
	return modelfile.Write(w, savedKind, s, biases)
}

// Load reads a model that [Model.Save] wrote, which then predicts as it did before.
// Its Strength is the one that it was fitted with, given or chosen. A damaged file
// is an error, as is one of a newer format or of another kind of model.
func Load(r io.Reader) (*Model, error) {
	var s savedModel
	file, err := modelfile.ReadKind(r, savedKind, &s)
	if err != nil {
		return nil, err
	}
	if len(file.Arrays) != 1 {
		return nil, modelfile.Damaged("it has %d arrays in place of one", len(file.Arrays))
	}
	biases := file.Arrays[0]
	if err := s.check(len(biases)); err != nil {
		return nil, modelfile.Damaged("%w", err)
	}
	t := newTransformAt(s.Length, s.Channels, s.Dilations, s.Counts)
	for i := range t.filters {
		f := &t.filters[i]
		f.channels, biases = s.FilterChannels[i], biases[copy(f.biases, biases):]
	}
	return &Model{Features: t.features, Strength: s.Strength, transform: t, ridge: &ridge{s.Strength, s.Weights, s.Intercepts}}, nil
}

// check makes sure that s and so many biases are a model that can predict.
func (s savedModel) check(biases int) error {
	if s.Length < taps || s.Channels < 1 || s.Channels > maxSavedValues/s.Length {
		return fmt.Errorf("its inputs have the shape {%d, %d}, and must be at least %d long with at most %d values", s.Length, s.Channels, taps, maxSavedValues)
	}
	if n := len(s.Dilations); n == 0 || n > maxDilations || len(s.Counts) != n || len(s.FilterChannels) != n*kernels {
		return errors.New("its filters do not fit its dilations")
	}
	left := biases
	for i, dilation := range s.Dilations {
		if dilation < 1 || dilation > (s.Length-1)/(taps-1) {
			return fmt.Errorf("a dilation of %d does not fit inputs of length %d", dilation, s.Length)
		}
		if s.Counts[i] < 1 || s.Counts[i] > left/kernels {
			return errBiases
		}
		left -= kernels * s.Counts[i]
	}
	if left != 0 {
		return errBiases
	}
	for i, channels := range s.FilterChannels {
		if len(channels) == 0 || len(channels) > maxChannels || slices.Min(channels) < 0 || slices.Max(channels) >= s.Channels {
			return fmt.Errorf("filter %d sums the channels %v, and the inputs have %d", i+1, channels, s.Channels)
		}
	}
	if len(s.Weights) < 2 || len(s.Intercepts) != len(s.Weights) || slices.ContainsFunc(s.Weights, func(w []float64) bool { return len(w) != biases }) {
		return errors.New("it needs two classes or more, each with an intercept and a weight for every feature")
	}
	return nil
}

var errBiases = errors.New("its biases do not fit its filters")
