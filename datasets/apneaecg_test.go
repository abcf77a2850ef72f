package datasets

import (
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/respbench/respbench/datasets/wfdb"
	"github.com/respbench/respbench/internal/fakedata"
)

// depths returns the abdominal belt's spread in each 10 s that is centred the
// given time after the start of a span, by the span's label.
func depths(t *testing.T, d *Dataset, after float64) map[string][]float64 {
	byLabel := map[string][]float64{}
	for _, r := range d.Recordings {
		x, err := r.Channel(ChannelAbdomen)
		noError(t, err)
		for _, s := range r.Spans {
			if part := (Span{Start: s.Start + after - 5, End: s.Start + after + 5}).Of(x, r.SampleRate); part != nil {
				byLabel[s.Label] = append(byLabel[s.Label], stat.StdDev(part, nil))
			}
		}
	}
	return byLabel
}

func TestGeneratedApneaECG(t *testing.T) {
	dir := fakeSet(t, ApneaECG)
	d, err := LoadApneaECG(dir)
	noError(t, err)
	if got := countLabels(d.Recordings...); !maps.Equal(got, map[string]int{LabelApnea: 80, LabelNormal: 160}) {
		t.Errorf("labels %v", got)
	}
	chest, err := d.Recordings[0].Channel(ChannelChest)
	noError(t, err)
	if !math.IsNaN(chest[19]) || slices.ContainsFunc(chest[20:], math.IsNaN) {
		t.Error("just the first two seconds should be invalid")
	}
	if by := depths(t, d, 0); !(slices.Max(by[LabelApnea]) < slices.Min(by[LabelNormal])) {
		t.Error("the labels do not line up with the belt")
	}

	for want, label := range map[string]fakedata.Annotation{"not A or N": {Code: fakedata.CodeNote}, "outside": {Time: 24000, Code: fakedata.CodeApnea}} {
		noError(t, os.WriteFile(filepath.Join(dir, "b01r.apn"), fakedata.Annotations([]fakedata.Annotation{label}), 0o666))
		_, err = LoadApneaECG(dir)
		errorNames(t, err, "b01r.apn", want)
	}
}

func TestRealApneaECG(t *testing.T) {
	d, err := LoadApneaECG(realPath(t, ApneaECG))
	noError(t, err)
	if got := countLabels(d.Recordings...); len(d.Recordings) != 8 || !maps.Equal(got, map[string]int{LabelApnea: 1609, LabelNormal: 2346}) {
		t.Errorf("%d nights with the labels %v", len(d.Recordings), got)
	}
}

// overGeneratedSignals copies a real record's header and labels into a new
// folder, beside a signal file of the right size. All its samples are 0 but for
// the last few, which make the header's checksum come out.
func overGeneratedSignals(t *testing.T, from, name, annotator string) string {
	dir := t.TempDir()
	for _, extension := range []string{".hea", annotator} {
		data, err := os.ReadFile(filepath.Join(from, name+extension))
		noError(t, err)
		noError(t, os.WriteFile(filepath.Join(dir, name+extension), data, 0o666))
	}
	h, err := wfdb.ReadHeader(filepath.Join(dir, name+".hea"))
	noError(t, err)
	const frames = 64
	width := len(h.Signals)
	last := make([]int32, frames*width)
	for i, s := range h.Signals {
		sum := int32(int16(s.Checksum))
		for k := range frames {
			last[k*width+i] = sum / int32(frames-k)
			sum -= last[k*width+i]
		}
	}
	tail := fakedata.Signal(h.Signals[0].Format, last)
	f, err := os.Create(h.SignalPath(0))
	noError(t, err)
	_, err = f.WriteAt(tail, (h.Frames-frames)*int64(len(tail))/frames)
	noError(t, err)
	noError(t, f.Close())
	return dir
}

func TestApneaECGAt100Hz(t *testing.T) {
	original := realPath(t, "apnea-ecg/original")
	thinned, err := LoadApneaECG(realPath(t, ApneaECG))
	noError(t, err)
	for _, want := range thinned.Recordings {
		d, err := LoadApneaECG(overGeneratedSignals(t, original, want.Name, ".apn"))
		noError(t, err)
		r := d.Recordings[0]
		same := slices.EqualFunc(r.Spans, want.Spans, func(a, b Span) bool { return a.Start == b.Start && a.Label == b.Label })
		if r.SampleRate != 100 || !same || math.Abs(r.Duration()-want.Duration()) > 60 {
			t.Errorf("%s: %g s at %g Hz; same labels: %t", r.Name, r.Duration(), r.SampleRate, same)
		}
	}
}
