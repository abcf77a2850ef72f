package store

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/source"
	"github.com/respbench/respbench/models"
)

// A Cell is the stored record of one training and its test. It keeps every test
// window's subject, truth and probabilities, so any metric can be recomputed.
type Cell struct {
	Format int `json:"format"`
	CellName

	// Key fingerprints all that decides the predictions: the data's values, the
	// split, the seed, the model's settings and code, and the backend.
	Key string `json:"key"`

	MasterSeed uint64              `json:"master_seed,string"`
	Seed       uint64              `json:"seed,string"` // the model's, from the master seed and the names
	DataDigest string              `json:"data_digest"`
	Provenance datasets.Provenance `json:"provenance"`
	Input      string              `json:"input"`    // settings of the source and the features
	Settings   string              `json:"settings"` // of the model
	Versions   map[string]string   `json:"versions"` // of Go, the libraries that compute, and the suite
	Backend    string              `json:"backend"`

	TrainWindows   int             `json:"train_windows"`
	TrainSeconds   float64         `json:"train_seconds"` // without compiling
	PredictSeconds float64         `json:"predict_seconds"`
	Parameters     int             `json:"parameters,omitempty"`     // if the model says
	WindowSeconds  float64         `json:"window_seconds,omitempty"` // to predict one window among many, once warm, if its row is timed
	History        *models.History `json:"history,omitempty"`

	// Error says why the cell failed. A failed cell has no predictions, and the
	// next run tries it again.
	Error string `json:"error,omitempty"`

	Test       Predictions      `json:"test"`
	Validation *Predictions     `json:"validation,omitempty"`
	Pictures   []sketch.Picture `json:"pictures,omitempty"`
}

// A CellName places a cell in the suite.
type CellName struct {
	Experiment string         `json:"experiment"`
	Data       string         `json:"data"`
	Model      string         `json:"model"`
	Variant    string         `json:"variant"`
	Protocol   split.Protocol `json:"protocol"`
	Fold       string         `json:"fold"`
	Repeat     int            `json:"repeat"`
}

// String joins the names that are set with spaces.
func (n CellName) String() string {
	s := fmt.Sprintf("%s %s %s %s %s fold-%s", n.Experiment, n.Data, n.Model, n.Variant, n.Protocol, n.Fold)
	if n.Repeat != 0 {
		s += fmt.Sprintf(" repeat-%d", n.Repeat)
	}
	return strings.Join(strings.Fields(s), " ")
}

// File names a cell within a folder. The key is part of the name, so a cell of
// other code, data or settings is neither found nor overwritten.
func (c *Cell) File() string {
	rest := c.CellName
	rest.Experiment, rest.Data = "", ""
	return "cells/" + FileName(c.Experiment) + "/" + FileName(c.Data) + "/" + FileName(rest.String(), c.Key[:keyInName]) + ".json"
}

const keyInName = 16 // digits

// checksumField opens the last field of a cell's file: the SHA-256 of all the bytes before it.
const checksumField = `,"sha256":`

func withChecksum(fields []byte) []byte {
	return fmt.Appendf(slices.Clip(fields), "%s\"%x\"}", checksumField, sha256.Sum256(fields))
}

// WriteCell stores c with its checksum.
func (f Folder) WriteCell(c *Cell) error {
	text, err := json.Marshal(c)
	if err != nil {
		return fmt.Errorf("%s: %w", c.CellName, err)
	}
	return atomicfile.Write(f.Path(c.File()), append(withChecksum(bytes.TrimSuffix(text, []byte("}"))), '\n'))
}

// ReadCell reads a cell's file.
func ReadCell(path string) (*Cell, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	c := new(Cell)
	if err := decode(path, text, c, &c.Format); err != nil {
		return nil, err
	}
	if err := c.check(bytes.TrimSpace(text)); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

// check takes the text that c was read from. The first release wrote neither its
// version nor a checksum, so a cell must have both or neither.
func (c *Cell) check(text []byte) error {
	if c.Error != "" {
		return nil // it is trained again in any case
	}
	end := bytes.LastIndex(text, []byte(checksumField))
	switch {
	case len(c.Test.Truth) == 0:
		return errors.New("it holds no predictions")
	case end < 0 && c.Versions[source.Suite] != "", end >= 0 && !bytes.Equal(text, withChecksum(text[:end])):
		return errors.New("it has been altered, and fails its checksum")
	case c.Validation != nil:
		return cmp.Or(c.Test.Check(), c.Validation.Check())
	}
	return c.Test.Check()
}

// Cell returns a stored cell, or nil if it is absent, damaged, or a copy of another.
func (f Folder) Cell(file string) (*Cell, error) {
	c, err := ReadCell(f.Path(file))
	if errors.Is(err, ErrNewerFormat) || errors.Is(err, fs.ErrPermission) {
		return nil, err
	}
	if c != nil && (len(c.Key) < keyInName || !strings.HasSuffix(file, c.Key[:keyInName]+".json")) {
		return nil, nil
	}
	return c, nil
}

// FinishedKey returns the key of a stored cell, or "" if it is absent, damaged or failed.
func (f Folder) FinishedKey(file string) (string, error) {
	return Derivation[string]{Name: file, Files: []string{file}, Compute: func() (string, error) {
		c, err := f.Cell(file)
		if c == nil || c.Error != "" {
			return "", err
		}
		return c.Key, nil
	}}.Get(f, true)
}
