package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/internal/source"
	"github.com/respbench/respbench/models"
)

// A Cell is a training and its test that is planned, and may or may not be stored.
type Cell struct {
	Record   store.Cell // without its results
	File     string     // within the result folder
	Input    *Input
	Packages []string // whose code decides the cell
	Seconds  float64  // estimated, on one core

	request Request
	fold    split.Fold
}

// leastSeconds is the estimate for a model that gives none.
const leastSeconds = 0.05

// cells plans a request's cells, one a fold. The input's index must be known.
func (p *Planner) cells(r Request, in *Input) ([]*Cell, error) {
	folds, err := p.Folds(r, &in.Index.Labels)
	if err != nil {
		return nil, err
	}
	model, backend := r.New(), "go"
	if a, ok := model.(models.Accelerated); ok {
		if backend, err = a.Backend(); err != nil {
			return nil, err
		}
	}
	var cells []*Cell
	for _, f := range folds {
		c := &Cell{Input: in, request: r, fold: f}
		settings := source.Describe(model)
		if r.Illustrator != nil {
			settings, r.Illustrator = source.Describe(model, r.Illustrator), nil // only the first fold is drawn
		}
		if e, ok := model.(models.Estimator); ok {
			c.Seconds = e.EstimateSeconds(in.Index.Shape, len(in.Index.Classes), len(f.Train))
		}
		c.Seconds, c.Packages = cmp.Or(c.Seconds, leastSeconds), slices.Concat(settings.Packages, in.settings.Packages)
		c.Record = store.Cell{
			Format: store.Format,
			CellName: store.CellName{
				Experiment: r.Data.Experiment, Data: r.Data.Name, Model: r.Model, Variant: r.Variant, Protocol: r.Protocol, Fold: f.Name, Repeat: r.Repeat,
			},
			MasterSeed: p.Seed, Seed: p.modelSeed(r, f.Name), DataDigest: in.Index.Digest, Provenance: in.Index.Provenance,
			Input: in.settings.Text, Settings: settings.Text, Versions: source.Module.Versions(), Backend: backend, TrainWindows: len(f.Train),
		}
		c.Record.Key = store.Digest(c.Record.Seed, in.Index.Digest, f.Train, f.Validation, f.Test, f.BySubject, r.KeepValidation, r.Timed,
			settings.Text, source.Module.Digest(settings.Packages...), source.Module.FileDigest("experiments/internal/plan/train.go"), backend)
		c.File = c.Record.File()
		cells = append(cells, c)
	}
	return cells, nil
}

// modelSeed spells out the names itself, since a change to this text would move every figure.
func (p *Planner) modelSeed(r Request, fold string) uint64 {
	text := fmt.Sprintf("%s %s %s %s %s fold-%s", r.Data.Experiment, r.Data.SeedName, r.Model, r.Variant, r.Protocol, fold)
	if r.Repeat != 0 {
		text += fmt.Sprintf(" repeat-%d", r.Repeat)
	}
	return seed.Derive(p.Seed, "cell", strings.Join(strings.Fields(text), " "))
}

// Folds splits a request's windows. Its random streams are named without the
// model, the variant or the table, so that all of them see the same folds.
func (p *Planner) Folds(r Request, l *split.Labels) ([]split.Fold, error) {
	switch {
	case !(r.Fraction >= 0 && r.Fraction <= 1):
		return nil, fmt.Errorf("a fraction of %v is not between 0 and 1", r.Fraction)
	case r.Split == nil:
		return nil, fmt.Errorf("the experiment names no split for the %s protocol", r.Protocol)
	}
	all, err := r.Split.Folds(l, r.Validate, seed.Rand(p.Seed, "split", r.Data.Experiment, r.Data.SeedName))
	if err != nil {
		return nil, err
	}
	var folds []split.Fold
	for _, f := range all {
		if len(f.Test) == 0 {
			continue // its subjects have no window of this kind
		}
		if err := f.Check(l, r.Validate); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(folds, func(other split.Fold) bool { return other.Name == f.Name }) {
			return nil, fmt.Errorf("the split has two folds named %q", f.Name)
		}
		if r.Fraction > 0 {
			f.Thin(l, r.Fraction, seed.Rand(p.Seed, "fraction", r.Data.Experiment, r.Data.SeedName, f.Name))
		}
		folds = append(folds, f)
	}
	if len(folds) == 0 {
		return nil, errors.New("the split leaves no window to test on")
	}
	return folds, nil
}

// Final fits a request's model to all of its input, which must have been built.
// bySubject keeps subjects together in the model's own cross-validation.
func (p *Planner) Final(ctx context.Context, r Request, in *Input, bySubject bool) (models.Model, error) {
	own := seed.Derive(p.Seed, "whole", r.Data.Experiment, r.Data.SeedName, r.Model, r.Variant)
	c := Cell{Record: store.Cell{Seed: own}, Input: in, fold: split.Final(&in.Index.Labels, r.Validate, seed.Rand(own, "validation"))}
	c.fold.BySubject = bySubject
	model := r.New()
	return model, model.Fit(ctx, c.training())
}
