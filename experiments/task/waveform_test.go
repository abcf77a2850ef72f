package task

import (
	"math"
	"reflect"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/internal/seed"
)

// tones returns a minute at 20 Hz of two channels that circle at 0.25 Hz about an offset, with a ripple at 3 Hz.
func tones(ripple float64) datasets.Recording {
	i, q := make([]float64, 1200), make([]float64, 1200)
	for n := range i {
		s := float64(n) / 20
		i[n], q[n] = 7+2*math.Cos(math.Pi*s/2)+ripple*math.Sin(6*math.Pi*s), 2*math.Sin(math.Pi*s/2)
	}
	return datasets.Recording{SampleRate: 20, Channels: []datasets.Channel{{Name: "i", Samples: i}, {Name: "q", Samples: q}}}
}

func TestAWaveformIsItsWindowLessItsMean(t *testing.T) {
	for name, c := range map[string]struct {
		Waveform
		ripple, radius float64
	}{
		"plain":      {Waveform{}, 0, 2},
		"gain":       {Waveform{Gain: 3}, 0, 6},
		"normalised": {Waveform{Normalise: true}, 0, 1},
		"filtered":   {Waveform{Low: 0.1, High: 0.8}, 1, 2},
	} {
		c.Seconds, c.Rate, c.Channels = 8, 10, []string{"i", "q"}
		x, shape, err := c.Encode(tones(c.ripple), []datasets.Span{{Start: 25, End: 33}})
		if err != nil || !reflect.DeepEqual(shape, []int{80, 2}) {
			t.Fatalf("%s: the shape is %v (%v)", name, shape, err)
		}
		for n := range 80 {
			q, i := math.Sincos(math.Pi / 2 * (25 + float64(n)/10))
			if off := math.Hypot(float64(x[0][2*n])/c.radius-i, float64(x[0][2*n+1])/c.radius-q); off > 0.02 {
				t.Fatalf("%s: sample %d is off by %.3f of the radius", name, n, off)
			}
		}
	}
}

func TestWindowsOfOneLengthHaveOneShapeWhereverTheyLie(t *testing.T) {
	rng := seed.Rand(1)
	for _, w := range []Waveform{{Seconds: 8, Rate: 10}, {Seconds: 2.5, Rate: 5}, {Seconds: 0.7, Rate: 15}, {Seconds: 12.8, Rate: 17.05}} {
		w.Channels = []string{"i"}
		spans := make([]datasets.Span, 200)
		for i := range spans {
			spans[i].Start = 70*rng.Float64() - 5 // some reach past an end
			spans[i].End = spans[i].Start + w.Seconds
		}
		x, shape, err := w.Encode(tones(0), spans)
		if err != nil {
			t.Fatal(err)
		}
		for i := range x {
			if len(x[i]) != shape[0] {
				t.Fatalf("%g s at %g Hz: window %d has %d samples, and the first %d", w.Seconds, w.Rate, i, len(x[i]), shape[0])
			}
		}
	}
}

func TestAWaveformThatMakesNoSenseIsAnError(t *testing.T) {
	i := []string{"i"}
	for _, w := range []Waveform{
		{Seconds: 8, Rate: 10}, {Seconds: 8, Channels: i}, {Rate: 10, Channels: i}, {Seconds: 8, Rate: math.NaN(), Channels: i},
		{Seconds: 8, Rate: 1e9, Channels: i}, {Seconds: 8, Rate: 10, Channels: []string{"z"}}, {Seconds: 8, Rate: 10, Channels: i, Low: 2, High: 1},
	} {
		if _, _, err := w.Encode(tones(0), []datasets.Span{{End: 8}}); err == nil {
			t.Errorf("%+v gives no error", w)
		}
	}
}

// marksNeeded is a cutter that needs more than labelled stretches.
type marksNeeded struct{ Last }

func (marksNeeded) Portable() (Sliding, bool) { return Sliding{}, false }

// radarsOnly is an encoder that gives way to its waveform on a radar's recordings, and takes no others.
type radarsOnly struct{ Waveform }

func (e radarsOnly) Portable(radar bool) (Encoder, bool) { return e.Waveform, radar }

func TestPortableFeaturesNeedOnlyLabelledStretches(t *testing.T) {
	w, balanced := Waveform{Seconds: 8}, Sliding{Hop: 2, Centred: true, Balanced: true, PerClass: 3, Draw: 4}
	for name, c := range map[string]struct {
		Features
		radar bool
		want  *manifest.Method
	}{
		"sliding":           {Features{Cutter: balanced, Encoder: w}, false, &manifest.Method{Encoder: w, Hop: 2, Centred: true, Balanced: true, PerClass: 3, Draw: 4}},
		"last":              {Features{Sensor: FrontEnd{}, Cutter: Last{}, Encoder: w}, false, &manifest.Method{Encoder: w, Hop: 8}},
		"a radar's":         {Features{Cutter: Last{}, Encoder: radarsOnly{w}}, true, &manifest.Method{Encoder: w, Hop: 8}},
		"not a radar's":     {Features{Cutter: Last{}, Encoder: radarsOnly{w}}, false, nil},
		"marks":             {Features{Cutter: marksNeeded{}, Encoder: radarsOnly{w}}, true, nil},
		"another front end": {Features{Sensor: FrontEnd{Bin: StrongestEcho{}}, Cutter: balanced, Encoder: w}, true, nil},
	} {
		if got, ok := c.Method(c.radar); ok != (c.want != nil) || ok && !reflect.DeepEqual(got, *c.want) {
			t.Errorf("%s: got %+v and %t, want %+v", name, got, ok, c.want)
		}
	}
}
