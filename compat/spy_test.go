package compat

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
)

// A spy is a model that keeps what the harness gave it. Its history holds only a
// number, by which the spies behind a score are found again.
type spy struct {
	Model models.Model // if nil, the spy guesses from its seed

	number  int
	seed    uint64
	classes int
	labels  string // a digest of the classes and groups on the training and the validation side
	values  uint32 // a checksum of those sides' inputs
}

var (
	spies    sync.Map // the fitted ones, by number
	spyCount atomic.Int64
)

func (s *spy) Fit(ctx context.Context, t models.Training) error {
	s.number, s.seed, s.classes = int(spyCount.Add(1)), t.Seed, t.Classes
	s.labels = digest(t.Train.Y, t.Train.Groups, t.Validation.Y, t.Validation.Groups)
	for _, x := range slices.Concat(t.Train.X, t.Validation.X) {
		for _, v := range x {
			s.values = (s.values ^ math.Float32bits(v)) * 16777619 // FNV-1a, a word at a time
		}
	}
	kept := *s
	kept.Model = nil
	spies.Store(s.number, kept)
	if s.Model == nil {
		return nil
	}
	return s.Model.Fit(ctx, t)
}

func (s *spy) Predict(x [][]float32) ([][]float64, error) {
	if s.Model != nil {
		return s.Model.Predict(x)
	}
	rng, guesses := rand.New(rand.NewPCG(s.seed, 0)), make([][]float64, len(x))
	for i := range guesses {
		guesses[i] = make([]float64, s.classes)
		guesses[i][rng.Uint64()%uint64(s.classes)] = 1
	}
	return guesses, nil
}

func (s *spy) History() models.History { return models.History{Steps: s.number} }

// spiesOf returns the spies of a score's cells, in the order of members and folds.
func spiesOf(score experiments.Score) (list []spy) {
	for _, h := range score.Histories {
		if s, ok := spies.Load(h.Steps); ok {
			list = append(list, s.(spy))
		}
	}
	return list
}

// guessing puts a guess in the place of a row's model.
func guessing(row *experiments.Row) {
	row.New, row.Illustrator = func() models.Model { return new(spy) }, nil
}

// guessingForNetworks spies on a row's model, or guesses in its place if it would have to be compiled.
func guessingForNetworks(row *experiments.Row) {
	build := row.New
	if _, network := build().(models.Accelerated); network {
		guessing(row)
		return
	}
	row.New = func() models.Model { return &spy{Model: build()} }
}

// changeRows returns rows with change applied to each that has a model, members included.
func changeRows(rows []experiments.Row, change func(*experiments.Row)) []experiments.Row {
	rows = slices.Clone(rows)
	for i := range rows {
		if row := &rows[i]; row.From != nil {
			row.From = changeRows(row.From, change)
		} else if row.Findings == nil {
			change(row)
		}
	}
	return rows
}

// changeTable applies change to a table's rows, and to those that its search tries and finds.
func changeTable(t *experiments.Table, change func(*experiments.Row)) {
	t.Rows = changeRows(t.Rows, change)
	if s := t.Search; s != nil {
		t.Search = &experiments.Search{Model: s.Model, Run: func(seed uint64, try func([]experiments.Row) ([]float64, error)) ([]experiments.Row, error) {
			rows, err := s.Run(seed, func(rows []experiments.Row) ([]float64, error) { return try(changeRows(rows, change)) })
			return changeRows(rows, change), err
		}}
	}
}
