package presence

import (
	"math"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

func TestMarshMovesTheChests(t *testing.T) {
	dir := t.TempDir()
	if err := fakedata.Marsh(dir); err != nil {
		t.Fatal(err)
	}
	d := fatal.Must[*datasets.Dataset](t)(marsh{Sets: 1, Seconds: 100}.Load(t.Context(), dir, 1))
	if d.Provenance != datasets.RealMotion || len(d.Recordings) != 7*3+48 {
		t.Fatalf("got %d recordings of %s, want 3 of each of 7 traces and 48 of things", len(d.Recordings), d.Provenance)
	}
	traces := fatal.Must[*datasets.Dataset](t)(datasets.LoadMarsh(dir)).Recordings
	d.Recordings = d.Recordings[:7*3]
	for _, w := range fatal.Must[*datasets.Windows](t)(cues{decisions{Every: 100}}.Extract(d, 1)).Items {
		r, trace, start := d.Recordings[w.Recording], traces[w.Recording/3], float64(w.Recording%3*100)
		if r.Subject != trace.Subject || w.Class != 1 {
			t.Errorf("%s is of subject %s and class %d, want %s and 1", r.Name, r.Subject, w.Class, trace.Subject)
		}
		breaths := 0.0
		for _, second := range trace.Breaths {
			if second >= start && second < start+100 {
				breaths++
			}
		}
		// The strongest motion of someone sitting may be their sway.
		if want := breaths * 0.6; r.Kind == lying && math.Abs(float64(w.X[0])-want) > 1.5 {
			t.Errorf("%s moves %.1f times a minute, and its trace %.1f", r.Name, w.X[0], want)
		}
	}

	if _, err := (marsh{Seconds: 400}).Load(t.Context(), dir, 1); err == nil || !strings.Contains(err.Error(), "400 s are needed") {
		t.Errorf("got the error %v for traces that are too short", err)
	}
}
