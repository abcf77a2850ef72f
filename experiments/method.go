package experiments

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/compact"
	"github.com/respbench/respbench/models/minirocket"
	"github.com/respbench/respbench/models/waveform"
)

// A Method is a way to classify a task's windows: an encoder and a model.
type Method struct {
	Name    string // in lower case, as in the paper: "cnn", "svm"
	Variant string // tells a model's rows apart: no spaces, slashes or equals signs

	Encoder task.Encoder // nil takes the task's waveform

	// Transform, if set, turns each waveform into the model's input. PerClass, if
	// positive, trains on equally many waveforms of each class, and at most so many.
	Transform waveform.Transform
	PerClass  int

	New      func() models.Model // returns an unfitted model
	Validate bool                // the model needs a validation set, which takes a fifth of the subjects

	FixedClasses bool               // it is a rule that holds for the task's own classes alone
	Published    map[Metric]float64 // the paper's figures, shares as 0–1

	// These matter to a method that runs on every task.
	Suits   func(task.Task) error // says why it cannot take a task; nil takes all
	Least   Profile               // the smallest profile that has it; empty is Smoke
	Reduced string                // how it falls short of its full size
}

// On returns the row of the method on a task.
func (m Method) On(t task.Task) Row {
	row := Row{
		Model: m.Name, Variant: m.Variant, Features: t.Features(m.Encoder), New: m.New,
		Validate: m.Validate, FixedClasses: m.FixedClasses, Published: m.Published,
	}
	if m.Transform != nil || m.PerClass > 0 {
		row.New = func() models.Model { return waveform.Adapt(m.New(), m.Transform, t.Seconds(), m.PerClass) }
	}
	return row
}

var registry struct {
	sync.Mutex
	added     []Method
	crossTask []func(Profile) []Method
}

// AddMethod adds a method to every task that it suits: to its leaderboard, and to
// the tables that have the [Baselines], such as robustness. The method is given
// each window's waveform, of shape {length, 1} or, for I and Q, {length, 2}.
func AddMethod(m Method) error {
	if err := checkName("a method", m.Name); err != nil {
		return err
	}
	switch taken := slices.Concat([]Method{{Name: ruleName}}, baselines(Full), CrossTask(Full)); {
	case m.New == nil || m.New() == nil:
		return fmt.Errorf("the method %s has no New that returns a model", m.Name)
	case !slices.Contains([]Profile{"", Smoke, Quick, Full}, m.Least):
		return fmt.Errorf("the method %s: %w", m.Name, &ChoiceError{"profile", string(m.Least), []string{string(Smoke), string(Quick), string(Full)}})
	case m.Encoder != nil:
		return fmt.Errorf("the method %s has an Encoder, which ties it to one task; give it a Transform of the waveform", m.Name)
	case slices.ContainsFunc(taken, func(other Method) bool { return strings.EqualFold(other.Name, m.Name) }):
		return fmt.Errorf("there is already a method named %s", m.Name)
	}
	registry.Lock()
	defer registry.Unlock()
	registry.added = append(registry.added, m)
	return nil
}

// AddCrossTask adds a paper's methods to the leaderboards of the other tasks. On
// their native task, the rows on the paper's own input stand in for them. Package
// all adds those of the suite's papers.
func AddCrossTask(methods func(Profile) []Method) {
	registry.Lock()
	defer registry.Unlock()
	registry.crossTask = append(registry.crossTask, methods)
}

// CrossTask returns the methods that [AddCrossTask] has added, at a profile's size.
func CrossTask(p Profile) (methods []Method) {
	registry.Lock()
	papers := slices.Clone(registry.crossTask)
	registry.Unlock()
	for _, paper := range papers {
		methods = append(methods, paper(p)...)
	}
	return methods
}

// RunsAt reports whether the profile is large enough to have the method.
func (m Method) RunsAt(p Profile) bool {
	size := func(p Profile) int { return ByProfile(p, 0, 1, 2) }
	return size(p) >= size(cmp.Or(m.Least, Smoke))
}

// baselines returns the methods that belong to no paper: the suite's, and then the added ones.
func baselines(p Profile) []Method {
	const fullSteps = 500
	features, steps := ByProfile(p, 84, 1680, minirocket.DefaultFeatures), ByProfile(p, 10, fullSteps, fullSteps)
	list := []Method{
		{Name: "minirocket", New: func() models.Model { return &minirocket.Model{Features: features} }},
		{Name: "compact", New: func() models.Model { return &compact.Model{Steps: steps} }},
	}
	if p != Full {
		list[0].Reduced = fmt.Sprintf("minirocket has %d features in place of %d", features, minirocket.DefaultFeatures)
	}
	if steps < fullSteps {
		list[1].Reduced = fmt.Sprintf("compact takes %d steps in place of %d", steps, fullSteps)
	}
	registry.Lock()
	defer registry.Unlock()
	return append(list, registry.added...)
}
