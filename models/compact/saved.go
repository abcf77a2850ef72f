package compact

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/respbench/respbench/internal/modelfile"
	"github.com/respbench/respbench/internal/multiscale"
	"github.com/respbench/respbench/models/neural"
)

// savedModel describes a model in format 1. The file's arrays are the network's.
type savedModel struct {
	Length     int             `json:"length"`
	Channels   int             `json:"channels"`
	UsualLevel float64         `json:"usual_level"`
	Network    json.RawMessage `json:"network"` // the description in the network's own file
}

const (
	savedKind      = "compact"
	networkKind    = "network"
	maxSavedLength = 1 << 24
)

// Save writes the fitted model in a form that [Load] reads in this and every
// later release. The same weights give the same bytes.
func (m *Model) Save(w io.Writer) error {
	if m.network == nil {
		return errNotFitted
	}
	if m.length > maxSavedLength {
		return fmt.Errorf("compact cannot be saved for waveforms of over %d samples", maxSavedLength)
	}
	var b bytes.Buffer
	if err := m.network.Save(&b); err != nil {
		return err
	}
	network, err := modelfile.Read(&b)
	if err != nil {
		return err
	}
	return modelfile.Write(w, savedKind, savedModel{m.length, m.channels, m.usualLevel, network.Model}, network.Arrays...)
}

// Load reads a model that [Model.Save] wrote, which then predicts as it did
// before. Load does not start the backend. A damaged file is an error, as is one
// of a newer format or of another kind of model.
func Load(r io.Reader) (*Model, error) {
	var s savedModel
	file, err := modelfile.ReadKind(r, savedKind, &s)
	if err != nil {
		return nil, err
	}
	if s.Length < multiscale.Shortest || s.Length > maxSavedLength || s.Channels < 1 || s.Channels > 2 {
		return nil, modelfile.Damaged("compact takes no waveforms of the shape {%d, %d}", s.Length, s.Channels)
	}
	var input struct{ Shape []int }
	if json.Unmarshal(s.Network, &input) != nil || !slices.Equal(input.Shape, []int{multiscale.Size}) {
		return nil, modelfile.Damaged("it has no network for compact's %d features", multiscale.Size)
	}
	var b bytes.Buffer
	if err := modelfile.Write(&b, networkKind, s.Network, file.Arrays...); err != nil {
		return nil, err
	}
	network, err := neural.Load(&b)
	if err != nil {
		return nil, err
	}
	return &Model{
		Steps:  network.History().Steps,
		length: s.Length, channels: s.Channels, bank: multiscale.NewBank(s.Length), usualLevel: s.UsualLevel, network: network,
	}, nil
}
