// Package patterns rebuilds Kim, Geem and Han (2019): a UWB radar 20 cm from the
// chest, and a one-dimensional convolutional network that tells eupnea,
// bradypnea, tachypnea, apnea and motion apart in windows of 10 s.
//
// docs/patterns.md lists what the paper leaves open, and what was chosen.
package patterns

import (
	"fmt"
	"slices"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/simulate"
)

// Experiment returns the paper's experiment.
func Experiment() *experiments.Experiment {
	return experiments.Define(experiments.Info{
		Name:  "patterns",
		Title: "five patterns of breathing and motion from a UWB radar",
		Citation: "Kim, Geem and Han, A Novel Human Respiration Pattern Recognition " +
			"Using Signals of Ultra-Wideband Radar Sensor, 2019",
		Paper: split.RandomSplit{Train: 0.6, ValidateOnTest: true},
		Steps: steps,
	}, study)
}

func study(p experiments.Profile, data experiments.Data) experiments.Study {
	d := paperDesign(p)
	people := experiments.ByProfile(p, cohort{People: 4, Minutes: 3}, cohort{10, 10}, cohort{10, 10})
	tested := experiments.ByProfile(p, cohort{3, 1}, cohort{16, 1}, cohort{30, 5})
	s := experiments.Study{
		Cohort: people, Methods: d.methods(), Reduced: "patterns-" + d.cnn.String(), Claims: claims(p),
		Robustness: &experiments.Robustness{
			Method: d.network(), Reduced: d.cnn.String(), Training: people, Tested: tested,
			TestedOn: fmt.Sprintf("tested on %d people, with %d min of each pattern", tested.People, tested.Minutes),
			// The other carriers lie in the UWB band, from 3.1 to 10.6 GHz.
			Radar: experiments.Radar{Distance: distance, Carrier: simulate.SBandUWB().Carrier, Carriers: []float64{4.5e9, 6.5e9, 8.7e9}},
		},
	}
	if data.MarkedBreathing() { // which has only the three rates
		followed := task.Following{Traces: data.Source, Radar: radar{}, Stance: simulate.Lying, BodyStream: "body", SceneStream: "scene"}
		if p == experiments.Smoke {
			followed.Recordings = len(data.Compared) + 2 // those come first, and are not tested on
			s.Robustness.Real, followed.Recordings = followed, 4
		}
		s.Source, d.classes = followed, classNames[:rateClasses]
	}
	s.Task, s.Tables = d.task(), d.tables(p, data)
	return s
}

// A design is the paper's path from recordings to networks, at one size. Rows are changes to it.
type design struct {
	classes  []string
	cutter   takes
	encoder  encoder
	cnn, mlp recipe
}

const (
	paperDropout = 0.4 // what the paper's "ratio" of 0.6 does not keep

	// The paper's 40 epochs in batches of 10, on its 1,500 windows and on its search's 600.
	paperSteps       = 40 * 1500 / batch
	paperSearchSteps = 40 * 600 / batch
)

func paperDesign(p experiments.Profile) design {
	return design{
		classes: classNames,
		cutter:  takes{Takes: 2, PerTake: experiments.ByProfile(p, 3, 25, 25)},
		encoder: encoder{Seconds: paperSeconds, Form: plainForm},
		cnn: experiments.ByProfile(p,
			recipe{filterDivisor: 32, denseDivisor: 128, dropout: paperDropout, rate: 1e-3, steps: 10},
			recipe{filterDivisor: 8, denseDivisor: 16, dropout: paperDropout, rate: 1e-3, steps: 2000},
			recipe{filterDivisor: 1, denseDivisor: 1, dropout: paperDropout, rate: 1e-4, steps: paperSteps}),
		mlp: recipe{rate: 3e-4, steps: experiments.ByProfile(p, 10, 4000, paperSteps)},
	}
}

// task needs no waveform of its own, since the paper's input is one.
func (d design) task() task.Task {
	return task.Task{Classes: d.classes, Cutter: d.cutter, Waveform: d.encoder, Rule: rule{len(d.classes)}}
}

func claims(profile experiments.Profile) []experiments.Claim {
	claim := func(name, text, source, table string, parts ...[]experiments.Part) experiments.Claim {
		return experiments.Claim{Name: name, Text: text, Source: source, Table: table, Metric: experiments.Accuracy, Parts: slices.Concat(parts...)}
	}
	beats := func(rows ...string) []experiments.Part {
		var chain []experiments.Side
		for _, row := range rows {
			chain = append(chain, experiments.Mean(row))
		}
		return experiments.Beats(0, chain...)
	}
	list := []experiments.Claim{
		claim("cnn-beats-the-rest", "The CNN beats MLP, SVM and LDA", "section 4.3", experiments.AccuracyTable, beats("cnn", "mlp"), beats("cnn", "svm"), beats("cnn", "lda")),
		claim("cnn-mlp-svm-lda", "CNN > MLP > SVM > LDA", "section 4.3", experiments.AccuracyTable, beats("cnn", "mlp", "svm", "lda")),
		claim("depth-3-2-1", "Depth 3 > 2 > 1", "section 3.2", "layers", beats("cnn", "cnn depth-2", "cnn depth-1")),
	}
	if profile != experiments.Smoke {
		list = append(list,
			claim("kernels-21-to-29-are-best", "Kernel sizes of 21–29 beat smaller and larger ones", "Table 5", "layers",
				beats("cnn", "cnn kernels-5-13"), beats("cnn", "cnn kernels-33-41")))
	}
	return list
}
