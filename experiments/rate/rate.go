// Package rate rebuilds Van et al.'s classifier of low, normal and high
// breathing rates from a continuous-wave radar.
//
// The radar's phase is band-passed and cut into segments. A segment's power
// spectrum, by STFT or CWT, goes to an SVM, a decision tree, KNN or a small
// network, and these are compared with picking the spectrum's peak.
// docs/rate.md lists where the paper is silent and what was chosen.
package rate

import (
	"fmt"
	"slices"
	"sort"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/internal/gauge"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// The classes, and the rates between them in breaths a minute. The paper rounds them to 0.2 and 0.33 Hz.
var (
	classes = []string{"low", "normal", "high"}
	borders = []float64{12, 20}
)

// Experiment returns the paper's experiment.
func Experiment() *experiments.Experiment {
	return experiments.Define(experiments.Info{
		Name:     "rate",
		Title:    "low, normal and high breathing rates from a CW radar",
		Citation: "Van et al., Self-Identification Respiratory Disorder Based on Continuous Wave Radar Sensor System, IEEE Access 7:40019, 2019",
		Paper:    split.RandomSplit{Train: 0.75},
		Steps:    steps,
	}, study)
}

// shortest is the length of the leaderboard's segments, in seconds.
const shortest = 15

// paperTask asks for the class of each of the paper's shortest segments. Its waveform
// is the filtered phase from which the paper takes its spectra, in radians.
var paperTask = task.Task{Classes: classes, Cutter: segments{}, Waveform: filtered(manifest.Phase, shortest), Rule: rule{}}

func study(p experiments.Profile, data experiments.Data) experiments.Study {
	c := classifiersAt(p)
	people := experiments.ByProfile(p, cohort{5, 120}, cohort{31, 300}, cohort{31, 300})
	if data.Name == datasets.Paired {
		return c.onPaced(people).Study(p, data)
	}
	tested := experiments.ByProfile(p, cohort{2, 30}, cohort{16, 45}, cohort{31, 90})
	best := input(shortest, cwt) // the paper found the CWT the better transform
	s := experiments.Study{
		Task: paperTask, Cohort: people, Tables: c.tables(p, data), Claims: claims(),
		Methods: []experiments.Method{on(c.svm, best, ""), on(c.gini, best, ""), on(c.knn, best, "")},
		Robustness: &experiments.Robustness{
			Method: on(c.svm, best, ""), Training: people, Tested: tested,
			TestedOn: fmt.Sprintf("tested on %d people, in sessions of %g s", tested.People, tested.Seconds),
			// The other carriers are the licence-free bands of CW radars.
			Radar: experiments.Radar{Distance: view.Distance, Carrier: device.Carrier, Carriers: []float64{2.4e9, 5.8e9, 24e9}, Mixer: true},
		},
	}
	if data.MarkedBreathing() {
		s.Source = task.Following{
			Traces: data.Source, Radar: radar{}, Stance: simulate.Sitting, Seconds: experiments.ByProfile(p, 240.0, 0, 0),
			BodyStream: "person", SceneStream: "session",
		}
		s.Tables = append(s.Tables, c.chestTable(p))
	}
	return s
}

// segments cuts each session into segments that do not overlap. A segment has its
// session's label or, where there is none, the class of the rate of its breath marks.
type segments struct {
	ByMarks bool // use the marks even where a session has a label
}

// Cut implements [task.Cutter].
func (s segments) Cut(d *datasets.Dataset, classes []string, seconds float64, _ uint64) (items []datasets.Window, _ error) {
	for i, r := range d.Recordings {
		sessions := r.Spans
		if sessions == nil {
			sessions = []datasets.Span{{End: r.Duration()}}
		}
		for _, session := range sessions {
			for _, span := range session.Cut(seconds, seconds) {
				class := slices.Index(classes, span.Label)
				if class < 0 || s.ByMarks {
					perMinute, ok := r.BreathRate(span)
					if class = classOf(perMinute); !ok {
						continue
					}
				}
				items = append(items, datasets.Window{Recording: i, Start: span.Start, End: span.End, Class: class})
			}
		}
	}
	return items, nil
}

// Portable implements [task.PortableCutter].
func (s segments) Portable() (task.Sliding, bool) { return task.Sliding{}, !s.ByMarks }

func classOf(perMinute float64) int {
	return sort.Search(len(borders), func(i int) bool { return perMinute < borders[i] })
}

// rule takes the class in which the strongest motion's rate lies.
type rule struct{}

func (rule) Class(channels [][]float64, rate float64) (int, error) {
	s, err := gauge.NewSpectrum(channels, rate)
	if err != nil {
		return 0, err
	}
	perMinute, err := s.Peak()
	return classOf(perMinute), err
}
