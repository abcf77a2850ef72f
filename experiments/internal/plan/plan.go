// Package plan turns requests for rows into cells, makes the windows that those
// need, and trains the cells that a result folder lacks.
//
// It knows no table. A [Queue] is filled with a [Request] for each row and
// protocol, and then trained.
package plan

import (
	"io"

	_ "github.com/respbench/respbench" // sets source.Module
	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/models"
)

// A Planner plans cells for one result folder. It keeps the inputs that it has
// made, so its other fields may change between runs. It is not for concurrent use.
type Planner struct {
	Folder   store.Folder
	Seed     uint64    // the master seed
	Fresh    bool      // train again even where a cell is stored
	Progress io.Writer // nil shows none
	Spent    Spent

	inputs map[string]*Input
}

// Spent is where a run's seconds went. Those of cells are summed over the jobs.
type Spent struct{ Simulating, Features, Compiling, Training float64 }

// Data says which data a row is on.
type Data struct {
	Experiment, Name string

	SeedName string // stands for Name in seeds, so that what a manifest is called moves no figure
	Dir      string // the data set's own folder
	Files    string // digest of the files that the source reads
}

// A Request asks for one model on one input, under one split.
type Request struct {
	Data           Data
	Model, Variant string
	Repeat         int
	Protocol       split.Protocol

	Source   datasets.Source
	Features datasets.Features
	New      func() models.Model
	Split    split.Split

	Fraction       float64 // share of the training set to use; 0 is all
	Validate       bool    // give the model a validation set
	KeepValidation bool    // store the predictions for that set too
	Timed          bool    // also measure the time to predict a window
	Illustrator    Illustrator
}

// An Illustrator draws what a fitted model has learned. Its value is its settings.
type Illustrator interface {
	Illustrate(fitted models.Model, test *datasets.Windows) ([]sketch.Picture, error)
}
