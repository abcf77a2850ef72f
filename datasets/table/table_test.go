package table

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets/internal/clock"
)

func read(t *testing.T, text string, rate float64) *Table {
	t.Helper()
	got, err := Read(strings.NewReader(text), rate)
	if err != nil {
		t.Fatalf("%.80q: %v", text, err)
	}
	return got
}

func warned(t *Table, about string) bool {
	return (about == "") == (len(t.Warnings) == 0) && strings.Contains(strings.Join(t.Warnings, "\n"), about)
}

var layouts = []struct{ text, want, warning string }{
	{"1.5\n2.5\n3.5\n", "0 Hz 1=[1.5 2.5 3.5]", ""},
	{"Force (N)\n1.5\n\n\"\"\nnan\n3.5\n", "0 Hz Force (N)=[1.5 NaN NaN 3.5]", ""},
	{"Force (N)\nabout 1.5\n2.5\n3.5\n4.5\n", "0 Hz Force (N)=[NaN 2.5 3.5 4.5]", "line 2"},
	{"Kraft\n1,05\n-0,5\n3\n", "0 Hz Kraft=[1.05 -0.5 3]", ""},
	{"Kraft\n1,5\n2,5\n", "0 Hz Kraft=[1.5 2.5]", "sep=,"},
	{"i,q\n1,5\n2,5\n", "0 Hz i=[1 2] q=[5 5]", ""},
	{"# Sampling Rate (Hz):= 1000.00\n# Labels:= Resp\n1\n2\n", "1000 Hz Resp=[1 2]", ""},
	{"Sample rate;12,5\nGain;2\n\nchest;flow\n1;2\n3;4\n5;6\n", "12.5 Hz chest=[1 3 5] flow=[2 4 6]", ""},
	{"# t x\n0.0 1\n0.5 2\n1.0 3\n", "2 Hz x=[1 2 3]", ""},
	{"Time (ms)  x (mV)\n  0  1,5\n500  2,5\n1000  3,5\n", "2 Hz x (mV)=[1.5 2.5 3.5]", ""},
	{"Report\nTIME,x\nms,V\n0,1\n1,2\n2,3\n", "1000 Hz x=[1 2 3]", ""},
	{",0\n0,1.5\n1,2.5\n2,3.5\n", "0 Hz 0=[1.5 2.5 3.5]", ""},
	{"0.0,7\n0.5,5\n1.0,6\n", "2 Hz 2=[7 5 6]", ""},
	{"time,x\n0,7\n1,5\n2,6\n", "0 Hz x=[7 5 6]", ""},
	{"time,x\n0,7\n40,5\n80,6\n", "25 Hz x=[7 5 6]", "milliseconds"},
	{"time,x\n1.0,7\n0.5,5\n0.0,6\n", "2 Hz x=[6 5 7]", "backwards"},
	{"T,x\n36.5,7\n36.7,5\n36.1,6\n", "0 Hz T=[36.5 36.7 36.1] x=[7 5 6]", ""},
	{"x,dead,note\n1,,ok\n2,,ok\n3,,ok\n", "0 Hz x=[1 2 3]", `"dead"`},
	{"t,x\n0,1\n0.5,ERR\n1,3\n1.5,4\n2,5\n2.5,6\n", "2 Hz x=[1 NaN 3 4 5 6]", `"ERR" on line 3`},
	{"t,x\n0,1\n0.5,2\n1,3\n1.5,4\nTotal,10\n", "2 Hz x=[1 2 3 4]", "line 6"},
	{"t,x\n0,1\n0.5,2\nt,x\n1,3\n1.5,4\n2,5\n", "2 Hz x=[1 2 3 4 5]", "line 4"},
	{"t,x\n0,1\n0.5,2\n1,3\n1.", "2 Hz x=[1 2 3]", "cut short"},
	{"x\n" + strings.Repeat("1.25\n", 9) + "1.2", "0 Hz x=[" + strings.Repeat("1.25 ", 8) + "1.25]", "cut short"},
	{"when,x\n3/5/2024 11:59:59 PM,1\n3/6/2024 12:00:00 AM,2\n3/6/2024 12:00:01 AM,3\n", "1 Hz x=[1 2 3]", "day or month"},
	{"when;x\n23:59:59,5;1\n00:00:00,0;2\n00:00:00,5;3\n", "2 Hz x=[1 2 3]", ""},
	{"when,x\n2024-03-31T01:59:59+01:00,1\n2024-03-31T03:00:00+02:00,2\n2024-03-31T03:00:01+02:00,3\n", "1 Hz x=[1 2 3]", ""},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		table := read(t, c.text, 0)
		got := fmt.Sprint(table.SampleRate, " Hz")
		for i, column := range table.Columns {
			got += fmt.Sprintf(" %s=%v", column.Name, table.Samples(i))
		}
		if got != c.want || !warned(table, c.warning) || (table.NoRate == "") != (table.SampleRate > 0) {
			t.Errorf("%q\ngives %s, warnings %q\n want %s, warning %q", c.text, got, table.Warnings, c.want, c.warning)
		}
	}
}

