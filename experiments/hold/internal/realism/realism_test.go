package realism

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments/hold/internal/replica"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/simulate"
)

var holdFeatures = task.Features{
	Classes: []string{datasets.LabelBreathing, datasets.LabelHold}, Sensor: task.FrontEnd{}, Cutter: task.Last{Shortest: 8},
	Encoder: task.Waveform{Seconds: 8, Channels: []string{manifest.Displacement}, Rate: 10, Gain: 1000},
}

// fieldPeople is so many people of the field world.
type fieldPeople int

func (n fieldPeople) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	return replica.Record(ctx, int(n), task.Condition{World: simulate.Field()}, master)
}

func TestTheStatisticsOfASineOnASlope(t *testing.T) {
	x := make([]float64, 80)
	for i := range x {
		x[i] = 2*math.Cos(2*math.Pi*1.5*(float64(i)-39.5)/10) + 0.01*float64(i)
	}
	got := fatal.Must[[]float64](t)(Describe(x, 10))
	for name, want := range map[string]float64{
		"spread-mm": math.Sqrt(2 + 0.01*0.01*(80*80-1)/12), "drift-mm": 0.79, "1-2hz-mm": math.Sqrt2, "0.3-0.6hz-mm": 0, "3.5-5hz-mm": 0,
		"largest-step-mm": 4 * math.Sin(0.15*math.Pi), "peak-hz": 1.5, "peak-share": 0.93, "skew": 0, "step-memory": math.Cos(0.3 * math.Pi), "repeats": 0,
	} {
		v := got[slices.Index(Statistics, name)]
		if strings.HasSuffix(name, "mm") {
			v = math.Pow(10, v)
		}
		if math.Abs(v-want) > 0.03 {
			t.Errorf("%s is %.3f, want %.3f", name, v, want)
		}
	}
	frozen := fatal.Must[[]float64](t)(Describe(make([]float64, 80), 10))
	if len(frozen) != len(Statistics) || frozen[len(frozen)-1] != 1 || slices.ContainsFunc(frozen, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
		t.Errorf("a frozen window has %v", frozen)
	}
}

func TestSidesLeaveOutTheFittingPeopleAndTheOtherRadar(t *testing.T) {
	want := []string{"person-002", "person-003", "simulated/person-001"}
	for _, cohort := range []datasets.Source{fieldPeople(1), nil} {
		d := fatal.Must[*datasets.Dataset](t)(sides{fieldPeople(3), []string{"person-001"}, cohort}.Load(t.Context(), "", 1))
		w := fatal.Must[*datasets.Windows](t)(origins{holdFeatures, 1, true}.Extract(d, 1))
		var subjects []string
		for _, item := range w.Items {
			r := d.Recordings[item.Recording]
			if simulated := item.Class == 1; simulated != strings.HasPrefix(r.Subject, "simulated/") || len(item.X) != len(Statistics) || simulated && cohort != nil && r.Frames == nil {
				t.Errorf("%s has a window of class %d with %d values, at %g Hz", r.Name, item.Class, len(item.X), r.Carrier)
			}
			subjects = append(subjects, r.Subject)
		}
		if subjects = slices.Compact(subjects); !slices.Equal(subjects, want) {
			t.Errorf("the windows are of %q", subjects)
		}
	}
}

// With -v, this prints the figures that the field world was fitted to.
func TestFieldIsLikeThePeopleThatItWasFittedTo(t *testing.T) {
	var distances []float64
	for _, name := range []string{datasets.TRCCBP, datasets.Parralejo} {
		set, _ := datasets.Lookup(name)
		dir := filepath.Join(os.Getenv("RESPBENCH_DATA"), name)
		if _, err := os.Stat(dir); err != nil {
			t.Skipf("no %s in $RESPBENCH_DATA", name)
		}
		var others []string
		for _, r := range fatal.Must[*datasets.Dataset](t)(set.Source.Load(t.Context(), dir, 0)).Recordings {
			if !slices.Contains(set.Compared, r.Subject) {
				others = append(others, r.Subject)
			}
		}
		d := fatal.Must[*datasets.Dataset](t)(sides{set.Source, others, fieldPeople(200)}.Load(t.Context(), dir, 0))
		for class, label := range holdFeatures.Classes {
			w := fatal.Must[*datasets.Windows](t)(origins{holdFeatures, class, true}.Extract(d, 0))
			for i, statistic := range Statistics {
				var x [2][]float64
				for _, item := range w.Items {
					x[item.Class] = append(x[item.Class], float64(item.X[i]))
				}
				slices.Sort(x[0])
				slices.Sort(x[1])
				median := func(side int) float64 {
					if strings.HasSuffix(statistic, "mm") {
						return math.Pow(10, x[side][len(x[side])/2])
					}
					return x[side][len(x[side])/2]
				}
				distance := stat.KolmogorovSmirnov(x[0], nil, x[1], nil)
				t.Logf("%s %s %s: the median is %.2g, and %.2g in the field; the distributions are %.2f apart", name, label, statistic, median(0), median(1), distance)
				if distances = append(distances, distance); distance > 0.4 {
					t.Errorf("%s %s %s: the Kolmogorov-Smirnov distance is %.2f", name, label, statistic, distance)
				}
			}
		}
	}
	if mean := stat.Mean(distances, nil); mean > 0.15 {
		t.Errorf("the mean distance is %.2f", mean)
	}
}
