package wfdb

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// These tests compare with the output of the WFDB tools rdsamp and rdann.

func realData(t *testing.T, folder string) string {
	t.Helper()
	dir := filepath.Join(os.Getenv("RESPBENCH_DATA"), folder)
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("no %s in $RESPBENCH_DATA", folder)
	}
	return dir
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func lines(t *testing.T, path string) []string {
	data := must(os.ReadFile(path))(t)
	if strings.HasSuffix(path, ".gz") {
		data = must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(data)))(t)))(t)
	}
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

func TestReferenceSignals(t *testing.T) {
	dir := realData(t, "formats/wfdb")
	const (
		stored   = iota // a row a frame, with the mean of a signal's stored values
		physical        // a row a frame
		fastest         // physical, at twice the frame rate
	)
	for _, c := range []struct {
		record, expected string
		mode, from       int
		signals          []int
	}{
		{"test01_00s", "1a", stored, 0, []int{0, 1, 2, 3}},
		{"a103l", "1c", stored, 20000, []int{0, 1}},
		{"3000003_0003", "1d", physical, 125, []int{1}},
		{"binformats", "1f.gz", stored, 0, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}},
		{"100", "2b", stored, 1, []int{1}},
		{"100_3chan", "2c", physical, 0, []int{0, 1, 2}},
		{"test01_00s_skewframe", "4a", stored, 0, []int{0, 1, 2}},
		{"test01_00s_skewframe", "4d", fastest, 0, []int{0, 1, 2}},
		{"03700181", "4b", stored, 0, []int{0, 1, 2}},
	} {
		t.Run(c.expected, func(t *testing.T) {
			h := must(ReadHeader(filepath.Join(dir, c.record+".hea")))(t)
			rows := lines(t, filepath.Join(dir, "expected", "record-"+c.expected))
			for column, i := range c.signals {
				s, trace := h.Signals[i], must(h.Read(i))(t)
				if trace.Warnings != nil || int64(len(trace.Samples)) != h.Frames*int64(s.PerFrame) {
					t.Fatalf("signal %d: %d samples, warnings %q", i, len(trace.Samples), trace.Warnings)
				}
				for row, line := range rows {
					frame := trace.Samples[min((c.from+row)*s.PerFrame, len(trace.Samples)-s.PerFrame):][:s.PerFrame]
					got := frame[0]
					switch c.mode {
					case fastest:
						got = trace.Samples[row*s.PerFrame/2]
					case stored:
						sum := 0.0
						for _, x := range frame {
							sum += math.Round(x*s.Gain) + float64(s.Baseline)
						}
						got = math.Trunc(sum / float64(s.PerFrame))
					}
					want := must(strconv.ParseFloat(strings.Fields(line)[column], 64))(t)
					if !(math.Abs(got-want) < 1e-8) {
						t.Fatalf("signal %d, row %d: %v, want %v", i, row, got, want)
					}
				}
			}
		})
	}
}

// compareAnnotations checks every field but the printed time, and returns the count.
func compareAnnotations(t *testing.T, path string, want []string) int {
	a := must(ReadAnnotations(path))(t)
	if len(a.List) != len(want) || a.Warnings != nil {
		t.Fatalf("%s: %d annotations, want %d; warnings %q", path, len(a.List), len(want), a.Warnings)
	}
	for i, item := range a.List {
		got := strings.Fields(fmt.Sprintln(item.Time, item.Symbol, item.Subtype, item.Channel, item.Number, item.Note))
		if strings.Join(got, " ") != strings.Join(strings.Fields(want[i])[1:], " ") {
			t.Fatalf("%s: annotation %d is %+v, want %s", path, i, item, want[i])
		}
	}
	return len(want)
}

func TestReferenceAnnotations(t *testing.T) {
	dir := realData(t, "formats/wfdb")
	for file, expected := range map[string]string{"100.atr": "ann-1", "12726.anI": "ann-2", "1003.atr": "ann-3"} {
		compareAnnotations(t, filepath.Join(dir, file), lines(t, filepath.Join(dir, "expected", expected)))
	}
}

func TestSLPDBAnnotations(t *testing.T) {
	dir := realData(t, "slpdb/rdann-text")
	total := 0
	for _, name := range lines(t, filepath.Join(dir, "..", "RECORDS")) {
		total += compareAnnotations(t, filepath.Join(dir, "..", name+".st"), lines(t, filepath.Join(dir, name+".an"))[1:])
	}
	if total != 10197 {
		t.Errorf("%d annotations, want 10197", total)
	}
}
