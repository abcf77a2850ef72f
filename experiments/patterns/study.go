package patterns

import (
	"fmt"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
)

// A study is the experiment at one size, on one data set.
type study struct {
	source   datasets.Source
	features windows
	cnn, mlp recipe
	search   search
}

// paperDropout drops what the paper's "ratio" of 0.6 does not keep.
const paperDropout = 0.4

func newStudy(p experiments.Profile, data string) study {
	s := study{
		source:   experiments.ByProfile(p, cohort{People: 4, Minutes: 3}, cohort{10, 10}, cohort{10, 10}),
		features: windows{Classes: len(classNames), Seconds: paperSeconds, Takes: 2, PerTake: experiments.ByProfile(p, 3, 25, 25)},
		cnn: experiments.ByProfile(p,
			recipe{filterDivisor: 32, denseDivisor: 128, dropout: paperDropout, rate: 1e-3, steps: 10},
			recipe{filterDivisor: 8, denseDivisor: 16, dropout: paperDropout, rate: 1e-3, steps: 2400},
			recipe{filterDivisor: 1, denseDivisor: 1, dropout: paperDropout, rate: 1e-4, steps: 4000}),
		mlp: recipe{rate: 1e-3, steps: experiments.ByProfile(p, 10, 4000, 6000)},
	}
	if data == datasets.Marsh {
		s.source, s.features.Classes = marsh{Limit: experiments.ByProfile(p, 4, 0, 0)}, rateClasses
	}

	s.search = search{grid: table2, recipe: s.cnn, source: s.source, features: s.features}
	s.search.features.PerClass = searchPerClass
	s.search.budget = experiments.ByProfile(p,
		budget{draws: 1, repeats: 2, seconds: 1, mib: 1},
		budget{draws: 5, repeats: 4, seconds: 60, mib: 2},
		budget{draws: 6, repeats: 10, seconds: 7200, mib: 512})
	s.search.recipe.steps = experiments.ByProfile(p, 10, 1500, 900)
	if p == experiments.Quick {
		s.search.recipe.filterDivisor, s.search.recipe.denseDivisor = 16, 32
	}
	return s
}

// String says how r falls short of the paper.
func (r recipe) String() string {
	text := fmt.Sprintf("cnn trained for %d steps, not 40 epochs", r.steps)
	if r.filterDivisor > 1 {
		text += fmt.Sprintf(", with 1/%d of the filters and 1/%d of the dense units", r.filterDivisor, r.denseDivisor)
	}
	return text
}

// String says how s falls short of the paper.
func (s search) String() string {
	return fmt.Sprintf("%d combinations drawn for each depth and %d repeats, within an estimated %g CPU-seconds in all and %d MiB a network; %v",
		s.draws, s.repeats, s.seconds, s.mib, s.recipe)
}
