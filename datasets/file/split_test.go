package file

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets/xethru"
)

func baseNames(paths []string) string {
	for i := range paths {
		paths[i] = filepath.Base(paths[i])
	}
	return strings.Join(paths, " ")
}

func TestSplitXeThruRecording(t *testing.T) {
	folder, o := t.TempDir(), Options{SampleRate: 10}
	name := func(minute int) string { return fmt.Sprintf("xethru_baseband_iq_20240101_120%d00.dat", minute) }
	first, second := save(t, folder, name(0), xethruFile(t, 3, 1, 2, 3)), save(t, folder, name(1), xethruFile(t, 3, 4, 5))
	save(t, folder, name(2), xethruFile(t, 3, 8, 9))
	save(t, folder, name(3), xethruFile(t, 4, 10, 11))

	// Without a meta file, only the counters show what belongs together.
	if s := expect(t, first, o, "5×3 at 10, gaps []", "up to "+name(1)); s == nil || s.Baseband[4][0] != -1 {
		t.Error("the second file's frames are wrong")
	}
	expect(t, second, o, "2×3", "it continues "+name(0))

	save(t, folder, xethru.MetaFile, strings.Join([]string{name(0), name(1), name(2), name(3), name(4)}, "\x00"))
	expect(t, first, o, "9×3 at 10, gaps [{0.5 0.7 gap}]", name(3)+" belongs to the recording", name(4)+" as a part of the recording, and it is missing")
	if got, want := baseNames(Files(first, o)), strings.Join([]string{name(0), name(1), name(2), xethru.MetaFile}, " "); got != want {
		t.Errorf("it is read from %s, want %s", got, want)
	}
}

func TestFilesOfASegmentedRecord(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"r.hea": "r/2 1 10 4\none 2\ntwo 2\n", "one.hea": "one 1 10 2\nx.dat 80\n", "two.hea": "two 1 10 2\ny.d0 80\n", "x.dat": "\x81\x82", "y.d0": "\x83\x81", "r_other.hea": "",
	} {
		save(t, folder, name, text)
	}
	path := filepath.Join(folder, "r")
	expect(t, path, Options{}, "trace 4×0 at 10, gaps [], []")
	if got := baseNames(Files(path, Options{})); got != "one.hea r.hea two.hea x.dat y.d0" {
		t.Error("it is read from", got)
	}
}

func TestWAVHoldsIAndQ(t *testing.T) {
	path := save(t, t.TempDir(), "renamed", must(os.ReadFile("../internal/wav/testdata/wav-pcm_16.wav")))
	expect(t, path, Options{}, "several channels")
	if s := expect(t, path, Options{Channel: "1,2"}, "baseband 3×1 at 500, gaps [], []"); s == nil || s.Baseband[1][0] != -1+0.25i {
		t.Error("I and Q are misread")
	}
}
