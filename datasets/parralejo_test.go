package datasets

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func phaseMotion(r Recording, s Span) float64 {
	return stat.StdDev(s.Of(r.Channels[0].Samples, r.SampleRate), nil)
}

func TestParralejo(t *testing.T) {
	d, err := loadSet(t, Parralejo, fakeSet(t, Parralejo))
	noError(t, err)
	checkHolds(t, holdWindows(d, phaseMotion), 20, 40)
	for i, want := range []string{
		"p001-lying-post_exercise p001 lying-post_exercise 30 [{0 30 breathing}]",
		"p001-lying-rest p001 lying-rest 30 [{0 18 breathing} {20 30 hold}]",
		"p001-sitting-post_exercise p001 sitting-post_exercise 60 [{0 30 breathing}]",
		"p001-sitting-rest p001 sitting-rest 60 [{0 18 breathing} {20 32.5 hold}]",
	} {
		r := d.Recordings[i]
		if got := fmt.Sprintf("%s %s %s %g %v", r.Name, r.Subject, r.Kind, r.Duration(), r.Spans); got != want || r.Carrier != 60.25e9 || r.Channels[0].Name != ChannelPhase {
			t.Errorf("got %s at %g Hz, want %s", got, r.Carrier, want)
		}
	}
}

func TestRealParralejo(t *testing.T) {
	d, err := loadSet(t, Parralejo, realPath(t, Parralejo))
	noError(t, err)
	people := map[string]bool{}
	var across, before []float64 // steps of the phase, where two rows join and one sample earlier
	for _, r := range d.Recordings {
		people[r.Subject] = true
		if x := r.Channels[0].Samples; len(x) > 300 {
			across, before = append(across, math.Abs(x[300]-x[299])), append(before, math.Abs(x[299]-x[298]))
		}
	}
	if len(people) != 110 || len(d.Recordings) != 440 || len(across) != 90 || countLabels(d.Recordings...)[LabelHold] != 219 {
		t.Fatalf("%d recordings of %d people, %d of two rows, with spans %v", len(d.Recordings), len(people), len(across), countLabels(d.Recordings...))
	}
	if a, b := stat.Mean(across, nil), stat.Mean(before, nil); a > 1.5*b || slices.Max(across) > math.Pi {
		t.Errorf("the phase steps by %g on average where rows join, and by %g just before", a, b)
	}
	checkHolds(t, holdWindows(d, phaseMotion), 162, 435)
}

func parralejoRows() [][]float64 {
	return [][]float64{slices.Repeat([]float64{1}, 300), slices.Repeat([]float64{2}, 300)}
}

func manifestLine(row, position int, marks string) string {
	return fmt.Sprintf(`{"recording_id": "x-p007-lying-rest", "canonical_sample_index": %d, "window_index": %d, "annotation_events_overlapping": [%s]}`+"\r\n", row, position, marks)
}

const oneMark = `{"event_start_seconds": 31.04, "event_end_seconds": 40}`

func TestParralejoRowsAreJoinedByPosition(t *testing.T) {
	got, err := parralejoRecordings([]byte(manifestLine(0, 1, oneMark)+manifestLine(1, 0, "")), parralejoRows())
	noError(t, err)
	if x := got[0].Channels[0].Samples; x[299] != 2 || x[300] != 1 || !slices.Equal(got[0].Spans, []Span{{0, 29, LabelBreathing}, {31, 40, LabelHold}}) {
		t.Errorf("rows %g and %g, with spans %v", x[299], x[300], got[0].Spans)
	}
	got, err = parralejoRecordings([]byte(manifestLine(0, 0, "")), parralejoRows())
	if err != nil || got[0].Spans != nil {
		t.Errorf("a recording at rest with no mark gives %v, %v", got, err)
	}
}

func TestBadParralejoManifest(t *testing.T) {
	for manifest, want := range map[string]string{
		"":                                     "no recordings",
		manifestLine(0, 0, "") + `{"recording`: "line 2",
		`{"recording_id": "p1-standing-rest"}`: "p1-standing-rest",
		`{"recording_id": "p1-lying-rest"}`:    "line 1 has no row",
		manifestLine(2, 0, ""):                 "line 1 has no row",
		manifestLine(0, 1, ""):                 "window_index 0",
		manifestLine(0, 0, "{}"):               "marks a hold",

		manifestLine(0, 0, "") + manifestLine(0, 1, ""): "line 2 has no row",
		manifestLine(0, 0, "") + manifestLine(1, 0, ""): "window_index 1",
	} {
		_, err := parralejoRecordings([]byte(manifest), parralejoRows())
		errorNames(t, err, want)
	}
}

func FuzzParralejoManifest(f *testing.F) {
	f.Add([]byte(manifestLine(0, 0, oneMark) + manifestLine(1, 1, oneMark+`, {"event_start_seconds": 3, "event_end_seconds": 1e300}`)))
	f.Fuzz(func(t *testing.T, manifest []byte) {
		recordings, _ := parralejoRecordings(manifest, parralejoRows())
		for _, r := range recordings {
			end := 0.0
			for _, s := range r.Spans {
				if !(end <= s.Start && s.Start < s.End && s.End <= r.Duration()) {
					t.Fatalf("the spans %v overlap, or lie outside %g s", r.Spans, r.Duration())
				}
				end = s.End
			}
		}
	})
}
