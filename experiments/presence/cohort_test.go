package presence

import (
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/simulate"
)

func TestASetHoldsEverySituation(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(cohort{Sets: 1, Seconds: 10}.Load(t.Context(), "", 1))
	counts, kindOf, recordings := map[string]int{}, map[string]string{}, map[string]int{}
	for _, r := range d.Recordings {
		counts[r.Spans[0].Label+" "+r.Kind]++
		recordings[r.Subject]++
		kindOf[r.Subject] = r.Kind
	}
	want := map[string]int{
		"respiration asleep": 8, "respiration lying": 8, "respiration sitting": 8, "respiration standing": 8,
		"respiration fidgeting": 8, "respiration two-in-bed": 8,
		"noise fan": 8, "noise lamp": 4, "noise wall-object": 4, "noise turning-object": 6,
		"noise robot": 12, "noise slow-robot": 4, "noise second-robot": 6, "noise empty-room": 4,
	}
	if !maps.Equal(counts, want) {
		t.Errorf("got the recordings %v, want %v", counts, want)
	}
	if len(recordings) != 8+4+24 {
		t.Errorf("got %d subjects, want 8 people, 4 couples and 24 things", len(recordings))
	}
	for subject, n := range recordings {
		if (kindOf[subject] == fidgeting) != (n == 5) || n != 5 && n != 2 {
			t.Errorf("%s has %d recordings, want 5 of a person and 2 of a couple or a thing", subject, n)
		}
	}
}

// A body's echoes are traits of the person, so they tell who is in a scene.
func TestNobodyBelongsToTwoSubjects(t *testing.T) {
	subjectOf := map[float64]string{}
	for _, take := range fatal.Must[[]take](t)(cohort{Sets: 2}.people(simulate.Everyday(), 1)) {
		if take.kind != asleep && take.kind != twoInBed {
			continue
		}
		scene := fatal.Must[[]simulate.Scatterer](t)(take.scene(simulate.Everyday(), 1, 10, rand.New(rand.NewPCG(1, 2))))
		const parts = 5
		for body := 0; body < len(scene); body += parts {
			mark := math.Round(1e9 * scene[body+parts-1].Amplitude[0])
			if other, seen := subjectOf[mark]; seen && other != take.subject {
				t.Errorf("one person is in both %s and %s", other, take.subject)
			}
			subjectOf[mark] = take.subject
		}
	}
	if want := 16 + 2*8; len(subjectOf) != want {
		t.Errorf("told %d people apart, want %d", len(subjectOf), want)
	}
}

func TestTheSeedDecidesTheCohort(t *testing.T) {
	load := func(seed uint64) *datasets.Dataset {
		return fatal.Must[*datasets.Dataset](t)(cohort{Sets: 1, Seconds: 3}.Load(t.Context(), "", seed))
	}
	if a := load(1); !reflect.DeepEqual(a, load(1)) || reflect.DeepEqual(a, load(2)) {
		t.Error("equal seeds must give equal recordings, and others must not")
	}
}

func TestFidgetsFillTheRecording(t *testing.T) {
	for seed := range uint64(50) {
		total, moves := 0.0, 0
		for _, e := range fidgets(130, rand.New(rand.NewPCG(seed, 0))) {
			switch e := e.(type) {
			case simulate.Breathe:
				total += e.Duration
			case simulate.Move:
				total, moves = total+e.Duration, moves+1
			}
		}
		if math.Abs(total-130) > 1e-9 || moves < 2 {
			t.Errorf("seed %d: %d movements in %g s, want at least 2 in 130 s", seed, moves, total)
		}
	}
}

func TestMarshMovesTheChests(t *testing.T) {
	dir := t.TempDir()
	set, _ := datasets.Lookup(datasets.Marsh)
	if err := fakedata.Marsh(dir); err != nil {
		t.Fatal(err)
	}
	d := fatal.Must[*datasets.Dataset](t)(followed{Traces: set.Source, Sets: 1, Seconds: 100}.Load(t.Context(), dir, 1))
	if d.Provenance != datasets.RealMotion || len(d.Recordings) != 7*3+48 {
		t.Fatalf("got %d recordings of %s, want 3 of each of 7 traces and 48 of things", len(d.Recordings), d.Provenance)
	}
	traces := fatal.Must[*datasets.Dataset](t)(datasets.LoadMarsh(dir)).Recordings
	d.Recordings = d.Recordings[:7*3]
	for _, w := range fatal.Must[*datasets.Windows](t)(every(100, cues).Extract(d, 1)).Items {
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

	if _, err := (followed{Traces: set.Source, Seconds: 400}).Load(t.Context(), dir, 1); err == nil || !strings.Contains(err.Error(), "400 s are needed") {
		t.Errorf("got the error %v for traces that are too short", err)
	}
}
