package datasets

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
)

func TestPairedRecordingsHaveTheirKindsAndLabels(t *testing.T) {
	dir := fakeSet(t, Paired)
	d, err := loadSet(t, Paired, dir)
	noError(t, err)
	want := map[string]int{LabelBreathing: 2, KindEmptyRoom: 1, KindMover: 1, LabelPaced(12): 2, LabelPaced(15): 2, LabelPaced(24): 2}
	if got := countLabels(d.Recordings...); !maps.Equal(got, want) {
		t.Errorf("got the labels %v, want %v", got, want)
	}
	for _, r := range d.Recordings {
		if r.Duration() != 80 || (len(r.Channels) == 1) != (r.Kind == KindFree) {
			t.Errorf("%s, which is %s, has %d channels of %g s", r.Name, r.Kind, len(r.Channels), r.Duration())
		}
	}

	path := filepath.Join(dir, "paced", "empty-1.csv.gz")
	noError(t, os.WriteFile(path, []byte("time,I\n0,1\n0.1,2\n0.2,4\n"), 0o666))
	_, err = loadSet(t, Paired, dir)
	errorNames(t, err, path, "Q")
}

func TestRealPaired(t *testing.T) {
	d, err := loadSet(t, Paired, realPath(t, Paired))
	noError(t, err)
	kinds := map[string]int{}
	for _, r := range d.Recordings {
		kinds[r.Kind]++
	}
	if want := (map[string]int{KindPaced: 38, KindMover: 21, KindEmptyRoom: 6, KindFree: 65}); !maps.Equal(kinds, want) {
		t.Errorf("got the kinds %v, want %v", kinds, want)
	}
}
