package rate

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/seed"
)

func extract(t *testing.T, e encoder, d *datasets.Dataset) *datasets.Windows {
	t.Helper()
	w, err := paperTask.Features(e).Extract(d, 0)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// tone is a minute and a half of breathing at a rate, with a second harmonic of half its amplitude.
func tone(perMinute, drift float64) *datasets.Dataset {
	x := make([]complex128, 90*256)
	for i := range x {
		seconds := float64(i) / 256
		angle := 2 * math.Pi * perMinute / 60 * seconds
		x[i] = cmplx.Rect(1, 7+math.Sin(angle)+0.5*math.Sin(2*angle)+drift*math.Sin(2*math.Pi*0.06*seconds))
	}
	r := datasets.Recording{Name: "tone", SampleRate: 256, Channels: task.Quadratures(x), Spans: []datasets.Span{{End: 90}}}
	for seconds := 0.0; seconds < 100; seconds += 60 / perMinute {
		r.Breaths = append(r.Breaths, seconds)
	}
	return &datasets.Dataset{Recordings: []datasets.Recording{r}}
}

func TestCohortHasThePapersSegments(t *testing.T) {
	d, err := Experiment().Tables(experiments.Full, experiments.Simulated)[0].Rows[0].Source.Load(t.Context(), "", 1)
	if err != nil {
		t.Fatal(err)
	}
	for seconds, want := range map[float64]int{60: 465, 30: 930, 15: 1860} {
		var counts [3]int
		for _, item := range extract(t, input(seconds, stft), d).Items {
			counts[item.Class]++
		}
		if counts != [3]int{want / 3, want / 3, want / 3} {
			t.Errorf("%v s: %v segments, want %d in all", seconds, counts, want)
		}
	}
	var rates [3][]float64
	for _, item := range extract(t, input(60, interpolated), d).Items {
		rates[item.Class] = append(rates[item.Class], float64(item.X[0]))
	}
	for class, within := range [][2]float64{{6, 12}, {12, 20}, {20, 32}} {
		slices.Sort(rates[class])
		if median := stat.Quantile(0.5, stat.Empirical, rates[class], nil); median < within[0] || median > within[1] {
			t.Errorf("the radar sees a median rate of %.1f in %s sessions", median, classes[class])
		}
	}
}

func TestSpectraFindATonesRate(t *testing.T) {
	rng := seed.Rand(1)
	for range 20 {
		perMinute := 9 + 21*rng.Float64()
		for s, tolerance := range map[spectrum]float64{rawPeak: 1.01, interpolated: 0.1, {CWT: true, Peak: true}: 0.09 * perMinute} {
			item := extract(t, input(30, s), tone(perMinute, 0)).Items[1]
			if math.Abs(float64(item.X[0])-perMinute) > tolerance || (item.Class > 0) != (perMinute >= 12) || (item.Class > 1) != (perMinute >= 20) {
				t.Errorf("%+v: %.2f a minute reads %.2f, in class %d", s, perMinute, item.X[0], item.Class)
			}
		}
	}
}

func TestAblationsRemoveWhatTheyName(t *testing.T) {
	// Bins of a 30 s segment lie at 6, 8, 10… a minute.
	const lowest, fundamental, harmonic = 0, 5, 13
	of := func(e encoder, drift float64) []float32 { return extract(t, e, tone(16, drift)).Items[1].X }
	if x := of(input(30, stft), 0); len(x) != 58 || math.Abs(float64(x[harmonic]/x[fundamental])-0.25) > 0.01 {
		t.Errorf("%d bins, and a harmonic of %v of the fundamental's power", len(x), x[harmonic]/x[fundamental])
	}
	if x := of(input(30, spectrum{NoHarmonics: true}), 0); x[harmonic] != 0 || math.Abs(float64(x[fundamental])-2.0/3) > 0.01 {
		t.Errorf("without harmonics: %v", x) // a Hann window keeps two thirds of a tone's power in its bin
	}
	if with, without := of(input(30, stft), 1), of(encoder{Seconds: 30, Unfiltered: true}, 1); with[lowest] > without[lowest]/20 {
		t.Errorf("drift leaves %v in the lowest bin with the filter, and %v without", with[lowest], without[lowest])
	}
}

func TestFlatSignalIsNamed(t *testing.T) {
	d := tone(16, 0)
	clear(d.Recordings[0].Channels[0].Samples)
	clear(d.Recordings[0].Channels[1].Samples)
	for _, s := range []spectrum{stft, rawPeak} {
		if _, err := paperTask.Features(input(30, s)).Extract(d, 0); err == nil || !strings.Contains(err.Error(), "recording tone: the window at 0.0 s: the signal is flat") {
			t.Errorf("%+v: got %v", s, err)
		}
	}
}

func TestEveryPublishedFigureHasARow(t *testing.T) {
	shown := 0
	for _, row := range Experiment().Tables(experiments.Quick, experiments.Simulated)[0].Rows {
		if row.Published != nil && !strings.HasPrefix(row.Variant, "entropy") {
			shown++
		}
	}
	if shown != 21 {
		t.Errorf("%d of Table 2's 21 figures are shown", shown)
	}
}
