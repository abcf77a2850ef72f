package patterns

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

func median(x []float64) float64 {
	return stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(x)), nil)
}

// checkRates fails unless the radar's signal has, at the median, the rate of its label.
func checkRates(t *testing.T, w *datasets.Windows) {
	t.Helper()
	var rates [rateClasses][]float64
	for _, item := range w.Items {
		if item.Class < rateClasses {
			freqs, power, err := dsp.Periodogram(float64s(item.X), frameRate, window.Hann, 1024)
			if err != nil {
				t.Fatal(err)
			}
			rates[item.Class] = append(rates[item.Class], 60*fatal.Must[float64](t)(dsp.Peak(freqs, power, 0.08, 1)))
		}
	}
	for class, r := range rates {
		if rateClass(median(r)) != class {
			t.Errorf("the radar sees a median rate of %.1f in %s", median(r), classNames[class])
		}
	}
}

func TestCohortIsThePapers(t *testing.T) {
	s := Experiment().Tables(experiments.Full, experiments.Simulated)[0].Rows[0]
	d := fatal.Must[*datasets.Dataset](t)(s.Source.Load(t.Context(), "", 1))
	w := extract(t, s.Features, d)
	if len(d.Recordings) != 10 || !slices.Equal(w.Shape, []int{250, 1}) {
		t.Fatalf("%d people, and windows of shape %v", len(d.Recordings), w.Shape)
	}
	checkRates(t, w)

	var deviations [10][5][]float64
	for _, item := range w.Items {
		of := &deviations[item.Recording][item.Class]
		*of = append(*of, stat.PopStdDev(float64s(item.X), nil))
		if item.Class == apnea && slices.ContainsFunc(d.Recordings[item.Recording].Breaths, func(at float64) bool { return item.Start < at && at < item.End }) {
			t.Errorf("person %d breathes in the apnea at %v s", item.Recording+1, item.Start)
		}
	}
	var still, moving []float64 // against the person's eupnea
	for person, of := range deviations {
		for class := range of {
			if len(of[class]) != 50 {
				t.Fatalf("person %d has %d windows of %s, want 50", person+1, len(of[class]), classNames[class])
			}
		}
		still, moving = append(still, median(of[apnea])/median(of[eupnea])), append(moving, median(of[motion])/median(of[eupnea]))
	}
	if median(still) > 0.2 || median(moving) < 2 {
		t.Errorf("apnea has %.2f of eupnea's amplitude, and motion %.2f", median(still), median(moving))
	}

	var counts [5]int
	for _, item := range extract(t, paperDesign(experiments.Full).search(experiments.Full).task.Features(nil), d).Items {
		counts[item.Class]++
	}
	if counts != [5]int{200, 200, 200, 200, 200} {
		t.Errorf("the search has %v windows, want 200 of each class", counts)
	}
}

func sine(seconds int) simulate.Trace {
	x := make([]float64, seconds*frameRate)
	for i := range x {
		x[i] = math.Sin(2 * math.Pi * 0.25 * float64(i) / frameRate)
	}
	return simulate.Trace{Samples: x, SampleRate: frameRate}
}

// follow observes a person, drawn from body, who breathes as the trace does.
func follow(trace simulate.Trace, body, scene *rand.Rand) ([]datasets.Channel, error) {
	person, err := simulate.Adults().Draw(body)
	if err != nil {
		return nil, err
	}
	trace.Sway = true
	m, err := person.Follow(trace, scene)
	if err != nil {
		return nil, err
	}
	return radar{}.Observe(m, task.Condition{}, scene)
}

func TestSignalRisesOnInhalation(t *testing.T) {
	for person := range 30 {
		trace := sine(60)
		x := fatal.Must[[]datasets.Channel](t)(follow(trace, seed.Rand(5, person), seed.Rand(6, person)))[0].Samples
		after := setUp * frameRate // the bin was not chosen on these
		if r := stat.Correlation(x[after:], trace.Samples[after:len(x)], nil); !(r > 0.7) {
			t.Errorf("person %d: the signal's correlation with the breath is %.2f", person, r)
		}
	}
}

func TestShortRecordingIsRefused(t *testing.T) {
	if _, err := follow(sine(20), seed.Rand(5), seed.Rand(6)); err == nil || !strings.Contains(err.Error(), "choosing the range bin takes 30 s") {
		t.Errorf("got %v", err)
	}
}

func checkMarsh(t *testing.T, dir string) {
	t.Helper()
	s := Experiment().Tables(experiments.Full, datasets.Marsh)[0].Rows[0]
	d := fatal.Must[*datasets.Dataset](t)(s.Source.Load(t.Context(), dir, 1))
	w := extract(t, s.Features, d)
	if d.Provenance != datasets.RealMotion || !slices.Equal(w.Classes, []string{"eupnea", "bradypnea", "tachypnea"}) {
		t.Errorf("%s data with the classes %v", d.Provenance, w.Classes)
	}
	if want := 3 * 50 * len(d.Recordings); len(w.Items) != want {
		t.Errorf("%d windows, want %d", len(w.Items), want)
	}
	checkRates(t, w)
}

func TestGeneratedMarsh(t *testing.T) {
	dir := t.TempDir()
	if err := fakedata.Marsh(dir); err != nil {
		t.Fatal(err)
	}
	checkMarsh(t, dir)
}

func TestRealMarsh(t *testing.T) {
	dataDir := os.Getenv("RESPBENCH_DATA")
	dir := filepath.Join(dataDir, datasets.Marsh)
	if _, err := os.Stat(dir); dataDir == "" || err != nil {
		t.Skip("RESPBENCH_DATA holds no marsh")
	}
	checkMarsh(t, dir)
}