func TestFind(t *testing.T) {
	table := read(t, "time,Force (N),a,A,b,b\n0,1,2,3,4,5\n0.1,1,2,3,4,5\n", 0)
	for name, want := range map[string]int{"force": 0, "FORCE (n)": 0, "a": 1, "A": 2, "6": 4, "b": -1, "time": -1} {
		if got, err := table.Find(name); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("%q finds %d, %v", name, got, err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		rate, separator := float64([]int{2 + rng.IntN(117), 128, 250}[rng.IntN(3)]), []string{",", ";", "\t", " ", "|", ", "}[rng.IntN(6)]
		decimal := []string{".", ","}[rng.IntN(2)]
		if separator[0] == ',' {
			decimal = "."
		}
		text := []string{"", "time" + separator + "x\n", "My belt\n\nTIME" + separator + "x\n"}[rng.IntN(3)]
		want := make([]float64, 50+rng.IntN(100))
		for i := range want {
			cell := strconv.FormatFloat(1000*rng.NormFloat64(), 'f', 3, 64)
			want[i], _ = strconv.ParseFloat(cell, 64)
			text += strings.ReplaceAll(fmt.Sprintf("%.6f%s%s\n", float64(i)/rate, separator, cell), ".", decimal)
		}
		for how, save := range savings {
			got := read(t, save(text), 0)
			if got.SampleRate != rate || len(got.Columns) != 1 || !slices.Equal(got.Samples(0), want) || !warned(got, "") {
				t.Fatalf("%s of %.80q at %g Hz: %g Hz, %d samples, warnings %q", how, text, rate, got.SampleRate, got.Len, got.Warnings)
			}
		}
		z := gzipped(text)
		got := read(t, z[:len(z)-40], 0)
		if got.Len < 10 || !slices.Equal(got.Samples(0), want[:got.Len]) || !warned(got, "cut short") {
			t.Fatalf("a cut gzip gives %d samples, warnings %q", got.Len, got.Warnings)
		}
	}
}

func TestRealFiles(t *testing.T) {
	for _, c := range []struct {
		path       string
		rate       float64
		rows, lost int
	}{
		{"radar/iwr1443/subject01.csv.gz", 50, 21296, 0},
		{"radar/iwr1443/no_subject_radar.csv.gz", 50, 22791, 140}, // one step of 2.82 s
		{"radar/uwb-belt/belt.csv", 0, 2000, 0},
		{"belts/vernier/hold.csv", 10, 600, 0},
		{"belts/biosppy/resp.txt", 1000, 60000, 0},
	} {
		text, err := os.ReadFile(filepath.Join(os.Getenv("RESPBENCH_DATA"), c.path))
		if err != nil {
			t.Skip("RESPBENCH_DATA lacks", c.path)
		}
		if got := read(t, string(text), 0); !near(got.SampleRate, c.rate, 1e-3) || got.Len != c.rows+c.lost || !warned(got, "") {
			t.Errorf("%s: %g Hz, %d samples, warnings %q", c.path, got.SampleRate, got.Len, got.Warnings)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range layouts {
		f.Add(c.text)
	}
	for _, e := range slices.Concat(exports, logs, mixtures) {
		f.Add(e.text[:min(len(e.text), 900)])
	}
	f.Add("1 2 20 2 5002 x 6002 1 2 5000 3 5003\nLogStartMDHTime: 1\nLogStopMDHTime: 9\n")
	f.Add("0.1,(1+2j),3-4i\n0.2,2j,nan+nanj\n")
	f.Add(gzipped(layouts[0].text))
	f.Add(timed(40, func(i int) float64 { return float64(i*i) / 100 }))
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Read(strings.NewReader(text), 0)
		if err != nil {
			return
		}
		for i, c := range slices.Concat(got.Columns, got.Complex) {
			var n int
			if i < len(got.Columns) {
				n = len(got.Samples(i))
			} else {
				n = len(got.ComplexSamples(i - len(got.Columns)))
			}
			if c.SampleRate != 0 && !clock.ValidRate(c.SampleRate) || n == 0 || n != c.Len || !got.Gzipped && n > clock.MaxSamples(len(text)) {
				t.Errorf("column %q has %d of %d samples at %g Hz", c.Name, n, c.Len, c.SampleRate)
			}
		}
	})
}
