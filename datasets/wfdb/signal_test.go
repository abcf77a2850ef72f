package wfdb

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fakedata"
)

// record writes a header and x.dat, and reads the header back.
func record(t testing.TB, header string, data []byte) *Header {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string][]byte{"x.hea": []byte(header), "x.dat": data} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return must(ReadHeader(filepath.Join(dir, "x.hea")))(t)
}

func same(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) })
}

func TestRoundTrip(t *testing.T) {
	for code, bits := range map[int]int{8: 8, 16: 16, 24: 24, 32: 32, 61: 16, 80: 8, 160: 16, 212: 12, 310: 10, 311: 10} {
		rng := rand.New(rand.NewPCG(1, uint64(code)))
		for _, frames := range []int{1, 2, 3, 4, 5, 17, 100, 20001} {
			perFrame := []int{1 + rng.IntN(3), 1 + rng.IntN(3), 1 + rng.IntN(3)}[:1+rng.IntN(3)]
			lowest, offset := int32(-1)<<(bits-1), rng.IntN(9)
			var stored []int32
			want, values, sums := make([][]float64, 3), []int64{5, 5, 5}, make([]int16, 3)
			for range frames {
				for i, n := range perFrame {
					for range n {
						v := int32(rng.Uint32()) >> (32 - bits)
						if rng.IntN(10) == 0 {
							v = lowest
						}
						if code != 8 {
							values[i] = 0
						}
						values[i] += int64(v)
						x := float64(values[i]-3) / -2.5
						if code != 8 && v == lowest {
							x = math.NaN()
						}
						stored, want[i], sums[i] = append(stored, v), append(want[i], x), sums[i]+int16(values[i])
					}
				}
			}
			header := fmt.Sprintf("x %d 50 %d\n", len(perFrame), frames)
			for i, n := range perFrame {
				skew := rng.IntN(3)
				header += fmt.Sprintf("x.dat %dx%d:%d+%d -2.5(3) 0 0 5 %d\n", code, n, skew, offset, sums[i])
				want[i] = append(want[i], slices.Repeat([]float64{math.NaN()}, skew*n)...)[skew*n:]
			}
			data := fakedata.Signal(code, stored)
			h := record(t, header, append(make([]byte, offset), data...))
			for i, n := range perFrame {
				got := must(h.Read(i))(t)
				if !same(got.Samples, want[i]) || got.SampleRate != float64(50*n) || got.Warnings != nil {
					t.Errorf("signal %d differs, with the warnings %q, in\n%s", i, got.Warnings, header)
				}
			}
		}
	}
}

func TestLengths(t *testing.T) {
	ten := fakedata.Signal(16, []int32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
	for _, c := range []struct {
		name, header string
		data         []byte
		want         []float64
		warning      string
	}{
		{"no length", "x 2\nx.dat 16 1\nx.dat 16", ten, []float64{1, 3, 5, 7, 9}, ""},
		{"short", "x 2 1 5\nx.dat 16 1\nx.dat 16", ten[:15], []float64{1, 3, 5}, "x.dat: ends at byte 15, after 3 of its 5"},
		{"huge claim", "x 1 1 9000000000000000000\nx.dat 16 1", ten[:4], []float64{1, 2}, "after 2 of"},
		{"huge skew", "x 1\nx.dat 16:2000000000 1", ten[:2], []float64{math.NaN()}, ""},
		{"long", "x 1 1 2\nx.dat 16 1", ten, []float64{1, 2}, "8 samples after frame 2"},
		{"skew runs on", "x 1 1 2\nx.dat 16:3 1", ten[:10], []float64{4, 5}, ""},
		{"checksum", "x 1 1 2\nx.dat 16 1 16 0 1 4", ten[:4], []float64{1, 2}, "checksum 3, but its header says 4"},
		{"offset given once", "x 2\nx.dat 16+12 1\nx.dat 16", ten, []float64{7, 9}, ""},
		{"part of a 212 group", "x 1\nx.dat 212 1", fakedata.Signal(212, []int32{1, 2, -3})[:5], []float64{1, 2, -3}, ""},
		{"part of a 310 group", "x 1\nx.dat 310 1", fakedata.Signal(310, []int32{-1, 2})[:3], []float64{-1}, ""},
		{"part of a 311 group", "x 1\nx.dat 311 1", fakedata.Signal(311, []int32{1, -2})[:3], []float64{1, -2}, ""},
	} {
		got := must(record(t, c.header, c.data).Read(0))(t)
		if warnings := strings.Join(got.Warnings, ""); !same(got.Samples, c.want) || !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			t.Errorf("%s: %v, warnings %q", c.name, got.Samples, got.Warnings)
		}
	}
}

func TestBrokenSignalSparesOthers(t *testing.T) {
	for line, want := range map[string]string{
		"y.dat 16":    "y.dat",
		"y.dat 516":   "FLAC",
		"y.dat 17":    "unknown format 17",
		"~ 0":         "null signal",
		"../y.dat 16": "outside",
		". 16":        "not a regular file",
		"x.hea 16+99": "no whole frame",
	} {
		h := record(t, "x 2\nx.dat 16 1\n"+line, []byte{7, 0})
		_, err := h.Read(1)
		wantError(t, err, want)
		if got := must(h.Read(0))(t); !same(got.Samples, []float64{7}) {
			t.Errorf("%s: the other signal is %v", line, got.Samples)
		}
	}
	h := record(t, "x 2\nx.dat 16\nx.dat 212", make([]byte, 12))
	_, err := h.Read(0)
	wantError(t, err, "x.hea: signal 0", "not its format")
	_, err = h.Read(2)
	wantError(t, err, "no signal 2")
}

func FuzzSignal(f *testing.F) {
	for code := range formats {
		f.Add(fmt.Sprintf("x 2 1 3\nx %dx2:1+1 2(1) 0 0 1 1\nx %[1]d", code), []byte("a few bytes that stand for samples"))
	}
	f.Fuzz(func(t *testing.T, header string, data []byte) {
		h, err := parseHeader("x.hea", []byte(header))
		if err != nil {
			return
		}
		for i := range h.Signals {
			l, err := h.layout(i)
			if err != nil {
				continue
			}
			if trace, err := h.read("x", l, bytes.NewReader(data), int64(len(data))); err == nil && len(trace.Samples) > len(data) {
				t.Errorf("%d samples from %d bytes", len(trace.Samples), len(data))
			}
		}
	})
}
