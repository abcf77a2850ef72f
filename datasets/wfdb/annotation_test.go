package wfdb

import (
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fakedata"
)

func TestAHugeAnnotationFileOrAFolderIsRefused(t *testing.T) {
	path := t.TempDir() + "/huge.atr"
	if err := errors.Join(os.WriteFile(path, nil, 0o666), os.Truncate(path, 5<<30)); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{path: "over 64 MiB", t.TempDir(): "not a regular file"} {
		if _, err := ReadAnnotations(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func randomAnnotations(seed uint64, n int) (data []byte, want []Annotation) {
	rng := rand.New(rand.NewPCG(seed, 1))
	var list []fakedata.Annotation
	time := 0
	for range n {
		time += []int{0, 1, 1023, 1024, -5, 1 << 20}[rng.IntN(6)]
		kind, note := rng.IntN(4), strings.Repeat("n", rng.IntN(6))
		list = append(list, fakedata.Annotation{Time: time, Code: []int{1, 22, 41, 45}[kind], Note: note})
		want = append(want, Annotation{Time: int64(time), Symbol: []string{"N", `"`, "r", "[45]"}[kind], Note: note})
	}
	return fakedata.Annotations(list), want
}

func TestAnnotationRoundTrip(t *testing.T) {
	for n := range 30 {
		data, want := randomAnnotations(uint64(n), n)
		a := must(parseAnnotations("x.st", append(data, make([]byte, n%3)...)))(t)
		if !slices.Equal(a.List, want) || a.Warnings != nil || a.Rate != 0 {
			t.Errorf("got %+v, want %+v", a, want)
		}
	}
}

func TestDamagedAnnotations(t *testing.T) {
	data, want := randomAnnotations(1, 20)
	longest := 0
	for size := range data {
		a, err := parseAnnotations("x.st", data[:size])
		if err != nil {
			wantError(t, err, "x.st: byte ", "ends")
			continue
		}
		// Nothing tells whether the last annotation had a note.
		n := len(a.List) - 1
		if len(a.Warnings) != 1 || !slices.Equal(a.List[:n], want[:n]) || a.List[n].Time != want[n].Time || a.List[n].Note != "" && a.List[n] != want[n] {
			t.Fatalf("cut to %d bytes: %+v", size, a)
		}
		longest = n + 1
	}
	if longest != len(want) {
		t.Errorf("read %d annotations without the end mark, want %d", longest, len(want))
	}
	if a := must(parseAnnotations("x.st", append(data, "more"...)))(t); len(a.Warnings) != 1 || !slices.Equal(a.List, want) {
		t.Errorf("with bytes after the end: %+v", a)
	}
	for want, notes := range map[string][2]string{
		"time resolution": {"## time resolution: -1", ""},
		"definition":      {"## annotation type definitions", "99 z"},
	} {
		_, err := parseAnnotations("x.st", fakedata.Annotations([]fakedata.Annotation{{Code: codeNote, Note: notes[0]}, {Code: codeNote, Note: notes[1]}}))
		wantError(t, err, "x.st: byte ", want)
	}
}

func FuzzAnnotations(f *testing.F) {
	data, _ := randomAnnotations(1, 8)
	f.Add(data)
	f.Add(must(os.ReadFile("testdata/example.st"))(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		if a, err := parseAnnotations("x.st", data); err == nil && (len(a.List) > len(data)/2 || !(a.Rate >= 0)) {
			t.Errorf("%d annotations at %g Hz from %d bytes", len(a.List), a.Rate, len(data))
		}
	})
}
