package apnea

import (
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

func TestFullCohortGivesThePapersPatterns(t *testing.T) {
	w := extract(t, paperDesign(experiments.Full), fatal.Must[*datasets.Dataset](t)(study(experiments.Full, experiments.Data{}).Cohort.Load(t.Context(), "", 1)))
	if counts := classCounts(w); !slices.Equal(counts, []int{80, 80, 80}) || !slices.Equal(w.Shape, []int{16}) || len(w.Items[0].X) != 16 {
		t.Errorf("got %v patterns of shape %v, want 80 of each class and 16 values", counts, w.Shape)
	}
}

func TestCohortFollowsItsSeed(t *testing.T) {
	load := func(seed uint64) *datasets.Dataset {
		return fatal.Must[*datasets.Dataset](t)(cohort{2, 1}.Load(t.Context(), "", seed))
	}
	if d := load(1); !reflect.DeepEqual(d, load(1)) || reflect.DeepEqual(d, load(2)) {
		t.Error("equal seeds must give equal sleepers, and other seeds others")
	}
}

// In a central apnea the belt is all but still, and what is left is the heartbeat.
func TestCentralFragmentsHoldOnlyHeartbeat(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(cohort{6, 4}.Load(t.Context(), "", 1))
	for _, r := range d.Recordings {
		person := fatal.Must[simulate.Person](t)(simulate.Adults().Draw(seed.Rand(seed.Derive(1, r.Name), "person")))
		spread := map[string]float64{}
		for _, s := range r.Spans {
			x := dsp.Detrend(s.Of(r.Channels[0].Samples, sampleRate))
			spread[s.Label] += stat.StdDev(x, nil)
			freqs, power, err := dsp.Periodogram(x, sampleRate, nil, 1024)
			if err != nil {
				t.Fatal(err)
			}
			pulse := 60 * fatal.Must[float64](t)(dsp.Peak(freqs, power, 0.7, 1.8))
			if ratio := pulse / person.BeatsPerMinute; s.Label == datasets.LabelCentral && (ratio < 0.9 || ratio > 1.1) {
				t.Errorf("%s at %g s: a ripple of %.0f a minute, with a pulse of %.0f", r.Name, s.Start, pulse, person.BeatsPerMinute)
			}
		}
		if spread[datasets.LabelCentral] > min(spread[datasets.LabelObstructive]/2, spread[datasets.LabelCalm]/4) {
			t.Errorf("%s: the belt is not still in central apneas: %v", r.Name, spread)
		}
	}
}

// The radar's motion is performed apart from the belt's, and must have its apneas at the same times.
func TestWholeBodyIsStillInCentralFragments(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(cohort{6, 4}.Load(t.Context(), "", 1))
	a := designOn(experiments.Simulated)
	a.encoder.Signal = fromRadar
	for _, r := range d.Recordings {
		sizes := map[string][]float64{}
		for _, s := range r.Spans {
			sizes[s.Label] = append(sizes[s.Label], stat.Mean(fatal.Must[[]float64](t)(a.encoder.vector(r, s, 0)), nil))
		}
		if slices.Max(sizes[datasets.LabelCentral]) > slices.Min(sizes[datasets.LabelCalm])/2 {
			t.Errorf("%s: the radar sees %.4f", r.Name, sizes[datasets.LabelCentral])
		}
	}
}

func TestChestOpposesAbdomenInObstructiveFragments(t *testing.T) {
	rng := seed.Rand(1)
	person := fatal.Must[simulate.Person](t)(simulate.Adults().Draw(rng))
	person.Paradox = true
	m := fatal.Must[*simulate.Motion](t)(person.Perform(cohort{Rounds: 5}.script(rng), sampleRate, rng))
	spans := eventFragments(m.Events)
	if len(spans) != 15 {
		t.Fatalf("5 rounds gave %d fragments", len(spans))
	}
	for _, s := range spans {
		c := stat.Correlation(dsp.Detrend(s.Of(m.Chest, sampleRate)), dsp.Detrend(s.Of(m.Abdomen, sampleRate)), nil)
		if s.Label == datasets.LabelObstructive && c > -0.5 || s.Label == datasets.LabelCalm && c < 0.5 {
			t.Errorf("%s at %g s: chest and abdomen correlate by %.2f", s.Label, s.Start, c)
		}
		if s.Label != datasets.LabelCalm && slices.ContainsFunc(m.Breaths, func(at float64) bool { return at > s.Start && at < s.End }) {
			t.Errorf("%s at %g s holds a breath", s.Label, s.Start)
		}
	}
}

// The two differ by the anti-alias filter that the belt goes through.
func TestIdealRadarGivesTheBeltBack(t *testing.T) {
	must := fatal.Must[*datasets.Dataset](t)
	want := must(cohort{2, 1}.Load(t.Context(), "", 1)).Recordings[1]
	got := must(idealRadar{2, 1}.Under(t.Context(), task.Condition{Further: 1}, 1)).Recordings[1]
	breaths := want.Spans[1]
	a := fatal.Must[[]float64](t)(fragment(got, manifest.Displacement, breaths))
	b := fatal.Must[[]float64](t)(fragment(want, manifest.Displacement, breaths))
	if off := floats.Distance(a, b, 2) / floats.Norm(b, 2); !(off < 0.01) {
		t.Errorf("it is off by %.3f of the belt", off)
	}
}
