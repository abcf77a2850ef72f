package patterns

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
)

func extract(t *testing.T, f datasets.Features, d *datasets.Dataset) *datasets.Windows {
	t.Helper()
	return fatal.Must[*datasets.Windows](t)(f.Extract(d, 1))
}

func float64s(x []float32) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = float64(v)
	}
	return y
}

// tone is two minutes of a sine of amplitude 1 around 7, with a mark at each crest.
func tone(perMinute float64) *datasets.Dataset {
	x := make([]float64, 120*frameRate)
	for i := range x {
		x[i] = 7 + math.Cos(2*math.Pi*perMinute/60*float64(i)/frameRate)
	}
	r := datasets.Recording{Name: "tone", SampleRate: frameRate, Channels: []datasets.Channel{{Name: channel, Samples: x}}}
	for seconds := 0.0; seconds <= 120; seconds += 60 / perMinute {
		r.Breaths = append(r.Breaths, seconds)
	}
	return &datasets.Dataset{Recordings: []datasets.Recording{r}}
}

// eupneaOnly suits a tone, which has one class.
var eupneaOnly = setting{encoder{Seconds: 10, Form: plainForm}, takes{Takes: 1, PerTake: 25}}

// A setting is the features of eupnea alone, with their parts laid open.
type setting struct {
	encoder
	takes
}

func (s setting) in(f form) setting {
	s.Form = f
	return s
}

func (s setting) Extract(d *datasets.Dataset, seed uint64) (*datasets.Windows, error) {
	return task.Features{Classes: classNames[:1], Cutter: s.takes, Encoder: s.encoder}.Extract(d, seed)
}

func TestWindowsAreHalfASecondApartAndLoseTheirMeans(t *testing.T) {
	for _, seconds := range []float64{5, 10, 20} {
		f, d := eupneaOnly, tone(17)
		f.Seconds, f.Unfiltered = seconds, true
		w := extract(t, f, d)
		if frames := int(25 * seconds); len(w.Items) != 25 || !slices.Equal(w.Shape, []int{frames, 1}) {
			t.Fatalf("%v s: %d windows of shape %v", seconds, len(w.Items), w.Shape)
		}
		for i, item := range w.Items {
			if item.Start != w.Items[0].Start+0.5*float64(i) || item.End != item.Start+seconds {
				t.Errorf("window %d runs from %v to %v s", i, item.Start, item.End)
			}
			x := d.Recordings[0].Channels[0].Samples[int(25*item.Start):][:w.Shape[0]]
			mean := stat.Mean(x, nil)
			if !slices.EqualFunc(item.X, x, func(got float32, v float64) bool { return math.Abs(float64(got)-(v-mean)) < 1e-6 }) {
				t.Errorf("%v s: window %d is not the signal less its mean", seconds, i)
			}
		}
	}
}

// Once settled, the filter is an exponential average whose gain k solves k² = (1−k)·q/r.
func TestKalmanFilterHasItsSteadyGain(t *testing.T) {
	k := (math.Sqrt(0.1*0.1+4*0.1) - 0.1) / 2
	for _, perMinute := range []float64{18, 120, 600} { // whole cycles in a window
		d := tone(perMinute)
		d.Recordings[0].Breaths = tone(16).Recordings[0].Breaths
		gain := k / math.Sqrt(1-2*(1-k)*math.Cos(2*math.Pi*perMinute/60/25)+(1-k)*(1-k))
		if got := math.Sqrt2 * stat.PopStdDev(float64s(extract(t, eupneaOnly, d).Items[24].X), nil); math.Abs(got-gain) > 1e-5 {
			t.Errorf("%v a minute: a gain of %v, want %v", perMinute, got, gain)
		}
	}
}

func TestKeepMean(t *testing.T) {
	f, d := eupneaOnly, tone(17)
	f.Unfiltered, f.KeepMean = true, true
	for _, item := range extract(t, f, d).Items {
		if want := datasets.Float32s(d.Recordings[0].Channels[0].Samples[int(25*item.Start):][:250]); !slices.Equal(item.X, want) {
			t.Errorf("the window at %v s is not the signal", item.Start)
		}
	}
}

