// Package motion rebuilds Jugović et al.'s detection of turns and coughs in bed:
// two FMCW radars, a range bin chosen by magnitude-phase coherency, and a
// one-dimensional CNN on that bin's unwrapped phase.
//
// The paper's recordings are not public, so the cohort is simulated.
// docs/motion.md lists what the paper leaves open and what was chosen.
package motion

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// The classes, which are also the labels of a recording's spans.
const (
	resting  = "resting"
	movement = "movement"
	cough    = "cough"
)

var classes = []string{resting, movement, cough}

// Experiment returns the description of the paper. Its own split is by subject,
// in five folds, so both protocols have the same cells.
func Experiment() *experiments.Experiment {
	return experiments.Define(experiments.Info{
		Name:  "motion",
		Title: "Rest, movement and cough from FMCW radar",
		Citation: "L. Jugović, I. Vajs, M. Badža Atanasijević, M. Stojanović and M. M. Janković, " +
			"Convolutional Neural Network Model in Human Motion Detection Based on FMCW Radar Signals",
		Steps: steps,
	}, study)
}

// atRest names, for each real radar's data set, the kinds of recording in which people were told to rest.
var atRest = map[string][]string{datasets.TRCCBP: {"rest"}, datasets.Parralejo: {"lying-rest", "sitting-rest"}}

// study has three classes from radar 1 as its task.
func study(p experiments.Profile, data experiments.Data) experiments.Study {
	d := paperDesign(p, data, tableIII[0])
	people, tested := experiments.ByProfile(p, 3, 10, 10), experiments.ByProfile(p, beneath{1, true}, beneath{8, true}, beneath{20, false})
	if kinds := atRest[data.Name]; kinds != nil {
		m := d.method()
		m.Variant = ""
		return experiments.RealRadarTest{
			Task: d.task(), Training: beneath{People: people}, Methods: []experiments.Method{m}, Reduced: "cnn as in the accuracy table",
			Question: "people at rest, so that each error is a false alarm", Kinds: kinds,
			Cutter: task.Mapped{Labels: [][]string{{datasets.LabelBreathing}}, Hop: d.hop()},
		}.Study(p, data)
	}
	testedOn := fmt.Sprintf("tested on %d people", tested.People)
	if tested.Brief {
		testedOn += fmt.Sprintf(", who rest for at most %d s at a time and cough %d times", briefRest, briefCoughs)
	}
	return experiments.Study{
		Task: d.task(), Cohort: cohort{people}, Tables: tables(p, data), Claims: claims(),
		Methods: []experiments.Method{d.method()}, Reduced: "motion-cnn as in the accuracy table",
		Robustness: &experiments.Robustness{
			Method: d.method(), Reduced: "cnn as in the accuracy table", Training: beneath{People: people}, Tested: tested, TestedOn: testedOn,
			// The other carriers are the licence-free bands of FMCW radars.
			Radar: experiments.Radar{
				Distance: underBed.view().Distance, Carrier: simulate.AWR1843().StartFrequency, Carriers: []float64{24e9, 60e9, 122e9}, Mixer: true,
			},
		},
	}
}

// claims are in accuracy, by which the paper ranks its results.
func claims() []experiments.Claim {
	side := func(name string, keep func(result) bool) experiments.Side {
		var rows []string
		for _, r := range tableIII {
			if keep(r) {
				rows = append(rows, "cnn "+r.name())
			}
		}
		return experiments.Mean(name, rows...)
	}
	of := func(n int) experiments.Side {
		return side(fmt.Sprint(n, " classes"), func(r result) bool { return r.classes == n })
	}
	from := func(name string, used radar) experiments.Side {
		return side(name, func(r result) bool { return r.radar == used })
	}
	under := from("under the bed", underBed)
	return []experiments.Claim{
		{
			Name: "two-classes-beat-three", Text: "Two classes are easier than three", Source: "Table III",
			Table: experiments.AccuracyTable, Metric: experiments.Accuracy, Parts: experiments.Beats(0, of(2), of(3)),
		},
		{
			Name: "under-bed-beats-side-and-both", Text: "Under the bed beats the side, and both radars", Source: "sections III and IV",
			Table: experiments.AccuracyTable, Metric: experiments.Accuracy,
			Parts:      slices.Concat(experiments.Beats(0, under, from("the side", bedside)), experiments.Beats(0, under, from("both", both))),
			Untestable: "the simulator's own settings decide which radar has the better view",
		},
	}
}
