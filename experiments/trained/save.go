package trained

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/modelfile"
	"github.com/respbench/respbench/models"
)

// Folder is the folder of models within a result folder.
const Folder = "models"

const (
	format          = 1
	descriptionFile = "model.json"
	weightsFile     = "weights.model"
)

// stored is model.json.
type stored struct {
	Format int `json:"format"`
	Description
	Sensor  manifest.Sensor `json:"sensor"`
	Encoder json.RawMessage `json:"encoder"`
	Network bool            `json:"network"`
	Weights string          `json:"weights_sha256"`

	EncoderKind string      `json:"encoder_kind,omitempty"`
	Kind        string      `json:"kind,omitempty"` // of the classifier
	Adapted     *adaptation `json:"adapted,omitempty"`
}

// Save stores w in a folder of its own under the result folder out, in place of
// any model of the same names and seed. run is when the run began.
func Save(out string, w experiments.FinalModel, run time.Time) (*Model, error) {
	h := w.Heading
	m := &Model{
		Description: Description{
			Experiment: h.Experiment, Data: h.Data, Provenance: h.Provenance, Model: w.Score.Model, Variant: w.Score.Variant,
			Profile: h.Profile, Seed: h.Seed, World: h.OtherWorld(), Run: run.UTC(), Classes: w.Classes, Windows: w.Windows, Protocol: w.Score.Protocol,
		},
		encoder: w.Encoder, sensor: w.Sensor, classifier: w.Model,
	}
	if score := w.Score.Figure(experiments.BalancedAccuracy).Value; score >= 0 {
		m.BalancedAccuracy = score
	} else {
		m.Protocol = "" // its table scores no such thing
	}

	if historian, ok := w.Model.(models.Historian); ok {
		m.Undertrained = historian.History().Undertrained
	}

	s := stored{Format: format, Description: m.Description, Sensor: w.Sensor}
	weights, err := s.putClassifier(w.Model)
	if err = cmp.Or(err, s.putEncoder(w.Encoder)); err != nil {
		return nil, fmt.Errorf("%v: %w", m, err)
	}
	if m.Dir, err = m.freeFolder(out); err != nil {
		return nil, err
	}
	s.Weights = checksum(weights)
	text, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return nil, err
	}
	if err := atomicfile.Write(filepath.Join(m.Dir, weightsFile), weights); err != nil {
		return nil, err
	}
	return m, atomicfile.Write(filepath.Join(m.Dir, descriptionFile), append(text, '\n'))
}

// freeFolder returns the folder that holds an earlier model of the same names and
// seed, or else one that holds nothing of a model. The first seed that is saved takes
// the plain name, and each other one with its number.
func (m *Model) freeFolder(out string) (string, error) {
	plain := filepath.Join(out, Folder, experiments.FileName(m.Experiment, m.Data, m.Model, m.Variant, string(m.Profile), m.World))
	folders, free := []string{plain, fmt.Sprint(plain, "-seed-", m.Seed)}, ""
	for _, dir := range folders {
		var old stored
		text, err := os.ReadFile(filepath.Join(dir, descriptionFile))
		switch {
		case errors.Is(err, fs.ErrNotExist) && ownWeights(dir):
			free = cmp.Or(free, dir)
		case json.Unmarshal(text, &old) == nil && old.Format == format && old.String() == m.String() && old.Seed == m.Seed:
			return dir, nil
		}
	}
	if free == "" {
		return "", fmt.Errorf("%s and %s hold other models or files, which are never replaced; move one away", folders[0], folders[1])
	}
	return free, nil
}

// ownWeights reports whether dir has no weights, or those that a save left before it was stopped.
func ownWeights(dir string) bool {
	f, err := os.Open(filepath.Join(dir, weightsFile))
	if err != nil {
		return errors.Is(err, fs.ErrNotExist)
	}
	defer f.Close() //nolint:errcheck // it is only read
	_, err = modelfile.Read(f)
	return err == nil
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
