package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/models"
)

// This file decides every data digest, which is part of every cell's key.

// An Index is all that planning needs to know of an input. It is stored, so
// that a run whose cells are all there makes no data.
type Index struct {
	Digest     string              `json:"digest"` // of the labels and every value
	Provenance datasets.Provenance `json:"provenance"`
	Shape      []int               `json:"shape"`
	split.Labels
}

func newIndex(d *datasets.Dataset, w *datasets.Windows) (*Index, error) {
	if len(w.Items) == 0 {
		return nil, errors.New("the recordings hold no labelled window")
	}
	ix := &Index{Provenance: d.Provenance, Shape: w.Shape, Labels: split.LabelsOf(d, w)}
	if err := ix.Check(); err != nil {
		return nil, err
	}
	h := sha256.New()
	if err := json.NewEncoder(h).Encode(ix); err != nil {
		return nil, err
	}
	size := models.Training{Shape: w.Shape}.Size()
	var buffer []byte
	for _, item := range w.Items {
		if err := models.CheckInputs([][]float32{item.X}, size); err != nil {
			return nil, fmt.Errorf("recording %s at %.1f s: %w", d.Recordings[item.Recording].Name, item.Start, err)
		}
		buffer = buffer[:0]
		for _, v := range item.X {
			buffer = binary.LittleEndian.AppendUint32(buffer, math.Float32bits(v))
		}
		h.Write(buffer)
	}
	ix.Digest = fmt.Sprintf("%x", h.Sum(nil))
	return ix, nil
}
