package datasets

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fakedata"
)

// loadSet loads a named set from its folder dir.
func loadSet(t *testing.T, name, dir string) (*Dataset, error) {
	t.Helper()
	s, ok := Lookup(name)
	if !ok {
		t.Fatalf("there is no set %s", name)
	}
	return s.Source.Load(t.Context(), dir, 0)
}

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func errorNames(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

// fakeSet writes a generated data set, and returns its folder.
func fakeSet(t *testing.T, name string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my [data]", name)
	noError(t, map[string]func(string) error{
		Marsh: fakedata.Marsh, ApneaECG: fakedata.ApneaECG, SLPDB: fakedata.SLPDB, TRCCBP: fakedata.TRCCBP, Parralejo: fakedata.Parralejo, Paired: fakedata.Paired,
	}[name](dir))
	return dir
}

// realPath returns a path within $RESPBENCH_DATA, or skips the test.
func realPath(t *testing.T, name string) string {
	t.Helper()
	path := filepath.Join(os.Getenv("RESPBENCH_DATA"), name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("no %s in $RESPBENCH_DATA", name)
	}
	return path
}

func countLabels(recordings ...Recording) map[string]int {
	counts := map[string]int{}
	for _, r := range recordings {
		for _, s := range r.Spans {
			counts[s.Label]++
		}
	}
	return counts
}

func TestFilesAreThoseThatAreRead(t *testing.T) {
	for _, p := range Sets() {
		dir := fakeSet(t, p.Name)
		noError(t, os.WriteFile(filepath.Join(dir, "a01.hea"), []byte("unrelated"), 0o666))
		files, err := p.Files(filepath.Dir(dir))
		noError(t, err)
		if want := map[string]int{Marsh: 14, ApneaECG: 18, SLPDB: 18, TRCCBP: 54, Parralejo: 2, Paired: 10}[p.Name]; len(files) != want || !slices.IsSorted(files) {
			t.Fatalf("%s: want %d sorted files, got %q", p.Name, want, files)
		}
		whole, err := loadSet(t, p.Name, dir)
		noError(t, err)
		noError(t, filepath.WalkDir(dir, func(path string, d fs.DirEntry, err error) error {
			if err == nil && !d.IsDir() && !slices.Contains(files, path) {
				return os.Remove(path)
			}
			return err
		}))
		listed, err := loadSet(t, p.Name, dir)
		noError(t, err)
		if len(listed.Recordings) != len(whole.Recordings) || !reflect.DeepEqual(countLabels(listed.Recordings...), countLabels(whole.Recordings...)) || listed.Provenance != p.Provenance {
			t.Errorf("%s: the listed files alone give other data", p.Name)
		}
	}
}

func TestSetsAreAsTheySay(t *testing.T) {
	for _, s := range Sets() {
		d, err := loadSet(t, s.Name, fakeSet(t, s.Name))
		noError(t, err)
		for label := range countLabels(d.Recordings...) {
			if !slices.Contains(s.Labels, label) {
				t.Errorf("%s does not list its label %q", s.Name, label)
			}
		}
		for _, r := range d.Recordings {
			if (r.Breaths != nil) != s.BreathMarks || (r.Frames != nil) != s.RangeBins || (r.Carrier > 0) != (s.Provenance == RealRadar && r.Kind != KindFree) {
				t.Errorf("%s: %s has %d breaths, %d frames and a carrier of %g", s.Name, r.Name, len(r.Breaths), len(r.Frames), r.Carrier)
			}
		}
		if s.Credit == "" || s.Origin == "" || s.Limits == "" {
			t.Errorf("%s lacks its credit, origin or limits", s.Name)
		}
	}
}

// holdWindows returns, by label, what size makes of the last 8 s of each span that is as long.
func holdWindows(d *Dataset, size func(Recording, Span) float64) map[string][]float64 {
	sizes := map[string][]float64{}
	for _, r := range d.Recordings {
		for _, s := range r.Spans {
			if len(s.Cut(8, 8)) > 0 {
				sizes[s.Label] = append(sizes[s.Label], size(r, Span{s.End - 8, s.End, s.Label}))
			}
		}
	}
	return sizes
}

// checkHolds checks the counts of windows, and that the chest moves under half as much in the median hold.
func checkHolds(t *testing.T, motion map[string][]float64, holds, breathing int) {
	t.Helper()
	if len(motion) != 2 || len(motion[LabelHold]) != holds || len(motion[LabelBreathing]) != breathing {
		t.Fatalf("%d holds and %d of breathing under %d labels, want %d and %d", len(motion[LabelHold]), len(motion[LabelBreathing]), len(motion), holds, breathing)
	}
	median := func(x []float64) float64 { return slices.Sorted(slices.Values(x))[len(x)/2] }
	if still, moving := median(motion[LabelHold]), median(motion[LabelBreathing]); !(still < moving/2) {
		t.Errorf("the median motion is %g in holds and %g in breathing", still, moving)
	}
}

func TestAbsentSet(t *testing.T) {
	dataDir := t.TempDir()
	noError(t, os.Mkdir(filepath.Join(dataDir, Marsh), 0o777))
	for _, p := range Sets() {
		dir := filepath.Join(dataDir, p.Name)
		_, listing := p.Files(dataDir)
		_, loading := loadSet(t, p.Name, dir)
		for _, err := range []error{listing, loading} {
			errorNames(t, err, dir, p.Origin)
			if !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("%v does not wrap fs.ErrNotExist", err)
			}
		}
	}
	_, err := Public{Name: "mars"}.Files(dataDir)
	errorNames(t, err, "mars", "choose from")
}

func TestHeadersAloneAreAbsent(t *testing.T) {
	dir := fakeSet(t, SLPDB)
	names, err := glob(dir, "*.dat")
	noError(t, err)
	for _, name := range names {
		noError(t, os.Remove(filepath.Join(dir, name)))
	}
	_, err = Public{Name: SLPDB}.Files(filepath.Dir(dir))
	errorNames(t, err, dir, "no signal files", "physionet.org")
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v does not wrap fs.ErrNotExist", err)
	}
}

func TestDamagedDownload(t *testing.T) {
	for set, names := range map[string][]string{
		Marsh:     {"0002/IP.mat", "0002/IP_annot.mat"},
		ApneaECG:  {"a02r.dat", "a02r.apn"},
		SLPDB:     {"slp60.dat", "slp60.st"},
		Parralejo: {parralejoPhase, parralejoManifest},
	} {
		dir := fakeSet(t, set)
		for _, name := range names {
			path := filepath.Join(dir, name)
			data, err := os.ReadFile(path)
			noError(t, err)
			noError(t, os.Truncate(path, int64(len(data)*3/4)))
			_, err = loadSet(t, set, dir)
			errorNames(t, err, path, "download it again")

			noError(t, os.Remove(path))
			_, err = Public{Name: set}.Files(filepath.Dir(dir))
			errorNames(t, err, path, "missing")
			if errors.Is(err, fs.ErrNotExist) {
				t.Errorf("without %s, the whole set counts as absent", name)
			}
			noError(t, os.WriteFile(path, data, 0o666))
		}
	}
}
