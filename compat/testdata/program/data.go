package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/simulate"
)

var classes = []string{"steady", "cheyne-stokes"}

// A cohort is people who each breathe steadily, and then wax and wane.
type cohort struct {
	People  int
	Seconds float64 // of each class
}

func (c cohort) Load(ctx context.Context, _ string, seed uint64) (*datasets.Dataset, error) {
	return datasets.Generate(ctx, datasets.Simulated, c.People, func(i int) (datasets.Recording, error) {
		name, rng := fmt.Sprint("person-", i), rand.New(rand.NewPCG(seed, uint64(i)))
		r := datasets.Recording{Name: name, Subject: name, SampleRate: 10, Spans: []datasets.Span{
			{End: c.Seconds, Label: classes[0]},
			{Start: c.Seconds, End: 2 * c.Seconds, Label: classes[1]},
		}}
		person, err := simulate.Adults().Draw(rng)
		if err != nil {
			return r, err
		}
		motion, err := person.Perform(simulate.Script{Episodes: []simulate.Episode{
			simulate.Breathe{Duration: c.Seconds},
			simulate.CheyneStokes{Duration: c.Seconds},
		}}, r.SampleRate, rng)
		if err != nil {
			return r, err
		}
		r.Channels = []datasets.Channel{{Name: "chest", Samples: motion.Chest}}
		return r, nil
	})
}
