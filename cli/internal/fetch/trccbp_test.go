package fetch

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/cmplx"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/npy"
	"github.com/respbench/respbench/internal/fakedata"
)

func TestOnlyPeople1To16AreListed(t *testing.T) {
	name := regexp.MustCompile(`^person([1-9]|1[0-6])/radar1_[a-z]+_(rest|apnea|sport)_uwb_0\d\.mat$`)
	sums := map[string]bool{}
	for _, f := range trccbp().files {
		if sums[f.sum] = true; !name.MatchString(f.remote) || len(f.sum) != 64 {
			t.Errorf("the list holds %+v", f)
		}
	}
	if len(sums) != 480 || len(trccbp().files) != 480 {
		t.Errorf("%d files have %d checksums", len(trccbp().files), len(sums))
	}
}

func parseNPY(t *testing.T, path string) *npy.Array {
	t.Helper()
	a, err := npy.Parse(readFile(t, path))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// The reference files were reduced with NumPy and SciPy's resample_poly.
func TestRealOriginalsAreReducedAsSciPyDoes(t *testing.T) {
	s, published := trccbp(), map[string][]byte{}
	originals := realPath(t, datasets.TRCCBP, "original")
	s.files = slices.DeleteFunc(s.files, func(f file) bool {
		packed, err := os.ReadFile(filepath.Join(originals, f.remote+".gz"))
		if err != nil {
			return true
		}
		z, err := gzip.NewReader(bytes.NewReader(packed))
		if err == nil {
			published[f.remote], err = io.ReadAll(z)
		}
		return err != nil
	})
	dir := t.TempDir()
	if r, err := s.download(t.Context(), dir, serveTRCCBP(t, published).options); err != nil || r.Fetched != 6 {
		t.Fatalf("got %+v, %v", r, err)
	}
	for _, f := range s.files {
		got, want := readFile(t, filepath.Join(dir, f.name)), readFile(t, realPath(t, datasets.TRCCBP, f.name))
		if len(got) != len(want) || !bytes.Equal(got[:128], want[:128]) {
			t.Fatalf("%s has %d bytes, and the header %q", f.name, len(got), got[:128])
		}
		a, b := parseNPY(t, filepath.Join(dir, f.name)), parseNPY(t, realPath(t, datasets.TRCCBP, f.name))
		for i := range b.Real {
			x, y := complex(a.Real[i], a.Imag[i]), complex(b.Real[i], b.Imag[i])
			if cmplx.Abs(x-y) > 2e-7*cmplx.Abs(y) { // the last bit of a float32
				t.Fatalf("%s: value %d is %v, want %v", f.name, i, x, y)
			}
		}
		t.Logf("%s is the same byte for byte: %v", f.name, bytes.Equal(got, want))
	}
}

// pulses returns a published file with one echo, in the middle of range bin 24, whose phase is 0.01 rad times the frame's number.
func pulses(t *testing.T) []byte {
	data := make([]float32, 640*437)
	for i := range data {
		frame, n := float64(i%640), float64(i/640)
		away := (n - 8*24) / 40
		data[i] = float32(2 * math.Exp(-away*away) * math.Cos(2*math.Pi*n*7.29/23.328+0.01*frame))
		if n == 436 {
			data[i] = 153000 // the clock
		}
	}
	file, err := fakedata.MAT(binary.LittleEndian, false, fakedata.Matrix{Name: "data", Dims: []int32{640, 437}, Real: data})
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// A gitHub serves files under TRCCBP's pinned commit, on the loopback interface.
type gitHub struct {
	options Options
	mu      sync.Mutex
	asked   []string // "name range"
	cut     string   // a file that breaks off after 1,000 bytes, and cannot be resumed
}

func serveTRCCBP(t *testing.T, files map[string][]byte) *gitHub {
	g := &gitHub{}
	server := httptest.NewServer(http.StripPrefix("/"+trccbp().folder+"/", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		g.mu.Lock()
		defer g.mu.Unlock()
		name, from := r.URL.Path, r.Header.Get("Range")
		g.asked = append(g.asked, strings.TrimSpace(name+" "+from))
		switch {
		case files[name] == nil || name == g.cut && from != "":
			http.NotFound(w, r)
		case name == g.cut:
			w.Header().Set("Content-Length", fmt.Sprint(len(files[name])))
			_, _ = w.Write(files[name][:1000])
		default:
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(files[name]))
		}
	})))
	t.Cleanup(server.Close)
	g.options.Mirror = server.URL
	return g
}

// smallTRCCBP returns a source of four generated files, and a server of them.
func smallTRCCBP(t *testing.T) (source, *gitHub, []byte) {
	s, data, published := trccbp(), pulses(t), map[string][]byte{}
	s.files = nil
	for i := range 4 {
		name := fmt.Sprintf("person%d/radar1_x_rest_uwb_00", 101+i)
		s.files = append(s.files, file{name + ".mat", name + ".npy", fmt.Sprintf("%x", sha256.Sum256(data))})
		published[name+".mat"] = data
	}
	return s, serveTRCCBP(t, published), data
}

