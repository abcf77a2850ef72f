package patterns

import (
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/models"
)

const (
	// The paper searches on 200 windows of each class, and trains on six in ten.
	searchPerClass = 200
	searchTraining = searchPerClass * 6 / 10

	// bytesPerWeight holds a weight, its gradient and Adam's two moments, as float32.
	bytesPerWeight = 16
)

// A budget bounds a search of one data set under one protocol.
type budget struct {
	draws   int     // combinations of each depth
	repeats int     // Algorithm 2's N
	seconds float64 // of one core for all trainings, by the trainer's estimate and without compiling
	mib     int     // for one network's state: weights, gradients and moments
}

// A search runs Algorithms 1 and 2 on combinations drawn from a grid.
type search struct {
	grid grid
	budget
	recipe   recipe
	source   datasets.Source
	features windows
}

// trainings counts Algorithm 1's and Algorithm 2's, whose first repeat is among the former.
func (s search) trainings() int { return s.draws * (s.grid.depths + s.repeats - 1) }

// fits reports whether a keeps to the memory, and to one training's share of the
// time. It reads no clock, so a search is the same on every machine.
func (s search) fits(a architecture) bool {
	network, shape, classes := s.recipe.cnn(a), []int{s.features.frames(), 1}, s.features.Classes
	weights, err := network.Parameters(shape, classes)
	return err == nil && weights*bytesPerWeight <= s.mib<<20 &&
		network.EstimateSeconds(shape, classes, searchTraining*classes) <= s.seconds/float64(s.trainings())
}

func (s search) rows(trials []trial) []experiments.Row {
	rows := make([]experiments.Row, len(trials))
	for i, t := range trials {
		rows[i] = experiments.Row{
			Model: "cnn", Variant: t.String(), Repeat: t.repeat, Source: s.source, Features: s.features,
			New: func() models.Model { return s.recipe.cnn(t.architecture) }, Validate: true,
		}
	}
	return rows
}

// An outcome is what a search tried and chose.
type outcome struct {
	candidates [][]architecture // by depth, from 1
	refused    int              // combinations that were drawn and did not fit
	means      []float64        // validation accuracy, by depth
	depth      int
	winners    []trial
}

// run draws the candidates and applies both algorithms to them.
func (s search) run(master uint64, evaluate evaluator) (o outcome, err error) {
	for depth := 1; depth <= s.grid.depths; depth++ {
		drawn, refused, err := s.grid.draw(depth, s.draws, s.fits, seed.Rand(master, "depth", depth))
		if err != nil {
			return o, err
		}
		o.candidates, o.refused = append(o.candidates, drawn), o.refused+refused
	}
	if o.depth, o.means, err = bestDepth(o.candidates, evaluate); err != nil {
		return o, err
	}
	o.winners, err = bestOfEachRepeat(o.candidates[o.depth-1], s.repeats, evaluate)
	return o, err
}

// String says how s falls short of the paper.
func (s search) String() string {
	return fmt.Sprintf("%d combinations drawn for each depth and %d repeats, within an estimated %g CPU-seconds of training in all and %d MiB of state a network; %v",
		s.draws, s.repeats, s.seconds, s.mib, s.recipe)
}