func TestUnitVariance(t *testing.T) {
	f, d := eupneaOnly, tone(16)
	f.UnitVariance = true
	if got := stat.PopStdDev(float64s(extract(t, f, d).Items[0].X), nil); math.Abs(got-1) > 1e-6 {
		t.Errorf("a deviation of %v", got)
	}
	clear(d.Recordings[0].Channels[0].Samples)
	if x := extract(t, f, d).Items[0].X; !slices.Equal(x, make([]float32, 250)) {
		t.Errorf("a flat signal gives %v", x)
	}
}

func TestTakesAreUnbrokenRunsOfOneClass(t *testing.T) {
	rng := seed.Rand(4)
	for range 200 {
		var classes []int
		for range 30 {
			classes = append(classes, slices.Repeat([]int{rng.IntN(6) - 1}, 1+rng.IntN(12))...)
		}
		f := takes{Takes: 1 + rng.IntN(3), PerTake: 1 + rng.IntN(6)}
		chosen, taken := f.choose(classes, 3, rng), map[int]int{}
		if len(slices.Compact(slices.Clone(chosen))) != len(chosen) {
			t.Fatalf("%v holds a window twice", chosen)
		}
		for take := range slices.Chunk(chosen, f.PerTake) {
			class := classes[take[0]]
			taken[class]++
			if take[len(take)-1]-take[0] != f.PerTake-1 || class < 0 || class >= 3 || taken[class] > f.Takes ||
				slices.ContainsFunc(take, func(k int) bool { return classes[k] != class }) {
				t.Fatalf("%+v takes %v of %v", f, take, classes)
			}
		}
	}
}

func TestBadRecordingsAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(*datasets.Recording){
		"recording tone: it has 50 frames a second":  func(r *datasets.Recording) { r.SampleRate = 50 },
		`recording tone has no channel "echo"`:       func(r *datasets.Recording) { r.Channels[0].Name = "belt" },
		"recording tone: dsp:":                       func(r *datasets.Recording) { r.Channels[0].Samples[9] = math.NaN() },
		"no recording holds 22 s of unbroken eupnea": func(r *datasets.Recording) { r.Breaths = r.Breaths[:5] },
	} {
		d := tone(16)
		spoil(&d.Recordings[0])
		for _, f := range []datasets.Features{eupneaOnly, eupneaOnly.in(spectrumForm), eupneaOnly.in(peakFirstForm)} {
			if _, err := f.Extract(d, 1); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

// At 12 a minute a window holds two whole breaths, and each crest falls on a frame.
func TestPeakFirstMakesEveryWindowOfAToneACosine(t *testing.T) {
	f, d := eupneaOnly, tone(12)
	f.Unfiltered, d.Recordings[0].Breaths = true, tone(16).Recordings[0].Breaths
	w := extract(t, f.in(peakFirstForm), d)
	if len(w.Items) != 25 {
		t.Fatalf("%d windows", len(w.Items))
	}
	for _, item := range w.Items {
		for k := range 250 {
			if want := math.Cos(2 * math.Pi * float64(k) / 125); math.Abs(float64(item.X[k])-want) > 1e-6 {
				t.Fatalf("at %v s, sample %d is %v, want %v", item.Start, k, item.X[k], want)
			}
		}
	}
}

// Under a Hann window, a sine of amplitude 1 that lasts T seconds has a density of T/3 in its bin.
func TestSpectraDoNotDependOnWhereAWindowStarts(t *testing.T) {
	f := eupneaOnly
	f.Unfiltered = true
	w := extract(t, f.in(spectrumForm), tone(18))
	if !slices.Equal(w.Shape, []int{20}) || len(w.Items) != 25 {
		t.Fatalf("%d spectra of shape %v", len(w.Items), w.Shape)
	}
	const bin = 2 // 0.3 Hz
	for _, item := range w.Items {
		if item.X[bin] != slices.Max(item.X) || math.Abs(float64(item.X[bin])-math.Log10(10.0/3)) > 0.005 {
			t.Errorf("at %v s: %v", item.Start, item.X)
		}
	}
}
