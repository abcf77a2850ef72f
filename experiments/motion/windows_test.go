package motion

import (
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
)

// ramps is a minute in which radar 1's phase rises by 1 a frame and radar 2's falls by 2.
func ramps() *datasets.Dataset {
	rising, falling := make([]float64, 3000), make([]float64, 3000)
	for i := range rising {
		rising[i], falling[i] = float64(i), -2*float64(i)
	}
	return &datasets.Dataset{Recordings: []datasets.Recording{{
		Name: "ramps", SampleRate: 50,
		Channels: []datasets.Channel{{Name: "radar1-coherency", Samples: rising}, {Name: "radar2-coherency", Samples: falling}},
		Spans: []datasets.Span{
			{End: 25, Label: resting}, {Start: 25, End: 29, Label: movement}, {Start: 29, End: 40, Label: resting},
			{Start: 40, End: 45, Label: cough}, {Start: 45, End: 60, Label: resting},
		},
	}}}
}

// A setting is a task's features with their parts laid open.
type setting struct {
	encoder
	instants
	Classes int
}

func (s setting) Extract(d *datasets.Dataset, seed uint64) (*datasets.Windows, error) {
	return task.Features{Classes: classes[:s.Classes], Cutter: s.instants, Encoder: s.encoder}.Extract(d, seed)
}

func bothRadars() setting {
	return setting{encoder{Radar: both, Selector: coherency, Seconds: 5, Stride: 1}, instants{Hop: 1}, 3}
}

// initials spells the class of the window at each second from 20 on, with a dot where there is none.
func initials(w *datasets.Windows) string {
	letters := slices.Repeat([]byte{'.'}, 35)
	for _, item := range w.Items {
		letters[int((item.Start+item.End)/2)-20] = w.Classes[item.Class][0]
	}
	return string(letters)
}

func TestWindowsHaveTheClassOfTheirCentres(t *testing.T) {
	for _, c := range []struct {
		classes int
		seconds float64
		want    string
	}{
		{3, 2, "rrrrrmmmmrrrrrrrrrrrcccccrrrrrrrrrr"},
		{3, 5, "rrrrrmmmmrrrrrrrrrrrcccccrrrrrrrrrr"},
		{3, 10, "rrrrrmmmmrrrrrrrrrrrcccccrrrrrrrrrr"},
		{2, 5, "rrrrrmmmmrrrrrrrrr.........rrrrrrrr"},
	} {
		f := bothRadars()
		f.Classes, f.Seconds = c.classes, c.seconds
		w := fatal.Must[*datasets.Windows](t)(f.Extract(ramps(), 0))
		if got := initials(w); got != c.want || len(w.Classes) != c.classes {
			t.Errorf("%v in %g s:\n got %s\nwant %s", w.Classes, c.seconds, got, c.want)
		}
	}
}

func TestWindowsAreEachRadarsPhaseLessItsMean(t *testing.T) {
	for _, stride := range []int{1, 5, 25} {
		f := bothRadars()
		f.Stride = stride
		w, n := fatal.Must[*datasets.Windows](t)(f.Extract(ramps(), 0)), 250/stride
		var want []float32
		for i := range n {
			v := float32(stride) * (float32(i) - float32(n-1)/2)
			want = append(want, v, -2*v)
		}
		for _, item := range w.Items {
			if !slices.Equal(w.Shape, []int{n, 2}) || !slices.Equal(item.X, want) {
				t.Fatalf("stride %d, at %g s: shape %v, values %v", stride, item.Start, w.Shape, item.X)
			}
		}
	}
}

func TestAWindowHoldsTheFramesOfItsTime(t *testing.T) {
	d, f := ramps(), bothRadars()
	f.Radar = underBed
	spike := d.Recordings[0].Channels[0].Samples
	clear(spike)
	spike[30*50] = 1
	for _, item := range fatal.Must[*datasets.Windows](t)(f.Extract(d, 0)).Items {
		got, want := slices.IndexFunc(item.X, func(v float32) bool { return v > 0 }), -1
		if item.Start <= 30 && 30 < item.End {
			want = int((30 - item.Start) * 50)
		}
		if got != want {
			t.Errorf("from %g s: the spike is at %d, want %d", item.Start, got, want)
		}
	}
}

func TestWrappedPhaseJumpsByATurn(t *testing.T) {
	f := bothRadars()
	f.Radar, f.Wrapped = underBed, true
	x, jumps := fatal.Must[*datasets.Windows](t)(f.Extract(ramps(), 0)).Items[0].X, 0
	for i := 1; i < len(x); i++ {
		switch step := float64(x[i] - x[i-1]); {
		case math.Abs(step-(1-2*math.Pi)) < 1e-5:
			jumps++
		case math.Abs(step-1) > 1e-5:
			t.Fatalf("sample %d steps by %g", i, step)
		}
	}
	if jumps != 39 && jumps != 40 {
		t.Errorf("%d jumps in 249 rad", jumps)
	}
}

func TestBadWindowsAreRefused(t *testing.T) {
	for cause, spoil := range map[string]func(*setting, *datasets.Dataset){
		"window of 11 s":                func(f *setting, _ *datasets.Dataset) { f.Seconds = 11 },
		"hop of 0 s":                    func(f *setting, _ *datasets.Dataset) { f.Hop = 0 },
		"stride of 0":                   func(f *setting, _ *datasets.Dataset) { f.Stride = 0 },
		`no channel "radar1-magnitude"`: func(f *setting, _ *datasets.Dataset) { f.Selector = magnitude },
		"needs labels":                  func(_ *setting, d *datasets.Dataset) { d.Recordings[0].Spans = nil },
		"differ in their sample rate": func(_ *setting, d *datasets.Dataset) {
			d.Recordings = append(d.Recordings, d.Recordings[0])
			d.Recordings[1].SampleRate = 20
		},
	} {
		f, d := bothRadars(), ramps()
		spoil(&f, d)
		_, err := f.Extract(d, 0)
		wantError(t, err, cause)
	}
}
