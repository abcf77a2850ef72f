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

var publicLoaders = map[string]func(string) (*Dataset, error){Marsh: LoadMarsh, ApneaECG: LoadApneaECG, SLPDB: LoadSLPDB}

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
	noError(t, map[string]func(string) error{Marsh: fakedata.Marsh, ApneaECG: fakedata.ApneaECG, SLPDB: fakedata.SLPDB}[name](dir))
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
	for _, p := range Publics() {
		dir := fakeSet(t, p.Name)
		noError(t, os.WriteFile(filepath.Join(dir, "a01.hea"), []byte("unrelated"), 0o666))
		files, err := p.Files(filepath.Dir(dir))
		noError(t, err)
		if want := map[string]int{Marsh: 14, ApneaECG: 18, SLPDB: 18}[p.Name]; len(files) != want || !slices.IsSorted(files) {
			t.Fatalf("%s: want %d sorted files, got %q", p.Name, want, files)
		}
		whole, err := publicLoaders[p.Name](dir)
		noError(t, err)
		noError(t, filepath.WalkDir(dir, func(path string, d fs.DirEntry, err error) error {
			if err == nil && !d.IsDir() && !slices.Contains(files, path) {
				return os.Remove(path)
			}
			return err
		}))
		listed, err := publicLoaders[p.Name](dir)
		noError(t, err)
		if len(listed.Recordings) != len(whole.Recordings) || !reflect.DeepEqual(countLabels(listed.Recordings...), countLabels(whole.Recordings...)) || listed.Provenance != RealMotion {
			t.Errorf("%s: the listed files alone give other data", p.Name)
		}
	}
}

func TestAbsentSet(t *testing.T) {
	dataDir := t.TempDir()
	noError(t, os.Mkdir(filepath.Join(dataDir, Marsh), 0o777))
	for _, p := range Publics() {
		dir := filepath.Join(dataDir, p.Name)
		_, listing := p.Files(dataDir)
		_, loading := publicLoaders[p.Name](dir)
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
		Marsh:    {"0002/IP.mat", "0002/IP_annot.mat"},
		ApneaECG: {"a02r.dat", "a02r.apn"},
		SLPDB:    {"slp60.dat", "slp60.st"},
	} {
		dir := fakeSet(t, set)
		for _, name := range names {
			path := filepath.Join(dir, name)
			data, err := os.ReadFile(path)
			noError(t, err)
			noError(t, os.Truncate(path, int64(len(data)*3/4)))
			_, err = publicLoaders[set](dir)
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
