package fetch

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/respbench/respbench/datasets"
)

// A mirror serves slpdb's files, with made-up contents, on the loopback interface.
type mirror struct {
	options Options
	mu      sync.Mutex
	asked   []string                               // "name range"
	meddle  func(http.ResponseWriter, string) bool // reports that it has answered
}

func contents(name string) []byte {
	if record, ok := strings.CutSuffix(name, ".hea"); ok {
		return fmt.Appendf(nil, "%s 1 250\n%s.dat 16 200 12 0 0 0 0 Resp (abdominal)\n", record, record)
	}
	return bytes.Repeat([]byte(name), 1000)
}

func serve(t *testing.T, meddle func(http.ResponseWriter, string) bool) *mirror {
	m := &mirror{meddle: meddle}
	var list []byte
	for _, f := range append(sources[datasets.SLPDB]().files, file{name: "slp03.dat"}, file{name: "../outside.hea"}) {
		list = fmt.Appendf(list, "%x %s\n", sha256.Sum256(contents(f.name)), f.name)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		m.mu.Lock()
		defer m.mu.Unlock()
		dir, name := path.Split(r.URL.Path)
		m.asked = append(m.asked, strings.TrimSpace(name+" "+r.Header.Get("Range")))
		switch {
		case dir != "/slpdb/1.0.0/":
			http.NotFound(w, r)
		case m.meddle != nil && m.meddle(w, name):
		case name == "SHA256SUMS.txt":
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(list))
		default:
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(contents(name)))
		}
	}))
	t.Cleanup(server.Close)
	m.options.Mirror = server.URL
	return m
}

func atHand(dir string) ([]string, error) {
	s, _ := datasets.Lookup(datasets.SLPDB)
	return s.Files(dir)
}

func put(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
		t.Fatal(err)
	}
}

func TestOnlyWhatIsNeededIsFetchedAndNothingLost(t *testing.T) {
	m, dir := serve(t, nil), t.TempDir()
	put(t, filepath.Join(dir, "slpdb", "slp37.dat"), contents("slp37.dat"))
	put(t, filepath.Join(dir, "slpdb", "slp41.dat"), []byte("mine"))
	r, err := Download(t.Context(), datasets.SLPDB, dir, m.options)
	if err != nil || r.Fetched != 20 || r.Kept != 1 || len(r.SetAside) != 1 || len(m.asked) != 21 {
		t.Fatalf("got %+v, %v, after %q", r, err, m.asked)
	}
	if old, _ := os.ReadFile(r.SetAside[0]); string(old) != "mine" {
		t.Errorf("the file set aside holds %q", old)
	}
	if files, err := atHand(dir); len(files) != 21 {
		t.Errorf("the loader finds %d files: %v", len(files), err)
	}
	if entries, _ := os.ReadDir(filepath.Join(dir, "slpdb")); len(entries) != 22 {
		t.Errorf("the set's folder holds %v", entries)
	}
	if r, err = Download(t.Context(), datasets.SLPDB, dir, m.options); err != nil || r.Kept != 21 {
		t.Errorf("a second download gives %+v, %v", r, err)
	}
}

func TestResuming(t *testing.T) {
	tries := 0
	m, dir := serve(t, func(w http.ResponseWriter, name string) bool {
		if name != "slp60.dat" {
			return false
		}
		switch tries++; tries {
		case 1:
			w.Header().Set("Content-Length", "9000")
			_, _ = w.Write(contents(name)[:4000])
		case 2:
			w.WriteHeader(http.StatusInternalServerError)
		}
		return tries <= 2
	}), t.TempDir()
	if _, err := Download(t.Context(), datasets.SLPDB, dir, m.options); err == nil || !strings.Contains(err.Error(), "500") {
		t.Fatalf("got %v", err)
	}
	if _, err := atHand(dir); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "respbench fetch slpdb") {
		t.Errorf("half a download gives %v", err)
	}
	m.asked = nil
	if _, err := Download(t.Context(), datasets.SLPDB, dir, m.options); err != nil {
		t.Fatal(err)
	}
	if want := []string{"SHA256SUMS.txt", "slp60.dat bytes=4000-", "slp61.dat", "slp66.dat"}; !slices.Equal(m.asked, want) {
		t.Errorf("asked for %q, want %q", m.asked, want)
	}
}

func TestWrongPartsAndServersThatCannotResume(t *testing.T) {
	m, dir := serve(t, func(w http.ResponseWriter, name string) bool {
		if name == "slp45.dat" {
			_, _ = w.Write(contents(name))
		}
		return name == "slp45.dat"
	}), t.TempDir()
	parts := map[string][]byte{"slp37.dat": []byte("wrong"), "slp41.dat": make([]byte, 20000), "slp45.dat": contents("slp45.dat")[:50]}
	for name, data := range parts {
		put(t, filepath.Join(dir, "slpdb", ".partial", name), data)
	}
	if _, err := Download(t.Context(), datasets.SLPDB, dir, m.options); err != nil {
		t.Fatal(err)
	}
	for name := range parts {
		if got, _ := os.ReadFile(filepath.Join(dir, "slpdb", name)); !bytes.Equal(got, contents(name)) {
			t.Errorf("%s is wrong", name)
		}
	}
}

