package file

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// save writes a file in folder, and returns its path.
func save[T string | []byte](t testing.TB, folder, name string, data T) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(data), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func zipped(data []byte) []byte {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, _ = z.Write(data) // a buffer does not fail
	_ = z.Close()
	return b.Bytes()
}

// outline gives a signal's channel, kind, size, rate and gaps, or else the error.
func outline(s *Signal, err error) string {
	if err != nil {
		return err.Error()
	}
	kind := "trace"
	if s.Baseband != nil {
		kind = "baseband"
	} else if s.RF != nil {
		kind = "rf"
	}
	frames, bins := s.shape()
	return fmt.Sprintf("%s: %s %d×%d at %.4g, gaps %.4v, %q", s.Channel, kind, frames, bins, s.SampleRate, s.Gaps, s.Warnings)
}

// expect checks that the outline of a file holds each of wants.
func expect(t *testing.T, path string, o Options, wants ...string) *Signal {
	t.Helper()
	s, err := Read(path, o)
	for _, want := range wants {
		if got := outline(s, err); !strings.Contains(got, want) {
			t.Errorf("%s with %+v:\n got %s\nwant %s", filepath.Base(path), o, got, want)
		}
	}
	return s
}

func TestChoosingAChannel(t *testing.T) {
	folder := t.TempDir()
	path := save(t, folder, "x.csv", "Belt (N),re,im,\"a,b\",A,a\n"+strings.Repeat("1,2,3,4,5,6\n2,1,NaN,0,4,7\n", 3))
	for channel, want := range map[string]string{
		"": `choose one with --channel (or two, A,B, as I and Q) from "Belt (N)", "re"`, "flow": `no channel is named "flow"; --channel takes`,
		"BELT (n)": "Belt (N): trace 6×0", "belt": "Belt (N): trace", "a,b": "a,b: trace", "a": "a: trace", "A": "A: trace",
		"RE, IM": "re,im: baseband 6×1 at 2, gaps [{0.5 1 gap} {1.5 2 gap} {2.5 3 gap}]", "re,re": "two real channels",
	} {
		expect(t, path, Options{SampleRate: 2, Channel: channel}, want)
	}
	if s := must(Read(path, Options{SampleRate: 2, Channel: "re,im"})); s.Baseband[0][0] != 2+3i {
		t.Error("I and Q gave", s.Baseband[0])
	}
	expect(t, save(t, folder, "iq.csv", "time,i,q\n0,1,2\n0.1,3,1\n0.2,2,5\n"), Options{}, "i,q: baseband 3×1 at 10")
}

