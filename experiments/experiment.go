// Package experiments runs papers on one footing.
//
// Four things are independent: a data set (package datasets), a task (package
// task), a [Method] and a protocol (package split). A [Study] puts them together
// for one paper, and [Define] makes that an [Experiment], whose tables only
// describe rows. A [Runner] splits, trains, stores and scores. Its unit is the
// [Cell], one training and its test, and its unit of statistics is the subject.
package experiments

import (
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/internal/plan"
	"github.com/respbench/respbench/experiments/internal/store"
)

// Simulated names the data that every experiment makes for itself.
const Simulated = store.Simulated

// A Profile says how large a run is.
type Profile string

// The profiles.
const (
	Smoke Profile = "smoke" // the same path in seconds; its figures mean nothing
	Quick Profile = "quick" // narrower networks and less data, trained far enough to compare
	Full  Profile = "full"  // the papers' sizes, with a stated cap on steps
)

// ByProfile returns the value that belongs to p.
func ByProfile[T any](p Profile, smoke, quick, full T) T {
	switch p {
	case Smoke:
		return smoke
	case Full:
		return full
	}
	return quick
}

// An Experiment describes one paper.
type Experiment struct {
	Name     string
	Title    string
	Citation string
	Data     []string // Simulated, and the named data sets that it can use
	Paper    Split    // the split of the paper protocol

	// Tables lists the tables for a profile and one of Data, or Manifest. It is
	// called often, so it only describes.
	Tables func(profile Profile, data string) []Table

	// Stages follows one simulated recording from its raw signal to a model's
	// input. It may be nil.
	Stages func(seed uint64) ([]Stage, error)

	// Own lets it take manifests, and save models. [Define] sets it; it may be nil.
	Own *ManifestSupport

	definedIn string           // the package of its study, if it has one
	unsuited  map[string]error // why each named data set that is not among Data is not
	fault     error            // of its study, which keeps it from running on any data
	set       *manifest.Set    // the recordings that it has been carried over to, if any
	noPaper   bool             // its study has no paper's split, figures or claims
}

// The types in which cells and plots are stored.
type (
	// A Cell is the stored record of one training and its test. It keeps every test
	// window's subject, truth and probabilities; docs/running.md lists its fields.
	Cell = store.Cell

	// A CellName places a cell in the suite.
	CellName = store.CellName

	// Predictions are labelled windows with a model's probability for each class.
	Predictions = store.Predictions

	// An Illustrator draws what a fitted model has learned, by its method
	// Illustrate(fitted, test). Its value is its settings.
	Illustrator = plan.Illustrator
)

// ReadCell reads a cell's file, which is under cells/ in a result folder.
func ReadCell(path string) (*Cell, error) { return store.ReadCell(path) }

// FileName joins names with hyphens into one that is safe on any file system.
// It keeps the letters of every script.
func FileName(names ...string) string { return store.FileName(names...) }