func TestTRCCBPIsReducedAsItArrivesAndResumes(t *testing.T) {
	s, g, _ := smallTRCCBP(t)
	set, _ := datasets.Lookup(datasets.TRCCBP)
	dir := filepath.Join(t.TempDir(), set.Name)
	g.cut = s.files[2].remote
	if _, err := s.download(t.Context(), dir, g.options); err == nil || !strings.Contains(err.Error(), g.cut) {
		t.Fatalf("got %v", err)
	}
	if _, err := set.Files(filepath.Dir(dir)); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("half a download gives %v", err)
	}
	if kept, _ := filepath.Glob(filepath.Join(dir, ".partial", "*", "*.mat")); len(kept) != 1 || len(readFile(t, kept[0])) != 1000 {
		t.Errorf("want only the unfinished file in its published form, got %q", kept)
	}
	g.cut, g.asked = "", nil
	if _, err := s.download(t.Context(), dir, g.options); err != nil {
		t.Fatal(err)
	}
	if want := []string{s.files[2].remote + " bytes=1000-", s.files[3].remote}; !slices.Equal(g.asked, want) {
		t.Errorf("asked for %q, want %q", g.asked, want)
	}
	if all, _ := filepath.Glob(filepath.Join(dir, "*", "*")); len(all) != 4 {
		t.Errorf("the folder holds %q", all)
	}
	d, err := set.Source.Load(t.Context(), dir, 0)
	if err != nil || len(d.Recordings) != 4 {
		t.Fatalf("the download does not load as four recordings: %v", err)
	}
	for frame, bins := range d.Recordings[2].Frames {
		for bin, got := range bins {
			if want := cmplx.Rect(math.Exp(-math.Pow(float64(16+bin-24)/5, 2)), 0.01*float64(frame)); cmplx.Abs(got-want) > 0.005 {
				t.Fatalf("frame %d, bin %d is %v, want %v", frame, bin, got, want)
			}
		}
	}
}

func TestWhatTheFolderHoldsOfTRCCBPIsUsedAndKept(t *testing.T) {
	s, g, published := smallTRCCBP(t)
	dir := t.TempDir()
	put(t, filepath.Join(dir, s.files[0].remote), published)
	put(t, filepath.Join(dir, s.files[1].remote), []byte("mine"))
	if r, err := s.download(t.Context(), dir, g.options); err != nil || r.Kept != 1 || r.Fetched != 3 || len(g.asked) != 3 {
		t.Fatalf("got %+v, %v, after %q", r, err, g.asked)
	}
	if !bytes.Equal(readFile(t, filepath.Join(dir, s.files[0].remote)), published) || string(readFile(t, filepath.Join(dir, s.files[1].remote))) != "mine" {
		t.Error("a file of the user's has changed")
	}
	damaged := filepath.Join(dir, s.files[3].name)
	whole := readFile(t, damaged)
	for _, data := range [][]byte{whole[:len(whole)-1], slices.Concat(whole[:len(whole)-4], []byte{255, 255, 255, 255})} {
		put(t, damaged, data)
		r, err := s.download(t.Context(), dir, g.options)
		if err != nil || r.Kept != 3 || len(r.SetAside) != 1 || !bytes.Equal(readFile(t, r.SetAside[0]), data) || !bytes.Equal(readFile(t, damaged), whole) {
			t.Errorf("a damaged file gives %+v, %v", r, err)
		}
	}
}

func TestAFileThatFailsItsChecksumIsNotReduced(t *testing.T) {
	first, dir := trccbp().files[0], t.TempDir()
	g := serveTRCCBP(t, map[string][]byte{first.remote: pulses(t)})
	if _, err := Download(t.Context(), datasets.TRCCBP, dir, g.options); err == nil || !strings.Contains(err.Error(), first.remote+" does not match its SHA-256") {
		t.Errorf("got %v", err)
	}
	if left, _ := filepath.Glob(filepath.Join(dir, "trccbp", ".partial", "*", "*")); left != nil {
		t.Errorf("it left %q", left)
	}
}

// To stay quick, this serves a short stand-in for each file, and reduces only once.
func TestEachListedFileIsAskedForOnce(t *testing.T) {
	s, published := trccbp(), map[string][]byte{}
	var want []string
	for i, f := range s.files {
		published[f.remote], s.files[i].sum = []byte(f.remote), fmt.Sprintf("%x", sha256.Sum256([]byte(f.remote)))
		want = append(want, f.remote)
	}
	dataDir := t.TempDir()
	put(t, filepath.Join(dataDir, "one.mat"), pulses(t))
	reduced, err := reduceTRCCBP(filepath.Join(dataDir, "one.mat"))
	s.reduction.apply = func(string) ([]byte, error) { return reduced, err }
	g := serveTRCCBP(t, published)
	for range 2 {
		if _, err := s.download(t.Context(), filepath.Join(dataDir, datasets.TRCCBP), g.options); err != nil || !slices.Equal(g.asked, want) {
			t.Fatalf("got %v after %d requests", err, len(g.asked))
		}
	}
	set, _ := datasets.Lookup(datasets.TRCCBP)
	if files, err := set.Files(dataDir); len(files) != 480 {
		t.Errorf("the loader finds %d files: %v", len(files), err)
	}
}
