package apnea

import (
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/wfdb"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

// realData returns a public data set's folder, or skips the test.
func realData(t *testing.T, set string) string {
	t.Helper()
	dir := filepath.Join(os.Getenv("RESPBENCH_DATA"), set)
	if _, err := os.Stat(dir); err != nil || os.Getenv("RESPBENCH_DATA") == "" {
		t.Skipf("RESPBENCH_DATA holds no %s", set)
	}
	return dir
}

func fake(t *testing.T, write func(dir string) error) string {
	t.Helper()
	dir := t.TempDir()
	if err := write(dir); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestQuietestFindsAPauseAnywhereInItsEpoch(t *testing.T) {
	for _, start := range []int{300, 377, 472} {
		belt := make([]float64, 900)
		for i := range belt {
			if i < start || i >= start+fragmentSamples {
				belt[i] = 2 + math.Sin(float64(i)/6)
			}
		}
		s, ok := quietest(belt, datasets.Span{Start: 30, End: 60, Label: "x"})
		if !ok || math.Round(s.Start*sampleRate) != float64(start) || s.Label != "x" {
			t.Errorf("a pause from sample %d gave %v, %v", start, s, ok)
		}
	}
	if s, ok := quietest(make([]float64, 400), datasets.Span{Start: 30, End: 60}); ok {
		t.Errorf("an epoch with 10 s of signal gave %v", s)
	}
}

func TestSLPDBOnGeneratedFiles(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(slpdb{}.Load(t.Context(), fake(t, fakedata.SLPDB), 1))
	a := designOn(datasets.SLPDB)
	a.cutter.PerClass = 0
	if counts := classCounts(extract(t, a, d)); len(d.Recordings) != 5 || d.Provenance != datasets.RealMotion || !slices.Equal(counts, []int{50, 50, 60}) {
		t.Fatalf("got %d %s recordings with %v fragments", len(d.Recordings), d.Provenance, counts)
	}
	for _, r := range d.Recordings {
		spread := map[string]float64{}
		for _, s := range r.Spans {
			spread[s.Label] += stat.StdDev(s.Of(r.Channels[0].Samples, sampleRate), nil)
		}
		if !slices.IsSorted([]float64{2 * spread[datasets.LabelCentral], spread[datasets.LabelObstructive], spread[datasets.LabelCalm] / 2}) {
			t.Errorf("%s: fragments do not move as their labels say: %v", r.Name, spread)
		}
	}
}

// writeSLPDB copies the real labels and headers of a record, and generates its
// signal file: a belt that breathes, but for a pause from 9 to 23 s in each epoch.
// Only the headers' first values and checksums are changed, to fit.
func writeSLPDB(t *testing.T, from, to, name string) {
	h := fatal.Must[*wfdb.Header](t)(wfdb.ReadHeader(filepath.Join(from, name+".hea")))
	lines := strings.Split(string(fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(from, name+".hea")))), "\n")
	var frames int
	if _, err := fmt.Sscan(strings.Fields(lines[0])[3], &frames); err != nil {
		t.Fatal(err)
	}
	const epoch = 30 * beltRate
	values := make([]int32, epoch*len(h.Signals))
	for c, s := range h.Signals {
		sum := 0
		for i := range epoch {
			if strings.HasPrefix(s.Name, "Resp (abdom") && (i < 9*beltRate || i >= 23*beltRate) {
				values[i*len(h.Signals)+c] = int32(800 * math.Sin(2*math.Pi*float64((i+7*beltRate)%epoch)/(4*beltRate)))
			}
			sum += int(values[i*len(h.Signals)+c])
		}
		fields := strings.SplitN(lines[1+c], " ", 8)
		fields[5], fields[6] = fmt.Sprint(values[c]), fmt.Sprint(uint16(sum*(frames/epoch)))
		lines[1+c] = strings.Join(fields, " ")
	}
	for file, content := range map[string][]byte{
		".hea": []byte(strings.Join(lines, "\n")),
		".dat": slices.Repeat(fakedata.Signal(212, values), frames/epoch),
		".st":  fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(from, name+".st"))),
	} {
		if err := os.WriteFile(filepath.Join(to, name+file), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSLPDBWithRealHeadersAndLabels(t *testing.T) {
	from, dir := realData(t, datasets.SLPDB), t.TempDir()
	for _, name := range []string{"slp37", "slp41", "slp59", "slp60", "slp61", "slp66"} {
		writeSLPDB(t, from, dir, name)
	}
	d := fatal.Must[*datasets.Dataset](t)(slpdb{}.Load(t.Context(), dir, 1))

	// Epochs with OA or X, with CA or CAA, and asleep with no event, counted in a text dump of the labels.
	want := map[string][3]int{
		"slp37": {554, 0, 68}, "slp59": {84, 56, 107}, "slp60": {217, 74, 127}, "slp61": {213, 7, 258}, "slp66": {13, 0, 56},
	}
	got := map[string][3]int{}
	for _, r := range d.Recordings {
		var counts [3]int
		for _, s := range r.Spans {
			counts[slices.Index(threeClasses, s.Label)]++
			if at := math.Mod(s.Start, 30); at < 8.5 || at > 10.7 {
				t.Fatalf("%s: the fragment at %g s misses its epoch's pause", r.Name, s.Start)
			}
		}
		got[r.Name] = counts
	}
	if !maps.Equal(got, want) {
		t.Errorf("fragments by class:\n got %v\nwant %v", got, want)
	}
	if counts := classCounts(extract(t, designOn(datasets.SLPDB), d)); !slices.Equal(counts, []int{80, 80, 80}) {
		t.Errorf("got %v patterns, want the paper's 80 of each class", counts)
	}
}

func TestApneaECGOnGeneratedFiles(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(apneaECG{}.Load(t.Context(), fake(t, fakedata.ApneaECG), 1))
	if len(d.Recordings) != 6 {
		t.Fatalf("got %d nights", len(d.Recordings))
	}
	for _, r := range d.Recordings {
		if len(r.Spans) != 39 { // the first minute has nothing before it
			t.Errorf("%s has %d fragments", r.Name, len(r.Spans))
		}
		for i, s := range r.Spans {
			if middle := (s.Start + s.End) / 2; math.Abs(middle-60*float64(i+1)) > 1e-6 {
				t.Fatalf("%s: fragment %d is centred on %g s", r.Name, i, middle)
			}
			for _, c := range r.Channels {
				depths := stat.StdDev(s.Of(c.Samples, sampleRate), nil) / beltDepth
				if shallow := depths < 0.12; shallow != (s.Label == datasets.LabelApnea) || depths > 0.7 {
					t.Fatalf("%s %s: %s at %g s has a deviation of %.2f depths", r.Name, c.Name, s.Label, s.Start, depths)
				}
			}
		}
	}
}

func TestApneaECGOnRealNights(t *testing.T) {
	d := fatal.Must[*datasets.Dataset](t)(apneaECG{}.Load(t.Context(), realData(t, datasets.ApneaECG), 1))
	a := designOn(datasets.ApneaECG)
	a.cutter.PerClass = 0
	// Of 3,955 labelled minutes, the first of each night and up to one at its end have no whole fragment.
	counts := classCounts(extract(t, a, d))
	if lost := 3955 - counts[0] - counts[1]; len(d.Recordings) != 8 || lost < 8 || lost > 16 || counts[0] > 2346 || counts[1] > 1609 {
		t.Errorf("got %d nights, with %v normal and apnea fragments", len(d.Recordings), counts)
	}
}

func TestDisplacementForgetsGainAndOffset(t *testing.T) {
	belt := func(gain, offset float64) datasets.Recording {
		x := make([]float64, 120*beltRate)
		for i := range x {
			x[i] = offset + gain*math.Sin(2*math.Pi*0.23*float64(i)/beltRate)
		}
		return datasets.Recording{Name: "night", SampleRate: beltRate, Channels: []datasets.Channel{{Name: "b", Samples: x}}}
	}
	for _, r := range []datasets.Recording{belt(1, 0), belt(300, -2000)} {
		x := fatal.Must[[]float64](t)(displacement(r, "b"))
		if travel := slices.Max(x[400:800]) - slices.Min(x[400:800]); len(x) != 1200 || math.Abs(travel/beltDepth-1) > 0.05 {
			t.Errorf("got %d samples that travel %g m", len(x), travel)
		}
	}
	if _, err := displacement(belt(0, 0), "b"); err == nil || !strings.Contains(err.Error(), "night") || !strings.Contains(err.Error(), "flat") {
		t.Errorf("a dead belt gave %v", err)
	}
}
