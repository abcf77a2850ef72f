package plan

import (
	"context"
	"fmt"
	"time"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/models"
)

// This file is part of every cell's key: a change to its code retrains them all.

// train fits and tests the cell's model. What goes wrong in the model, a panic
// included, is recorded in the cell.
func (c *Cell) train(ctx context.Context) (record store.Cell) {
	record = c.Record
	defer func() {
		if p := recover(); p != nil {
			record = c.Record
			record.Error = fmt.Sprint("panic: ", p)
		}
	}()
	if err := c.fill(ctx, &record); err != nil {
		record = c.Record
		record.Error = err.Error()
	}
	return record
}

func (c *Cell) fill(ctx context.Context, record *store.Cell) error {
	model, w := c.request.New(), c.Input.windows
	start := time.Now()
	err := model.Fit(ctx, c.training())
	if err != nil {
		return err
	}
	record.TrainSeconds = time.Since(start).Seconds()
	if h, ok := model.(models.Historian); ok {
		history := h.History()
		record.History, record.Parameters = &history, history.Parameters
		record.TrainSeconds = max(record.TrainSeconds-history.CompileSeconds, 0)
	}
	if s, ok := model.(models.Sized); ok {
		record.Parameters = s.Parameters()
	}

	start = time.Now()
	if record.Test, err = c.predict(model, c.fold.Test); err != nil {
		return err
	}
	record.PredictSeconds = time.Since(start).Seconds()
	if c.request.Timed {
		if record.WindowSeconds, err = c.timeWindow(model); err != nil {
			return err
		}
	}
	if c.request.KeepValidation {
		p, err := c.predict(model, c.fold.Validation)
		if err != nil {
			return err
		}
		record.Validation = &p
	}
	if c.request.Illustrator != nil {
		test := &datasets.Windows{Classes: w.Classes, Shape: w.Shape, Items: c.items(c.fold.Test)}
		record.Pictures, err = c.request.Illustrator.Illustrate(model, test)
	}
	return err
}

// timeWindow predicts test windows again, now that all has been compiled.
func (c *Cell) timeWindow(model models.Model) (float64, error) {
	const enough = 256
	x := c.samples(c.fold.Test[:min(len(c.fold.Test), enough)]).X
	start := time.Now()
	_, err := model.Predict(x)
	return time.Since(start).Seconds() / float64(len(x)), err
}

func (c *Cell) training() models.Training {
	return models.Training{
		Shape: c.Input.Index.Shape, Classes: len(c.Input.Index.Classes), Seed: c.Record.Seed,
		Train: c.samples(c.fold.Train), Validation: c.samples(c.fold.Validation),
	}
}

func (c *Cell) items(windows []int) []datasets.Window {
	items := make([]datasets.Window, len(windows))
	for i, w := range windows {
		items[i] = c.Input.windows.Items[w]
	}
	return items
}

func (c *Cell) samples(windows []int) models.Samples {
	var s models.Samples
	group := map[string]int{}
	for _, item := range c.items(windows) {
		s.X = append(s.X, item.X)
		s.Y = append(s.Y, item.Class)
		if c.fold.BySubject {
			subject := c.Input.Index.Recordings[item.Recording].Subject
			if _, ok := group[subject]; !ok {
				group[subject] = len(group)
			}
			s.Groups = append(s.Groups, group[subject])
		}
	}
	return s
}

func (c *Cell) predict(model models.Model, windows []int) (store.Predictions, error) {
	probabilities, err := model.Predict(c.samples(windows).X)
	if err != nil {
		return store.Predictions{}, err
	}
	p := store.Predictions{Labels: c.Input.Index.Subset(windows), Probabilities: probabilities}
	return p, p.Check()
}