func TestWhatIsMissingIsAskedFor(t *testing.T) {
	path := save(t, t.TempDir(), "x.txt", "1\n3\n2\n")
	for want, o := range map[string]Options{
		"give it with --sample-rate": {}, "--sample-rate must be": {SampleRate: math.NaN()}, "--bin-length must be": {BinLength: -1},
		"--first-range needs": {FirstRange: 1},
	} {
		if _, err := Read(path, o); !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an ErrOption with %q", err, want)
		}
	}
	if s, err := Inspect(path, Options{}); err != nil || s.Chosen.SampleRate != 0 || s.Chosen.Samples != 3 {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestRefusals(t *testing.T) {
	folder := t.TempDir()
	for name, c := range map[string][2]string{
		"empty":   {"", "is empty"},
		"a.h5":    {"\x89HDF\r\n\x1a\n", "h5py"},
		"a.mat":   {fmt.Sprintf("%-124s\x00\x02IM%s", "MATLAB 7.3 MAT-file", make([]byte, 400)), "save('new.mat', '-v7')"},
		"a.npz":   {"PK\x03\x04", "unzip"},
		"a.tdms":  {"TDSm\x0e\x00\x00\x00", "a LabVIEW TDMS file"},
		"a.acq":   {"\x00\x01\x02\x03", "an AcqKnowledge file"},
		"a.xlsx":  {"PK\x03\x04", "a spreadsheet"},
		"b.h5":    {"\x89HDF\r\n\x1a\n\x00session_config", "result/frame"},
		"a.gz":    {"\x1f\x8b\x08\x00", "gzip"},
		"a.cfg":   {"frameCfg 0 1 16 0 100 1 0", "--config"},
		"b.bin":   {"\x01\x02\x03\x04", "--adc-samples"},
		"unknown": {"\x01\x02\x03\x04", "the format is not"},
	} {
		expect(t, save(t, folder, name, c[0]), Options{}, c[1], name+": ")
	}
	expect(t, folder, Options{}, "a folder")
	if _, err := Read(filepath.Join(folder, "absent"), Options{}); !errors.Is(err, os.ErrNotExist) {
		t.Error("got", err)
	}
}

func TestBrokenSignalSparesTheOthers(t *testing.T) {
	folder := t.TempDir()
	save(t, folder, "r.hea", "r 2 10 4\nr.dat 16 1 16 0 0 0 0 Resp\x1b[2J\nlost.dat 16 1 16 0 0 0 0 ECG\n")
	path := save(t, folder, "r.dat", "\x01\x00\x00\x80\x03\x00")
	for _, path := range []string{path, filepath.Join(folder, "r"), filepath.Join(folder, "r.hea")} {
		expect(t, path, Options{Channel: "resp\ufffd[2j"}, "trace 3×0 at 10, gaps [{0.1 0.2 gap}]", "after 3 of its 4 frames")
	}
	s := must(Inspect(path, Options{}))
	if s.Format != "WFDB" || s.Chosen != nil || s.Channels[0].Err != nil || s.Channels[1].Err == nil || len(s.Warnings) != 2 {
		t.Errorf("got %+v", s)
	}
}

// FuzzFile checks the promises of Signal and Summary for any contents.
func FuzzFile(f *testing.F) {
	f.Add([]byte("t;a\x1b;b\n0;1,5;2\n0,1;;3\n"), "x.csv")
	f.Add(xethruFile(f, 4, 1, 2, 5), "x.dat")
	f.Add(zipped(npyFile(f, false, 9, 8)), "x")
	f.Add(matFile(f, scene("m", 9, 8), vector("time", axis(0, 0.1, 9)...), vector("range", axis(0.5, 0.1, 8)...)), "x")
	f.Add(bytes.Repeat([]byte{1, 2, 3}, 30), "x.bin")
	f.Add(arrays{"x": swell(20, 1), "isi": 40.0, "isi_units": "ms"}.npz(f), "x")
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, data []byte, name string) {
		o := Options{SampleRate: 10}
		if strings.HasSuffix(name, ".bin") {
			o.Capture = Capture{Samples: 4, Chirps: 1, Receivers: 2, Lanes: 2}
		}
		path := filepath.Join(folder, "fuzzed")
		for _, ending := range []string{".csv", ".dat", ".bin", ".edf", ".mat", ".npy"} {
			if strings.HasSuffix(name, ending) {
				path += ending
			}
		}
		checkPromises(t, save(t, folder, filepath.Base(path), data), o)
	})
}

// checkPromises checks that Read and Inspect agree on each channel of a file.
func checkPromises(t *testing.T, path string, o Options) {
	summary, err := Inspect(path, o)
	if text := fmt.Sprint(summary, err); strings.ContainsFunc(text, unicode.IsControl) {
		t.Errorf("control characters in %q", text)
	}
	for i := 0; err == nil && i < len(summary.Channels); i++ {
		c := summary.Channels[i]
		o.Channel = c.Name
		s, err := Read(path, o)
		if (err == nil) != (c.Err == nil) {
			t.Fatalf("Read: %v; Inspect: %v", err, c.Err)
		} else if err != nil {
			continue
		}
		if frames, bins := s.shape(); frames != c.Samples || len(s.Gaps) != len(c.Gaps) || s.Ranges != nil && len(s.Ranges) != bins {
			t.Errorf("Read gives %s, and Inspect %+v", outline(s, nil), c)
		}
	}
}
