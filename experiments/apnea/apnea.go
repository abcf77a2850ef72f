// Package apnea rebuilds Alekhin, Anishchenko and Zhuravlev's classifier of
// obstructive apnea, central apnea and calm sleep.
//
// A fragment of 12.8 s from an abdominal belt becomes the quadratures of an
// ideal radar. The magnitudes of their Haar details are the 16 inputs of a
// perceptron with one hidden layer. See docs/apnea.md.
package apnea

import (
	"fmt"
	"math"
	"slices"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/split"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
)

// The paper's sizes.
const (
	beltRate        = 250 // hertz
	sampleRate      = 10  // hertz, after downsampling
	fragmentSamples = 128
	fragmentSeconds = float64(fragmentSamples) / sampleRate
	patternsInClass = 80
	hiddenUnits     = 15
)

var (
	threeClasses = []string{datasets.LabelObstructive, datasets.LabelCentral, datasets.LabelCalm}
	twoClasses   = []string{datasets.LabelNormal, datasets.LabelApnea}
)

// Experiment returns the paper's description.
func Experiment() *experiments.Experiment {
	return experiments.Define(experiments.Info{
		Name:  "apnea",
		Title: "sleep apnea from Haar wavelets and a perceptron",
		Citation: "M. D. Alekhin, L. N. Anishchenko and A. V. Zhuravlev, " +
			"Artificial neural networks and wavelet analysis in bio-radiolocation signal breathing patterns classification",
		Paper: split.RandomSplit{Train: 90.0 / 240, Validation: 30.0 / 240},
		Steps: steps,
	}, study)
}

func study(p experiments.Profile, data experiments.Data) experiments.Study {
	d, sleepers := paperDesign(p), experiments.ByProfile(p, cohort{5, 4}, cohort{16, 15}, cohort{16, 15})
	tested := experiments.ByProfile(p, idealRadar{2, 2}, idealRadar{16, 6}, idealRadar{40, 15})
	all := d.with(everyPattern)
	// The margin is the 95% interval of 111 right in 120.
	claim := experiments.Claim{
		Name: "three-classes-about-92.5", Text: "16 Haar values separate 3 classes at 92.5 ± 5%", Source: "Table I",
		Table: experiments.AccuracyTable, Metric: experiments.Accuracy, Parts: experiments.About(0.925, 0.05, experiments.Mean("mlp")),
	}
	s := experiments.Study{
		Cohort: sleepers, Methods: []experiments.Method{all.method("all-patterns")}, Reduced: "apnea-mlp: " + d.capped(),
		Robustness: &experiments.Robustness{
			// The recording's own I and Q stand in for equation 2 on each fragment.
			Method: all.with(func(d *design) { d.encoder.Signal = fromRadar }).method(""), Reduced: "mlp: " + d.capped(),
			Training: idealRadar(sleepers), Tested: tested,
			TestedOn: fmt.Sprintf("tested on %d sleepers, with %d fragments of each class", tested.Sleepers, tested.Rounds),
			// The other carriers are the licence-free bands of CW radars.
			Radar: experiments.Radar{Distance: distance, Carrier: carrier, Carriers: []float64{2.4e9, 5.8e9, 24e9}, Mixer: true},
		},
	}
	switch data.Name { // each of these databases places its labels in a way of its own
	case datasets.SLPDB:
		s.Source, s.Robustness = slpdb{}, nil
	case datasets.ApneaECG:
		s.Source, s.Cohort, s.Robustness.Method = apneaECG{}, likeApneaECG(sleepers), all.method("")
		d.classes, claim.Untestable = twoClasses, "Apnea-ECG has two classes, not three"
		// The same instants are also asked about with half a minute on either side.
		s.MoreTasks = []task.Task{{Classes: twoClasses, Cutter: fragments{}, Waveform: beltWaveform(60, 5), Rule: minuteRule{}}}
	}
	s.Task, s.Tables, s.Claims = d.with(everyPattern).task(), d.tables(p, data), []experiments.Claim{claim}
	return s
}

// beltWaveform is the belt in millimetres. The paper's I and Q are those of an ideal radar, so they hold just this.
func beltWaveform(seconds, rate float64) task.Waveform {
	return task.Waveform{Seconds: seconds, Channels: []string{manifest.Displacement}, Rate: rate, Gain: 1000, SensorRate: sampleRate}
}

// fragments takes each of a recording's spans, which are 12.8 s long, as the paper's
// "pattern". A longer window has the same centre.
type fragments struct {
	PerClass int // patterns drawn at random for each class; 0 keeps all, unbalanced
	Draw     int // tells draws of the patterns apart
}

// Cut implements [task.Cutter].
func (f fragments) Cut(d *datasets.Dataset, classes []string, seconds float64, master uint64) (items []datasets.Window, _ error) {
	for i, r := range d.Recordings {
		for _, s := range r.Spans {
			if centre := (s.Start + s.End) / 2; seconds != fragmentSeconds {
				s.Start, s.End = centre-seconds/2, centre+seconds/2
			}
			if class := slices.Index(classes, s.Label); class >= 0 {
				items = append(items, datasets.Window{Recording: i, Start: s.Start, End: s.End, Class: class})
			}
		}
	}
	if class, lacking := task.Lacking(items, classes); lacking {
		return nil, fmt.Errorf("none of the %d recordings has a fragment labelled %s", len(d.Recordings), class)
	}
	if f.PerClass > 0 {
		items = task.Balance(items, classes, f.PerClass, seed.Rand(master, "patterns", f.Draw))
	}
	return items, nil
}

// Portable implements [task.PortableCutter]. It fills each stretch with fragments that do not overlap.
func (f fragments) Portable() (task.Sliding, bool) {
	return task.Sliding{Balanced: f.PerClass > 0, PerClass: f.PerClass, Draw: f.Draw}, true
}

// centred returns the fragment about a time in seconds, to the nearest sample.
func centred(middle float64, label string) datasets.Span {
	start := (math.Round(middle*sampleRate) - fragmentSamples/2) / sampleRate
	return datasets.Span{Start: start, End: start + fragmentSeconds, Label: label}
}
