package trained

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/models/compact"
	"github.com/respbench/respbench/models/minirocket"
	"github.com/respbench/respbench/models/neural"
	"github.com/respbench/respbench/models/waveform"
)

// A model has up to three parts: an encoder, a transform and a classifier. Each is
// stored as its settings or weights. Where its type is not one that this package knows,
// that is taken from the row of the model's name, so the program must still have the row.

// The kinds of classifier. Networks and classic models have none, and the description's "network" tells them apart.
const (
	compactKind    = "compact"
	miniRocketKind = "minirocket"
	binaryKind     = "binary" // it saves itself, as an encoding.BinaryMarshaler
)

// The kinds of encoder. The experiment's native one has no name.
const (
	waveformEncoder = "waveform"
	rowEncoder      = "row"
)

// adaptation is what is stored of a [waveform.Adapted] model beside its classifier.
type adaptation struct {
	Seconds   float64         `json:"seconds"`
	Shape     []int           `json:"shape"`
	Transform json.RawMessage `json:"transform,omitempty"`
}

// putEncoder stores an encoder's kind and settings.
func (s *stored) putEncoder(encoder manifest.Encoder) (err error) {
	if s.Encoder, err = json.Marshal(encoder); err != nil {
		return err
	}
	e, err := s.experiment()
	switch _, isWaveform := encoder.(task.Waveform); {
	case isWaveform:
		s.EncoderKind = waveformEncoder
	case err == nil && typeOf(encoder) != typeOf(e.Own.Encoder()):
		s.EncoderKind = rowEncoder
	}
	return nil
}

func (s *stored) encoder(e *experiments.Experiment) (manifest.Encoder, error) {
	var like manifest.Encoder
	switch s.EncoderKind {
	case "":
		encoder := e.Own.Encoder()
		return encoder, settings(s.Encoder, encoder, "encoder")
	case waveformEncoder:
		like = task.Waveform{}
	case rowEncoder:
		row, err := s.row(e)
		if err != nil {
			return nil, err
		}
		features, _ := row.Features.(task.Features)
		like = features.Encoder
	}
	return decode(s.Encoder, like, "encoder")
}

// putClassifier stores a classifier's kind, and returns its weights.
func (s *stored) putClassifier(m models.Model) (weights []byte, err error) {
	if a := waveform.Unwrap(m); a != nil {
		s.Adapted, m = &adaptation{Seconds: a.Seconds, Shape: a.Shape}, a.Model
		if a.Transform != nil {
			if s.Adapted.Transform, err = json.Marshal(a.Transform); err != nil {
				return nil, err
			}
		}
	}
	var b bytes.Buffer
	switch m := m.(type) {
	case *neural.Network:
		s.Network, err = true, m.Save(&b)
	case *compact.Model:
		s.Kind, err = compactKind, m.Save(&b)
	case *minirocket.Model:
		s.Kind, err = miniRocketKind, m.Save(&b)
	case encoding.BinaryMarshaler:
		s.Kind = binaryKind
		return m.MarshalBinary()
	default:
		err = classic.Save(&b, m)
	}
	return b.Bytes(), err
}

func (s *stored) classifier(e *experiments.Experiment, weights []byte) (m models.Model, err error) {
	var like models.Model
	var transform waveform.Transform
	if s.Kind == binaryKind || s.Adapted != nil && s.Adapted.Transform != nil {
		row, err := s.row(e)
		if err != nil {
			return nil, err
		}
		if like = row.New(); waveform.Unwrap(like) != nil {
			like, transform = waveform.Unwrap(like).Model, waveform.Unwrap(like).Transform
		}
	}
	switch r := bytes.NewReader(weights); {
	case s.Network:
		m, err = neural.Load(r)
	case s.Kind == "":
		m, err = classic.Load(r)
	case s.Kind == compactKind:
		m, err = compact.Load(r)
	case s.Kind == miniRocketKind:
		m, err = minirocket.Load(r)
	default:
		u, ok := like.(encoding.BinaryUnmarshaler)
		if !ok {
			return nil, fmt.Errorf("this program cannot read a model of the kind %q: it needs a newer respbench, or the model's UnmarshalBinary", s.Kind)
		}
		m, err = like, u.UnmarshalBinary(weights)
	}
	if err != nil || s.Adapted == nil {
		return m, err
	}
	a := &waveform.Adapted{Model: m, Seconds: s.Adapted.Seconds, Shape: s.Adapted.Shape}
	if s.Adapted.Transform != nil {
		a.Transform, err = decode(s.Adapted.Transform, transform, "transform")
	}
	return a, err
}

func (s *stored) experiment() (*experiments.Experiment, error) {
	list, err := all.Experiments(s.Experiment)
	if err != nil || list[0].Own == nil {
		return nil, fmt.Errorf("the model is of the experiment %q, which this release cannot apply", s.Experiment)
	}
	return list[0], nil
}

// row finds the model's row among the experiment's.
func (s *stored) row(e *experiments.Experiment) (experiments.Row, error) {
	for _, data := range append(slices.Clone(e.Data), experiments.Manifest) {
		for _, t := range e.Tables(s.Profile, data) {
			for _, row := range t.Rows {
				if row.From != nil {
					row = row.From[0]
				}
				if row.Model == s.Model && row.Variant == s.Variant && row.New != nil {
					return row, nil
				}
			}
		}
	}
	return experiments.Row{}, fmt.Errorf("this program has no model %s in %s; use the one that saved it", strings.TrimSpace(s.Model+" "+s.Variant), s.Experiment)
}

func typeOf(v any) reflect.Type { return reflect.Indirect(reflect.ValueOf(v)).Type() }

// decode reads settings into a new value of like's type.
func decode[T any](text json.RawMessage, like T, what string) (T, error) {
	if any(like) == nil {
		return like, fmt.Errorf("the %s in %s is of a kind that this program does not have", what, descriptionFile)
	}
	v := reflect.New(typeOf(like)).Interface().(T)
	return v, settings(text, v, what)
}

func settings(text json.RawMessage, into any, what string) error {
	d := json.NewDecoder(bytes.NewReader(text))
	d.DisallowUnknownFields() // a setting that is passed over would change the inputs in silence
	if err := d.Decode(into); err != nil {
		return fmt.Errorf("the %s in %s is damaged, or of a newer release: %w", what, descriptionFile, err)
	}
	return nil
}
