package task

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
)

var twoClasses = []string{"a", "b"}

// stretches returns a recording at 10 Hz whose stretches last so many seconds, and are labelled a, b and other in turn.
func stretches(seconds ...float64) datasets.Recording {
	r, end := datasets.Recording{SampleRate: 10}, 0.0
	for i, s := range seconds {
		r.Spans, end = append(r.Spans, datasets.Span{Start: end, End: end + s, Label: []string{"a", "b", "other"}[i%3]}), end+s
	}
	r.Channels = []datasets.Channel{{Name: "x", Samples: make([]float64, int(math.Round(10*end)))}}
	return r
}

func randomStretches(rng *rand.Rand) *datasets.Dataset {
	d := &datasets.Dataset{Recordings: []datasets.Recording{stretches(20, 20)}}
	for range 4 {
		seconds := make([]float64, 1+rng.IntN(6))
		for i := range seconds {
			seconds[i] = float64(1+rng.IntN(250)) / 10
		}
		r := stretches(seconds...)
		r.Channels[0].Samples[rng.IntN(len(r.Channels[0].Samples))] = math.NaN()
		d.Recordings = append(d.Recordings, r)
	}
	return d
}

func cut(t *testing.T, c Cutter, d *datasets.Dataset, seconds float64, master uint64) []datasets.Window {
	t.Helper()
	return fatal.Must[[]datasets.Window](t)(c.Cut(d, twoClasses, seconds, master))
}

func TestCuttersPlaceKnownWindows(t *testing.T) {
	d := &datasets.Dataset{Recordings: []datasets.Recording{stretches(10, 9, 8, 5)}}
	for c, want := range map[Cutter][]float64{
		Sliding{}: {0, 4, 10, 14, 27}, Sliding{Hop: 3}: {0, 3, 6, 10, 13, 27}, Last{}: {6, 15, 28}, Last{Shortest: 9}: {6, 15},
	} {
		var starts []float64
		for _, w := range cut(t, c, d, 4, 0) {
			starts = append(starts, w.Start)
		}
		if !slices.Equal(starts, want) {
			t.Errorf("%#v starts at %v, want %v", c, starts, want)
		}
		if _, err := c.Cut(d, twoClasses, 9.5, 0); err == nil || !strings.Contains(err.Error(), "9.5 s that is labelled b") {
			t.Errorf("%#v: a class with no window gives %v", c, err)
		}
	}
}

func TestWindowsAreWholeOrderedAndTrulyLabelled(t *testing.T) {
	const slack = 1e-6
	for i := range 100 {
		rng := seed.Rand(1, i)
		d, seconds, hop := randomStretches(rng), float64(10+rng.IntN(70))/10, float64(rng.IntN(40))/10
		for _, c := range []Cutter{Sliding{Hop: hop}, Sliding{Hop: hop, Centred: true}, Sliding{Hop: hop, Balanced: true}, Last{}, Last{Shortest: 8}} {
			windows := cut(t, c, d, seconds, 0)
			for _, w := range windows {
				r, labelled := d.Recordings[w.Recording], datasets.Span{Start: w.Start, End: w.End}
				if s, ok := c.(Sliding); ok && s.Centred {
					labelled = datasets.Span{Start: w.Start + seconds/2, End: w.Start + seconds/2}
				}
				within := slices.ContainsFunc(r.Spans, func(s datasets.Span) bool {
					return s.Label == twoClasses[w.Class] && s.Start < labelled.Start+slack && s.End > labelled.End-slack
				})
				inner := datasets.Span{Start: w.Start + 0.1, End: w.End - 0.1}.Of(r.Channels[0].Samples, r.SampleRate)
				if !within || math.Abs(w.End-w.Start-seconds) > slack || w.Start < -slack || w.End > r.Duration()+slack || slices.ContainsFunc(inner, math.IsNaN) {
					t.Fatalf("draw %d: %#v cuts %+v from %+v", i, c, w, r.Spans)
				}
			}
			if !slices.IsSortedFunc(windows, func(a, b datasets.Window) int { return a.Recording - b.Recording }) {
				t.Fatalf("draw %d: %#v leaves the order of the recordings", i, c)
			}
		}
	}
}

func TestBalancedWindowsAreEquallyManyAndFollowTheSeed(t *testing.T) {
	d := &datasets.Dataset{Recordings: []datasets.Recording{stretches(100, 12)}}
	for limit, want := range map[int]int{0: 6, 4: 4, 50: 6} {
		c, counts := Sliding{Balanced: true, PerClass: limit}, [2]int{}
		windows := cut(t, c, d, 2, 1)
		for _, w := range windows {
			counts[w.Class]++
		}
		other := c
		other.Draw++
		if counts != [2]int{want, want} || !reflect.DeepEqual(windows, cut(t, c, d, 2, 1)) ||
			reflect.DeepEqual(windows, cut(t, c, d, 2, 2)) || reflect.DeepEqual(windows, cut(t, other, d, 2, 1)) {
			t.Errorf("a limit of %d gives %v windows, or a draw that does not follow its seed", limit, counts)
		}
	}
}
