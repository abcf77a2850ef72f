package neural

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/respbench/respbench/internal/modelfile"
	"github.com/respbench/respbench/models"
)

// savedNetwork describes a network in format 1. Its arrays are the scaler's
// means and gains (empty without Standardise), the mean training input, and then
// the weights, layer by layer.
type savedNetwork struct {
	Shape   []int          `json:"shape"`
	Classes int            `json:"classes"`
	Layers  []savedLayer   `json:"layers"`
	Loss    string         `json:"loss"`
	Radius  float64        `json:"input_radius"`
	Low     float32        `json:"input_low"`
	High    float32        `json:"input_high"`
	History models.History `json:"history"`
}

const (
	savedKind     = "network"
	leadingArrays = 3 // before the weights

	// These bound what a small file can make the backend compile and allocate.
	maxSavedLayers  = 1000
	maxSavedOutputs = 1 << 24 // of one layer, for one input
)

var lossNames = []string{CrossEntropy: "cross-entropy", SquaredError: "squared-error"}

// Save writes the fitted network in a form that [Load] reads in this and every
// later release. The same weights give the same bytes.
func (n *Network) Save(w io.Writer) error {
	f := n.fitted
	if f == nil {
		return errNotFitted
	}
	s := savedNetwork{
		Shape: f.shape, Classes: f.architecture.Classes(), Layers: []savedLayer{}, Loss: lossNames[f.loss],
		Radius: f.inputs.radius, Low: f.inputs.low, High: f.inputs.high, History: f.history,
	}
	s.History.CompileSeconds = 0
	for _, l := range n.Layers {
		s.Layers = append(s.Layers, describeLayer(l))
	}
	_, p, err := s.network()
	if err != nil {
		return fmt.Errorf("the network cannot be saved: %w", err)
	}
	if !reflect.DeepEqual(p.layers, f.architecture) {
		return errors.New("the network's layers have changed since it was fitted")
	}
	return modelfile.Write(w, savedKind, s, append([][]float32{f.scaler.mean, f.scaler.gain, f.inputs.mean}, f.weights...)...)
}

// Load reads a network that [Network.Save] wrote, which then predicts as it did
// before. Of its settings only Layers, Loss and Standardise are restored. Load
// does not start the backend. A damaged file is an error, as is one of a newer
// format, of over 1000 layers, or with a layer of over 2²⁴ outputs.
func Load(r io.Reader) (*Network, error) {
	var s savedNetwork
	file, err := modelfile.ReadKind(r, savedKind, &s)
	if err != nil {
		return nil, err
	}
	n, p, err := s.network()
	if err != nil {
		return nil, modelfile.Damaged("%w", err)
	}
	n.Standardise = len(file.Sizes) > 0 && file.Sizes[0] > 0
	sizes := []int{0, 0, p.layers.Inputs()}
	if n.Standardise {
		sizes[0], sizes[1] = s.Shape[len(s.Shape)-1], s.Shape[len(s.Shape)-1]
	}
	for _, w := range p.layers.Weights() {
		sizes = append(sizes, w.Size())
	}
	if !slices.Equal(file.Sizes, sizes) {
		return nil, modelfile.Damaged("its arrays do not fit its layers")
	}
	f := &fitted{
		architecture: p.layers, shape: s.Shape, loss: n.Loss, history: s.History, weights: file.Arrays[leadingArrays:],
		scaler: scaler{mean: file.Arrays[0], gain: file.Arrays[1]},
		inputs: summary{mean: file.Arrays[2], radius: s.Radius, low: s.Low, high: s.High},
	}
	f.resident = f.architecture.Fitted(f.weights)
	n.fitted = f
	return n, nil
}

// network returns the unfitted network that s describes, and its plan.
func (s savedNetwork) network() (*Network, *plan, error) {
	loss := slices.Index(lossNames, s.Loss)
	if loss < 0 {
		return nil, nil, fmt.Errorf("unknown loss %q", s.Loss)
	}
	if len(s.Layers) > maxSavedLayers {
		return nil, nil, fmt.Errorf("it has %d layers, and the limit is %d", len(s.Layers), maxSavedLayers)
	}
	n := &Network{Loss: Loss(loss)}
	for i, saved := range s.Layers {
		l, ok := saved.layer()
		if !ok {
			return nil, nil, fmt.Errorf("layer %d is of the unknown kind %q", i+1, saved.Kind)
		}
		n.Layers = append(n.Layers, l)
	}
	p, err := n.plan(s.Shape, s.Classes)
	if err != nil {
		return nil, nil, err
	}
	for _, l := range p.layers {
		if size := max(l.In.Size(), l.Out.Size()); size > maxSavedOutputs {
			return nil, nil, fmt.Errorf("a layer has %d outputs, and the limit is %d", size, maxSavedOutputs)
		}
	}
	return n, p, nil
}
