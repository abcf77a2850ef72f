package motion

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

func wantError(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got the error %v, want one that says %q", err, cause)
	}
}

func TestCohort(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(cohort{2}.Load(t.Context(), "", 1))
	first, own := d.Recordings[0], seed.Derive(1, "person", 0)

	t.Run("sizes", func(t *testing.T) {
		if d.Provenance != datasets.Simulated || first.Duration() != 840 || first.SampleRate != 50 || len(first.Channels) != 8 {
			t.Errorf("%s: %d channels of %g s at %g Hz", d.Provenance, len(first.Channels), first.Duration(), first.SampleRate)
		}
		w := fatal.Must[*datasets.Windows](t)(paperDesign(experiments.Full, experiments.Data{}, tableIII[2]).row().Features.Extract(d, 0))
		counts := make([]int, 3)
		for _, item := range w.Items {
			counts[item.Class]++
		}
		if len(w.Items) != 2*815 || counts[1] < 8*4 || counts[1] > 8*8 || counts[2] != 20*5 || !slices.Equal(w.Shape, []int{250, 2}) {
			t.Errorf("got %v windows of shape %v", counts, w.Shape)
		}
	})

	t.Run("a person is their seed", func(t *testing.T) {
		if !reflect.DeepEqual(first, fatal.Must[datasets.Recording](t)(record(first.Name, task.Condition{}, own))) {
			t.Error("one seed gave two recordings")
		}
		if second := d.Recordings[1]; first.Subject == second.Subject || reflect.DeepEqual(first.Channels, second.Channels) {
			t.Error("two people are one")
		}
	})

	t.Run("radar 1 follows the body at rest", func(t *testing.T) {
		body := fatal.Must[*simulate.Motion](t)(perform(simulate.Everyday(), 50, own))
		chest := fatal.Must[[]simulate.Scatterer](t)(body.Scatterers(underBed.view()))[0].Range
		phase := fatal.Must[[]float64](t)(first.Channel(underBed.channel(coherency)))
		var likeness []float64
		for _, s := range (datasets.Span{Start: 20, End: 170}).Cut(5, 5) {
			likeness = append(likeness, math.Abs(stat.Correlation(s.Of(chest, 50), s.Of(phase, 50), nil)))
		}
		slices.Sort(likeness)
		if median := likeness[len(likeness)/2]; !(median > 0.8) {
			t.Errorf("the median correlation of phase and range is %.2f", median)
		}
	})
}

func TestEmptyCohortIsRefused(t *testing.T) {
	_, err := cohort{}.Load(t.Context(), "", 1)
	wantError(t, err, "at least one person")
}

func TestBeneathIsTheCohortsFirstChannel(t *testing.T) {
	must := fatal.Must[*datasets.Dataset](t)
	want := must(cohort{1}.Load(t.Context(), "", 1))
	want.Recordings[0].Channels = want.Recordings[0].Channels[:1]
	if !reflect.DeepEqual(must(beneath{People: 1}.Under(t.Context(), task.Condition{}, 1)), want) {
		t.Error("they differ")
	}
}
