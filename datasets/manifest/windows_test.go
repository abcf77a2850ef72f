package manifest

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/internal/seed"
)

// samples encodes a window of 8 s as one channel's values at 5 Hz.
type samples string

func (samples) Setup() Setup { return Setup{Seconds: 8, SampleRate: 5, Carrier: 24e9} }

func (c samples) Encode(r datasets.Recording, windows []datasets.Span) ([][]float32, []int, error) {
	values, err := r.Channel(string(c))
	x, _ := EncodeEach(windows, func(w datasets.Span) ([]float32, error) { return datasets.Float32s(w.Of(values, r.SampleRate)), nil })
	return x, []int{40}, err
}

func windowsOf(t *testing.T, s *Set, channel string) []datasets.Window {
	t.Helper()
	w, err := s.Windows(Method{Encoder: samples(channel), Hop: 8}, s.Classes, 0)
	if err != nil {
		t.Fatal(err)
	}
	return w.Items
}

func span(x []float32) float64 { return float64(slices.Max(x) - slices.Min(x)) }

func TestAnySampleRateAndUnitGiveTheSameMotion(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, rate := range []float64{2, 5, 16.67, 250} {
		writeTrace(t, "a.csv", 200, rate, func(s float64) float64 { return 300 + rate*breath(s) })
		s := mustLoad(t, fmt.Sprintf("file,subject,label,start,end,sample_rate\na.csv,p,x,96,104,%g\na.csv,p,y,104,200,%[1]g\n", rate))
		items := windowsOf(t, s, Displacement)
		if len(items) != 13 || len(items[12].X) != 40 || s.Provenance != datasets.RealMotion {
			t.Fatalf("%g Hz: %d windows of %s", rate, len(items), s.Provenance)
		}
		// A sine of ±2 mm, as an ideal radar sees it at a wavelength of 12.49 mm.
		for k, v := range windowsOf(t, s, Phase)[0].X {
			if want := 4 * math.Pi * 2 / 12.49 * breath(96+float64(k)/5); math.Abs(float64(v)-want) > 0.08 {
				t.Fatalf("%g Hz: sample %d has the phase %v, want %v", rate, k, v, want)
			}
		}
	}
}

func TestDepthIsKeptWithinASubjectAndInANewRecording(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTrace(t, "deep.csv", 200, 5, breath)
	writeTrace(t, "shallow.csv", 200, 5, func(s float64) float64 { return breath(s) / 10 })
	s := mustLoad(t, "file,subject,label,sample_rate\ndeep.csv,p,x,5\nshallow.csv,p,y,5\n")
	items := windowsOf(t, s, Displacement)
	if deep, shallow := span(items[12].X), span(items[37].X); math.Abs(deep/shallow-10) > 0.1 {
		t.Errorf("the depths are %v and %v", deep, shallow)
	}
	for gain, want := range map[float64]float64{1: 0.004, 50: 0.004, 0.1: 0.0004, 0.001: 0.004} {
		trace := &chest.Trace{SampleRate: 5}
		for i := range 1000 {
			trace.Motion = append(trace.Motion, gain*breath(float64(i)/5))
		}
		w, err := s.Sensor.Windows(trace, samples(Displacement))
		if err != nil {
			t.Fatal(err)
		}
		if got := span(w.Items[48].X); math.Abs(got/want-1) > 0.05 {
			t.Errorf("a gain of %v gives a depth of %v, want %v", gain, got, want)
		}
		trace.Motion = trace.Motion[:39]
		if _, err := s.Sensor.Windows(trace, samples(Displacement)); !errors.Is(err, ErrTooShort) {
			t.Errorf("7.8 s gave %v", err)
		}
	}
}

func TestWindowsThatTouchAGapAreLeftOutAndCounted(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTrace(t, "a.csv", 64, 10, func(s float64) float64 {
		if s >= 15 && s < 24 {
			return math.NaN()
		}
		return breath(s)
	})
	const header = "file,subject,label,start,end,sample_rate\n"
	s, m := mustLoad(t, header+"a.csv,p,x,0,40,10\na.csv,p,y,40,60,10\na.csv,p,y,60,64,10\n"), Method{Encoder: samples(Phase), Hop: 8}
	c := s.Cut(m, s.Classes, 0)
	var starts []float64
	for _, w := range c.Items {
		starts = append(starts, w.Start)
	}
	if !slices.Equal(starts, []float64{0, 24, 32, 40, 48}) || c.Gapped != 2 || len(c.Short) != 1 || c.Short[0].Number != 4 || c.Unused != nil {
		t.Errorf("windows at %v, of %+v", starts, c)
	}
	for rows, want := range map[string]string{
		"a.csv,p,x,10,30,10\na.csv,p,y,40,60,10\n": `row 2 (a.csv): every window of 8 s that is labelled "x" touches a gap`,
		"a.csv,p,x,0,10,10\na.csv,p,y,40,42,10\n":  "row 3 (a.csv): its 2 s are too short for a window of 8 s",
	} {
		if _, err := mustLoad(t, header+rows).Windows(m, s.Classes, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCentredWindowsHaveTheirCentresInTheRowAndStayInTheFile(t *testing.T) {
	rng := seed.Rand(1)
	for range 1000 {
		m, start := Method{Encoder: samples(Phase), Hop: 0.5 + 3*rng.Float64(), Centred: true}, 30*rng.Float64()
		row := Row{Start: start, End: start + (30-start)*rng.Float64()}
		spans := m.Spans(datasets.Span{Start: row.Start, End: row.End}, 30)
		if (len(spans) > 0) != (row.End >= 4 && row.Start <= 26) {
			t.Fatalf("%+v has %d windows", row, len(spans))
		}
		for _, w := range spans {
			if centre := (w.Start + w.End) / 2; centre < row.Start || centre > row.End || w.Start < 0 || w.End > 30 {
				t.Fatalf("%+v has the window %+v", row, w)
			}
		}
	}
}

func TestProvenanceIsTheLeastRealOfTheRows(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTrace(t, "trace.csv", 20, 5, breath)
	iq := "i,q\n"
	for n := range 100 {
		sin, cos := math.Sincos(breath(float64(n) / 5))
		iq += fmt.Sprintf("%f,%f\n", 7*cos, 7*sin)
	}
	write(t, "iq.csv", iq)
	for _, c := range []struct {
		second     string
		provenance datasets.Provenance
		radar      bool
	}{
		{`iq.csv,q,y,5,"i,q"`, datasets.RealRadar, true},
		{`iq.csv,q,y,5,"i,q",Simulated`, datasets.Simulated, true},
		{"trace.csv,q,y,5,,real radar", datasets.RealRadar, true},
		{"trace.csv,q,y,5", datasets.RealMotion, false},
	} {
		s := mustLoad(t, "file,subject,label,sample_rate,channel,provenance\niq.csv,p,x,5,\"i,q\"\n"+c.second+"\n")
		own := math.Abs(float64(windowsOf(t, s, I)[0].X[0])-7) < 1e-3
		if got := []any{s.Provenance, s.Sensor.Radar, own}; !reflect.DeepEqual(got, []any{c.provenance, c.radar, c.radar}) {
			t.Errorf("%s: %v", c.second, got)
		}
	}
}
