package file

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets/npy"
	"github.com/respbench/respbench/internal/fakedata"
)

// echo is a still room's RF with slight motion.
func echo(frame, bin int) float64 { return math.Cos(2*float64(bin) + 0.05*math.Sin(float64(frame)/3)) }

func room(frames, bins int) matrix {
	m := matrix{rows: frames, columns: bins}
	for i := range frames * bins {
		m.re = append(m.re, echo(i/bins, i%bins))
	}
	return m
}

func encodeNPY(t testing.TB, a *npy.Array) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := npy.Write(&b, a); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func npyFile(t testing.TB, turned bool, frames, bins int) []byte {
	m := room(frames, bins)
	if turned {
		m = m.transposed()
	}
	return encodeNPY(t, &npy.Array{Shape: []int{m.rows, m.columns}, Real: m.re})
}

func scene(name string, frames, bins int) fakedata.Matrix {
	return fakedata.Matrix{Name: name, Dims: []int32{int32(frames), int32(bins)}, Real: room(frames, bins).transposed().re}
}

func vector(name string, x ...float64) fakedata.Matrix {
	return fakedata.Matrix{Name: name, Dims: []int32{1, int32(len(x))}, Real: x}
}

func matFile(_ testing.TB, variables ...fakedata.Matrix) []byte {
	return must(fakedata.MAT(binary.LittleEndian, false, variables...))
}

func TestFramesAreFoundEitherWayRound(t *testing.T) {
	for _, size := range [][2]int{{200, 20}, {20, 200}, {30, 30}, {30, 40}} {
		for _, turned := range []bool{false, true} {
			s := must(Read(save(t, t.TempDir(), "x", npyFile(t, turned, size[0], size[1])), Options{SampleRate: 10, BinLength: 0.5, FirstRange: 1}))
			if len(s.RF) != size[0] || s.RF[5][3] != echo(5, 3) || s.Ranges[2] != 2 || (len(s.Warnings) > 0) != turned {
				t.Errorf("%v, turned %v: %s", size, turned, outline(s, nil))
			}
		}
	}
}

func TestNPY(t *testing.T) {
	wave := room(1, 40).re
	withTime := matrix{2, 40, slices.Concat(axis(0, 0.1, 40), wave), nil}.transposed().re
	holed := room(30, 10).re
	for i := range 30 {
		holed[10*i+2] = math.NaN()
	}
	holed[55] = math.Inf(1)
	for want, a := range map[string]*npy.Array{
		"array: trace 40×0":                    {Shape: []int{1, 40}, Real: wave},
		"array: baseband 40×1":                 {Shape: []int{40}, Real: wave, Imag: wave},
		"array: baseband 20×2":                 {Shape: []int{20, 1, 2}, Real: wave, Imag: wave},
		"2: trace 40×0":                        {Shape: []int{40, 2}, Real: withTime},
		`from "1", "2"`:                        {Shape: []int{2, 20}, Real: wave},
		"neither a vector nor frames":          {Shape: []int{2, 2, 10}, Real: wave},
		"no valid sample":                      {Shape: []int{2}, Real: []float64{math.NaN(), math.Inf(1)}},
		"rf 30×10 at 10, gaps [{0.5 0.6 gap}]": {Shape: []int{30, 10}, Real: holed},
	} {
		expect(t, save(t, t.TempDir(), "x", encodeNPY(t, a)), Options{SampleRate: 10}, want)
	}
	whole := npyFile(t, false, 300, 10)
	expect(t, save(t, t.TempDir(), "x.npy", whole[:len(whole)-1]), Options{SampleRate: 10}, "rf 299×10", "cut short")
	expect(t, save(t, t.TempDir(), "x.npy.gz", zipped(whole)), Options{SampleRate: 10, BinLength: 1}, "rf 300×10 at 10, gaps [], []")
	expect(t, save(t, t.TempDir(), "x.npy.gz", zipped(whole)[:2000]), Options{SampleRate: 10}, "×10 at 10", "gzip stream is cut short")
}

func TestMATVariablesDescribeTheSignal(t *testing.T) {
	frames, wave := scene("m", 40, 10), vector("x", room(1, 40).re...)
	skipping := vector("Time_ms", slices.Concat(axis(0, 100, 20), axis(3000, 100, 20))...)
	for want, variables := range map[string][]fakedata.Matrix{
		"m: rf 40×10 at 17,":                    {frames, vector("Fs", 23e9), vector("frame_rate", 17), vector("settings", 3, 1, 2)},
		"m: rf 40×10 at 4,":                     {frames, vector("dt", 0.25)},
		"--sample-rate":                         {frames, vector("Fs", 23e9), vector("t", axis(1, 1, 40)...)},
		"x: trace 40×0 at 20,":                  {vector("t", axis(0, 0.05, 40)...), wave},
		"x: trace 50×0 at 10, gaps [{2 3 gap}]": {wave, skipping},
		`from "m", "x"`:                         {frames, wave},
		`from "n:1", "n:2"`:                     {scene("n", 40, 2)},
		"m: rf 10×40 at 5, gaps [], []":         {frames, vector("range_cm", axis(50, 1, 40)...), vector("fps", 5)},
		"holds no signal":                       {vector("fs", 1)},
	} {
		expect(t, save(t, t.TempDir(), "x", matFile(t, variables...)), Options{}, want)
	}
	path := save(t, t.TempDir(), "x", matFile(t, frames, scene("q", 40, 10), vector("range_cm", axis(50, 10, 10)...), vector("fs", 5), vector("fc", 7e9)))
	s := expect(t, path, Options{Channel: "M,Q", SampleRate: 6}, "m,q: baseband 40×10 at 6", "in place of the file's 5")
	if s.Ranges[5] != 1 || s.Carrier != 7e9 || s.Baseband[7][2] != complex(echo(7, 2), echo(7, 2)) {
		t.Errorf("ranges %v, carrier %g, frame %v", s.Ranges, s.Carrier, s.Baseband[7])
	}
}
