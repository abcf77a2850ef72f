package task

import (
	"context"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/simulate"
)

// A Movable is a simulated source that is no [Cohort], and can be made in any world.
type Movable interface {
	In(w simulate.World) datasets.Source
}

// InWorld returns the source as it is in a world. ok is false if the source is
// neither a [Cohort] nor a [Movable]; it is then returned as it is.
func InWorld(s datasets.Source, w simulate.World) (moved datasets.Source, ok bool) {
	switch s := s.(type) {
	case Movable:
		return s.In(w), true
	case Cohort:
		return cohortIn{s, w}, true
	}
	return s, false
}

type cohortIn struct {
	Cohort Cohort
	World  simulate.World
}

// Load implements [datasets.Source].
func (c cohortIn) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return c.Cohort.Under(ctx, Condition{World: c.World}, master)
}
