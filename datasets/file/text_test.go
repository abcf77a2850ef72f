package file

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// roomEcho is a room of bins in which the third moves.
func roomEcho(frame, bin int) complex128 {
	z := complex(float64(bin*bin%7), float64(bin%3))
	if bin == 2 {
		z += cmplx.Rect(1, math.Sin(0.157*float64(frame)))
	}
	return z
}

// textOf writes lines of cells, parted by commas.
func textOf(lines, cells int, cell func(line, i int) string) string {
	var text strings.Builder
	for line := range lines {
		for i := range cells {
			text.WriteString(cell(line, i) + map[bool]string{false: ",", true: "\n"}[i == cells-1])
		}
	}
	return text.String()
}

func TestRadarFramesInText(t *testing.T) {
	folder := t.TempDir()
	python := func(frame, bin int) string { return strings.Replace(fmt.Sprint(roomEcho(frame, bin)), "i", "j", 1) }
	for name, c := range map[string]struct {
		text string
		rate float64
		said string
	}{
		"bare":    {textOf(700, 12, python), 10, "[]"},
		"turned":  {textOf(12, 700, func(bin, frame int) string { return python(frame, bin) }), 10, "bins × frames"},
		"headed":  {textOf(1, 12, func(_, i int) string { return fmt.Sprint("bin_", i) }) + textOf(700, 12, python), 10, "[]"},
		"counted": {textOf(700, 13, func(f, i int) string { return []string{fmt.Sprint(f), python(f, i-1)}[min(i, 1)] }), 10, "[]"},
		"a complex clock": {textOf(700, 13, func(f, i int) string {
			return []string{fmt.Sprintf("(%.1f+0j)", float64(f)/10), python(f, i-1)}[min(i, 1)]
		}), 0, "[]"},
		"a clock last": {textOf(700, 13, func(f, i int) string {
			return []string{python(f, i), fmt.Sprintf("10%02d%02d", f/600, f/10%60)}[i/12]
		}), 0, "HHMMSS"},
		"real bins": {textOf(700, 12, func(f, i int) string {
			return strings.Replace(python(f, i)[1:len(python(f, i))-1], "+0j", map[bool]string{true: "+0j"}[i == 0], 1)
		}), 10, "[]"},
	} {
		s := expect(t, save(t, folder, name+".csv", c.text), Options{SampleRate: c.rate}, "frames: baseband 700×12 at 10,", c.said)
		if s != nil && (s.Baseband[5][2] != roomEcho(5, 2) || s.Baseband[699][11] != roomEcho(699, 11)) {
			t.Errorf("%s: frame 5 is %v", name, s.Baseband[5])
		}
	}
	labelled := save(t, folder, "labelled.csv", "left,right\n"+textOf(700, 2, func(f, i int) string { return python(f, i+1) }))
	expect(t, labelled, Options{SampleRate: 10}, "several channels")
	expect(t, labelled, Options{SampleRate: 10, Channel: "right"}, "baseband 700×1")
}

func TestRunsOfColumns(t *testing.T) {
	path := save(t, t.TempDir(), "iq.csv", textOf(700, 21, func(f, i int) string {
		return fmt.Sprint([]float64{float64(f) / 10, real(roomEcho(f, i-1)), imag(roomEcho(f, i-11))}[(i+9)/10])
	}))
	expect(t, path, Options{}, "such as 2-21, is read as a radar's frames")
	expect(t, path, Options{Channel: "2-11"}, "rf 700×10 at 10")
	if s := expect(t, path, Options{Channel: "2-11,12-21"}, "baseband 700×10 at 10"); s != nil && s.Baseband[5][2] != roomEcho(5, 2) {
		t.Error("frame 5 is", s.Baseband[5])
	}
	expect(t, path, Options{Channel: "1-11"}, "no channel is named")
}

func TestBIDS(t *testing.T) {
	folder := t.TempDir()
	path := save(t, folder, "sub-01_physio.tsv.gz", zipped([]byte(strings.Repeat("1\t5\nn/a\t7\n2\t6\n", 9))))
	o := Options{Channel: "respiratory"}
	for sidecar, want := range map[string]string{
		`{"SamplingFrequency": 12.5, "Columns": ["cardiac", "respiratory"]}`: "respiratory: trace 27×0 at 12.5, gaps [], []",
		`{"Columns": ["cardiac", "respiratory"]}`:                            "--sample-rate",
		`{"SamplingFrequency": 12.5, "Columns": ["respiratory"]}`:            "no channel is named",
	} {
		save(t, folder, "sub-01_physio.json", sidecar)
		expect(t, path, o, want)
	}
	save(t, folder, "sub-01_physio.json", `{"SamplingFrequency": 12.5,`)
	expect(t, path, Options{Channel: "2", SampleRate: 10}, "sub-01_physio.json is not used")
}

func TestIAndQOnLinesOfTheirOwn(t *testing.T) {
	text := textOf(401, 1, func(line, _ int) string {
		return fmt.Sprint([]string{"I: ", "Q: "}[line%2], []float64{real(roomEcho(line/2, 2)), imag(roomEcho(line/2, 2))}[line%2])
	})
	if s := expect(t, save(t, t.TempDir(), "log.txt", text), Options{SampleRate: 10}, "I,Q: baseband 200×1"); s != nil && s.Baseband[9][0] != roomEcho(9, 2) {
		t.Error("frame 9 is", s.Baseband[9])
	}
}

func TestAWrappedPhaseIsUnwrappedBeforeItIsInterpolated(t *testing.T) {
	at := func(row float64) float64 { return row/20 + row*row/80000 }
	path := save(t, t.TempDir(), "uneven.csv", "time,phase\n"+textOf(1500, 2, func(row, i int) string {
		return fmt.Sprint([]float64{at(float64(row)), math.Remainder(6*math.Sin(at(float64(row))), 2*math.Pi)}[i])
	}))
	s := expect(t, path, Options{}, "interpolated", "unwrapped")
	for i, x := range s.Trace {
		if want := 6 * math.Sin(float64(i)/s.SampleRate); math.Abs(x-want) > 0.2 {
			t.Fatalf("sample %d is %g, want %g", i, x, want)
		}
	}
}

func TestALoggersComplexCells(t *testing.T) {
	path := filepath.Join(os.Getenv("RESPBENCH_DATA"), "paired/uwb/first-5-s-as-logged.csv.gz")
	if !exists(path) {
		t.Skip("RESPBENCH_DATA lacks", path)
	}
	s := must(Read(path, Options{}))
	if frames, bins := s.shape(); bins != 188 || frames < 80 || math.Abs(s.SampleRate-17.05) > 0.2 || len(s.Warnings) > 0 {
		t.Error("got", outline(s, nil))
	}
}