func TestWhatFailsItsCheckIsRefused(t *testing.T) {
	for spoilt, want := range map[string]string{"slp66.dat": "does not match its SHA-256", "SHA256SUMS.txt": "no checksum for slp37.hea"} {
		m, dir := serve(t, func(w http.ResponseWriter, name string) bool {
			if name == spoilt {
				fmt.Fprint(w, "<html>")
			}
			return name == spoilt
		}), t.TempDir()
		if _, err := Download(t.Context(), datasets.SLPDB, dir, m.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", spoilt, err)
		}
		if _, err := atHand(dir); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s: the set is not absent: %v", spoilt, err)
		}
	}
}

func TestPublishedListsCoverTheFiles(t *testing.T) {
	for set, list := range map[string]string{datasets.SLPDB: "slpdb", datasets.ApneaECG: "apnea-ecg/original"} {
		dir := filepath.Join(os.Getenv("RESPBENCH_DATA"), list)
		if _, err := os.Stat(filepath.Join(dir, "SHA256SUMS.txt")); err != nil {
			t.Skip("RESPBENCH_DATA lacks the published lists")
		}
		server := httptest.NewServer(http.FileServer(http.Dir(dir)))
		defer server.Close()
		files, err := new(client).withChecksums(t.Context(), server.URL+"/SHA256SUMS.txt", sources[set]().files)
		if err != nil || !matches(filepath.Join(dir, files[0].name), files[0].sum) {
			t.Errorf("the first header of %s does not match its list: %v", set, err)
		}
	}
}

func TestBuiltInListsAreThePublishedOnes(t *testing.T) {
	for set, count := range map[string]int{datasets.TRCCBP: 480, datasets.Parralejo: 2} {
		list := string(readFile(t, realPath(t, set, "SHA256SUMS.txt")))
		lines := map[string]bool{}
		for _, f := range sources[set]().files {
			line := f.sum + "  " + path.Join(path.Dir(f.name), path.Base(f.remote)) + "\n"
			if lines[line] = true; !strings.Contains(list, line) {
				t.Errorf("the published list lacks %q", line)
			}
		}
		if len(lines) != count {
			t.Errorf("%s has %d files, want %d", set, len(lines), count)
		}
	}
}

func TestRealParralejo(t *testing.T) {
	const commit = "/sheepmeat/test/5287b50c870eb0175e7ec40ed04d2a8e04c50502/datasets/mmwave/"
	mux := http.NewServeMux()
	for _, name := range []string{"processed/mmwave_canonical_real_v1.npy", "manifests/a6_full_conversion/full_window_manifest.jsonl"} {
		local := realPath(t, datasets.Parralejo, path.Base(name))
		mux.HandleFunc(commit+name, func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, local) })
	}
	server, dir := httptest.NewServer(mux), t.TempDir()
	defer server.Close()
	if r, err := Download(t.Context(), datasets.Parralejo, dir, Options{Mirror: server.URL}); err != nil || r.Fetched != 2 {
		t.Fatalf("got %+v, %v", r, err)
	}
	s, _ := datasets.Lookup(datasets.Parralejo)
	if d, err := s.Source.Load(t.Context(), filepath.Join(dir, s.Name), 0); err != nil || len(d.Recordings) != 440 {
		t.Errorf("the download does not load as 440 recordings: %v", err)
	}
}

func TestAGroupCanShareAnUnfinishedDownload(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o007))
	m, dir := serve(t, func(w http.ResponseWriter, name string) bool {
		if name == "slp60.dat" {
			w.WriteHeader(http.StatusNotFound)
		}
		return name == "slp60.dat"
	}), t.TempDir()
	if _, err := Download(t.Context(), datasets.SLPDB, dir, m.options); err == nil {
		t.Fatal("the download did not fail")
	}
	for name, want := range map[string]fs.FileMode{".": 0o770, "lock": 0o660, "slp59.dat": 0o660} {
		if info, err := os.Stat(filepath.Join(dir, "slpdb", ".partial", name)); err != nil {
			t.Error(err)
		} else if info.Mode().Perm() != want {
			t.Errorf("%s has the mode %v, want %v", name, info.Mode(), want)
		}
	}
}

// realPath returns a path within $RESPBENCH_DATA, or skips the test.
func realPath(t *testing.T, elements ...string) string {
	t.Helper()
	name := filepath.Join(os.Getenv("RESPBENCH_DATA"), filepath.Join(elements...))
	if _, err := os.Stat(name); err != nil {
		t.Skipf("not in $RESPBENCH_DATA: %v", err)
	}
	return name
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
