package experiments

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

// toySource gives each subject two recordings of each of two classes. A
// recording's level is its subject's own, plus Signal for the second class.
type toySource struct {
	Subjects int
	Signal   float64
}

const toySeconds = 20

func (s toySource) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, datasets.Simulated, 4*s.Subjects, func(i int) (datasets.Recording, error) {
		rng, class := seed.Rand(master, i), i%2
		level := seed.Rand(master, "subject", i/4).NormFloat64() + s.Signal*float64(class) + rng.NormFloat64()
		x := make([]float64, toySeconds)
		for k := range x {
			x[k] = level + 0.001*rng.NormFloat64()
		}
		return datasets.Recording{
			Name: fmt.Sprint("r", i), Subject: fmt.Sprint("s", i/4), Kind: []string{"fan", "person"}[class], SampleRate: 1,
			Channels: []datasets.Channel{{Name: "x", Samples: x}},
			Spans:    []datasets.Span{{End: toySeconds, Label: []string{"no", "yes"}[class]}},
		}, nil
	})
}

// toyFeatures cuts overlapping windows of 5 s. An input is the level, and for
// the spy the recording and the start.
type toyFeatures struct{ Shuffle bool }

func (f toyFeatures) Extract(d *datasets.Dataset, master uint64) (*datasets.Windows, error) {
	w := &datasets.Windows{Classes: []string{"no", "yes"}, Shape: []int{3}}
	for i, r := range d.Recordings {
		for _, s := range r.Spans[0].Cut(5, 1) {
			x := []float32{float32(s.Of(r.Channels[0].Samples, 1)[0]), float32(i), float32(s.Start)}
			w.Items = append(w.Items, datasets.Window{Recording: i, Start: s.Start, End: s.End, Class: i % 2, X: x})
		}
	}
	if f.Shuffle {
		seed.Rand(master).Shuffle(len(w.Items), func(i, j int) { w.Items[i].Class, w.Items[j].Class = w.Items[j].Class, w.Items[i].Class })
	}
	return w, nil
}

// A spy calls the class of the nearest training level, with a confidence drawn
// from its seed. It remembers what it was shown.
type spy struct {
	Fail, Panic, Unsettled bool
	Version                int

	training models.Training
	tested   [][]float32
}

// spies holds the fitted spies, and a function that each calls before it fits.
var spies struct {
	sync.Mutex
	fitted []*spy
	before func(ctx context.Context, fitted int) error
}

func (s *spy) Fit(ctx context.Context, t models.Training) error {
	spies.Lock()
	defer spies.Unlock()
	if spies.before != nil {
		if err := spies.before(ctx, len(spies.fitted)); err != nil {
			return err
		}
	}
	s.training, spies.fitted = t, append(spies.fitted, s)
	if s.Panic {
		panic("out of order")
	}
	if s.Fail {
		return errors.New("on purpose")
	}
	return t.Check()
}

func (s *spy) Predict(x [][]float32) ([][]float64, error) {
	if s.tested == nil {
		s.tested = x
	}
	rng := seed.Rand(s.training.Seed)
	p := make([][]float64, len(x))
	for i := range x {
		best, class := math.Inf(1), 0
		for k, known := range s.training.Train.X {
			if d := math.Abs(float64(known[0] - x[i][0])); d < best {
				best, class = d, s.training.Train.Y[k]
			}
		}
		p[i] = make([]float64, 2)
		p[i][1-class] = 0.4 * rng.Float64()
		p[i][class] = 1 - p[i][1-class]
	}
	return p, nil
}

func (s *spy) History() models.History { return models.History{Undertrained: s.Unsettled} }

// fitted returns the spies that were fitted since it was last called.
func fitted() []*spy {
	spies.Lock()
	defer spies.Unlock()
	list := spies.fitted
	spies.fitted = nil
	return list
}

func toyRow(variant string, s spy) Row {
	return Row{
		Model: "spy", Variant: variant, Source: toySource{12, 6}, Features: toyFeatures{},
		New: func() models.Model { copied := s; return &copied },
	}
}

func toy(tables ...Table) *Experiment {
	return &Experiment{
		Name: "toy", Data: []string{Simulated}, Paper: RandomSplit{Train: 0.6, Validation: 0.1},
		Tables: func(Profile, string) []Table { return tables },
	}
}

func toyOf(rows ...Row) *Experiment { return toy(Table{Name: "accuracy", Rows: rows}) }

func mustRun(t *testing.T, r Runner, s Selection, e *Experiment) []Result {
	t.Helper()
	if r.Out == "" {
		r.Out = t.TempDir()
	}
	fitted()
	results, err := r.Run(t.Context(), s, e)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

// figures spells out all of the results but their times.
func figures(results []Result) string {
	text := ""
	for _, r := range results {
		for _, s := range r.Scores {
			s.TrainSeconds = 0
			text += fmt.Sprintln(r.Heading, s)
		}
	}
	return text
}
