package waveform

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/respbench/respbench/models"
)

// A Rule tells a window's class by thresholds that come from physiology. Its value
// is its settings, which are saved with a model as JSON.
type Rule interface {
	// Class is given each channel's samples, and their rate in hertz.
	Class(channels [][]float64, rate float64) (int, error)
}

// ByRule returns a rule as a model for windows of so many seconds. It looks at no
// training window. It saves itself as an [encoding.BinaryMarshaler].
func ByRule(r Rule, seconds float64) models.Model { return &ruleModel{Rule: r, Seconds: seconds} }

type ruleModel struct {
	Rule    Rule    `json:"rule"`
	Seconds float64 `json:"seconds"`
	Shape   []int   `json:"shape"`
	Classes int     `json:"classes"`
}

func (r *ruleModel) Fit(_ context.Context, t models.Training) error {
	r.Shape, r.Classes = t.Shape, t.Classes
	return checkWaveforms(t)
}

func (r *ruleModel) Predict(x [][]float32) ([][]float64, error) {
	if err := checkInputs(x, r.Shape); err != nil {
		return nil, err
	}
	p := make([][]float64, len(x))
	for i := range x {
		class, err := r.Rule.Class(separate(x[i], r.Shape[1]), float64(r.Shape[0])/r.Seconds)
		if err != nil {
			return nil, fmt.Errorf("input %d: %w", i, err)
		}
		if class < 0 || class >= r.Classes {
			return nil, fmt.Errorf("the rule gave input %d the class %d of %d", i, class, r.Classes)
		}
		p[i] = make([]float64, r.Classes)
		p[i][class] = 1
	}
	return p, nil
}

func (r *ruleModel) MarshalBinary() ([]byte, error) { return json.Marshal(r) }

// UnmarshalBinary needs r to have a rule of the type that was saved.
func (r *ruleModel) UnmarshalBinary(text []byte) error {
	r.Rule = reflect.New(reflect.Indirect(reflect.ValueOf(r.Rule)).Type()).Interface().(Rule)
	if err := json.Unmarshal(text, r); err != nil {
		return err
	}
	if r.Rule == nil || !(r.Seconds > 0) || r.Classes < 2 || r.Classes > 1<<16 {
		return errors.New("the saved rule lacks its settings, its window or its classes")
	}
	return nil
}
