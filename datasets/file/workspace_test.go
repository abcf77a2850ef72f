package file

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets/npy"
)

// arrays are the contents of an .npz: a number, a vector, an *npy.Array, or texts
// parted by bars. A dot in a name does what a MAT-file's struct does.
type arrays map[string]any

func (all arrays) npz(t testing.TB) []byte {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		var data []byte
		switch x := all[name].(type) {
		case float64:
			data = encodeNPY(t, &npy.Array{Real: []float64{x}})
		case []float64:
			data = encodeNPY(t, &npy.Array{Shape: []int{len(x)}, Real: x})
		case *npy.Array:
			data = encodeNPY(t, x)
		case string:
			header := fmt.Sprintf("{'descr': '|S12', 'fortran_order': False, 'shape': (%d,), }\n", strings.Count(x, "|")+1)
			data = slices.Concat([]byte(npy.Magic), []byte{1, 0, byte(len(header)), 0}, []byte(header))
			for text := range strings.SplitSeq(x, "|") {
				data = append(data, (text + strings.Repeat("\x00", 12))[:12]...)
			}
		}
		must(must(archive.Create(name + ".npy")).Write(data))
	}
	must(0, archive.Close())
	return b.Bytes()
}

func (all arrays) expect(t *testing.T, channel string, wants ...string) *Signal {
	t.Helper()
	return expect(t, save(t, t.TempDir(), "x.npz", all.npz(t)), Options{Channel: channel}, wants...)
}

func swell(n int, height float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = height * math.Cos(float64(i)/3)
	}
	return x
}

// sideBySide returns a matrix of the given columns.
func sideBySide(columns ...[]float64) *npy.Array {
	m := matrix{len(columns), len(columns[0]), slices.Concat(columns...), nil}.transposed()
	return &npy.Array{Shape: []int{m.rows, m.columns}, Real: m.re}
}

func TestEachSignalTakesItsOwnRate(t *testing.T) {
	x, long := swell(100, 1), swell(400, 1)
	coarse := axis(0, 0.04, 100)
	for i := range coarse {
		coarse[i] = 1.7e9 + math.Floor(coarse[i]*1.1)
	}
	const right = "100×0 at 25, gaps [], []"
	for _, c := range []struct {
		arrays        arrays
		channel, want string
	}{
		{arrays{"rec.signals.belt": x, "rec.meta.Fs": 25.0}, "", "rec.signals.belt: trace " + right},
		{arrays{"ecg.x": long, "ecg.fs": 100.0, "resp.x": x, "resp.fs": 25.0, "fs": 3.0}, "resp.x", right},
		{arrays{"ecg.x": long, "ecg.fs": 100.0, "resp.belt": x}, "belt", "--sample-rate"},
		{arrays{"belt": x, "fs": 25.0, "old.belt": long}, "", `belt: trace 100×0 at 25, gaps [], ["`},
		{arrays{"radar_i": long, "fs_radar": 100.0, "tfm_z0": x, "fs_z0": 25.0}, "tfm_z0", right},
		{arrays{"belt": x, "fs_ecg": 100.0}, "", "fs_ecg is 100, but its unit or its signal is not clear"},
		{arrays{"belt": x, "ecg": long, "fs": 100.0}, "belt", "belt and ecg differ in length"},
		{arrays{"belt": x, "fs": 25.0, "dt": 0.01}, "", "dt disagrees"},
		{arrays{"belt": x, "fs_kHz": 0.025}, "", right},
		{arrays{"data": x, "isi": 40.0, "isi_units": "ms"}, "", right},
		{arrays{"data": x, "isi": 0.5}, "", "isi is 0.5, but its unit"},
		{arrays{"belt": x, "frame_period_ms": 40.0}, "", right},
		{arrays{"belt": x, "dt": 40.0}, "", "dt is 40, but its unit"},
		{arrays{"ecg": x, "t_ecg": axis(0, 0.01, 100), "resp": x, "t_resp": axis(0, 0.04, 100)}, "resp", right},
		{arrays{"belt": x, "clock": coarse, "time_ms": axis(0, 40, 100)}, "", "100×0 at 25, gaps []"},
		{arrays{"belt": x, "time": axis(0, 0.04/60, 100), "time_units": "min"}, "", right},
		{arrays{"belt": x, "t": axis(0, 0.04, 100), "fs": 44100.0}, "", "at 25, gaps [], [\""},
		{arrays{"m": sideBySide(axis(0, 0.04, 100), x)}, "", "m:2: trace " + right},
	} {
		c.arrays.expect(t, c.channel, c.want)
	}
}

func TestColumnsAreNotTakenForRangeBins(t *testing.T) {
	columns := [][]float64{axis(0, 40, 100)}
	for k := range 9 {
		columns = append(columns, swell(100, float64(k+2)))
	}
	labelled := arrays{"data": sideBySide(columns...), "labels": "Time (ms)|a|Belt|c|d|e|f|g|h|Belt"}
	labelled.expect(t, "", `several channels; choose one with --channel (or two, A,B, as I and Q) from "a", "Belt", "c"`)
	for channel, height := range map[string]float64{"Belt": 3, "data:3": 3, "data:10": 10} {
		if s := labelled.expect(t, channel, "trace 100×0 at 25, gaps [], []"); s == nil || s.Trace[0] != height {
			t.Errorf("%s is the wrong column", channel)
		}
	}
	bare := arrays{"data": sideBySide(columns[1:]...), "fs": 25.0}
	bare.expect(t, "", "rf 100×9", "if it holds several channels")
	if s := bare.expect(t, "data:2", "trace 100×0 at 25, gaps [], []"); s == nil || s.Trace[0] != 3 {
		t.Error("data:2 is the wrong column")
	}
}

func TestClockColumnIsNoRangeBin(t *testing.T) {
	bins, clock := room(400, 70).transposed(), make([]float64, 400)
	for i := range clock {
		second := 50 + i/20
		clock[i] = float64(154500 + second/60*100 + second%60)
	}
	for name, a := range map[string]*npy.Array{
		"column 71": sideBySide(append(rows(bins.re, 400), clock)...),
		"column 2":  sideBySide(append([][]float64{axis(1, 1, 400), axis(1.7e9, 0.05, 400)}, rows(bins.re, 400)...)...),
		"row 71":    {Shape: []int{71, 400}, Real: slices.Concat(bins.re, clock)},
	} {
		if s := (arrays{"data": a}).expect(t, "data:bins", "rf 400×70 at 20, gaps []", name+" of the matrix only rises"); s == nil || s.RF[5][69] != echo(5, 69) {
			t.Errorf("with the clock in %s the bins are wrong", name)
		}
	}
}

func TestLabChartsChannelsAndBlocks(t *testing.T) {
	table := func(x ...float64) *npy.Array { return &npy.Array{Shape: []int{2, 2}, Real: x} } // channels × blocks
	export := arrays{
		"data": slices.Concat(swell(40, 1), swell(20, 2), swell(80, 3), swell(20, 4)), "titles": "Pulse|Belt",
		"datastart": table(1, 61, 41, 141), "dataend": table(40, 140, 60, 160), "samplerate": table(20, 40, 10, 10),
		"scaleunits": table(1, 1, 0.5, 2), "scaleoffset": table(0, 0, 0, 1), "blocktimes": []float64{739000, 739000 + 3.0/86400},
	}
	export.expect(t, "", `from "Pulse (from block 1)", "Pulse (from block 2)", "Belt"`)
	export.expect(t, "Pulse (from block 2)", "trace 80×0 at 40, gaps [], []")
	if s := export.expect(t, "belt", "trace 50×0 at 10, gaps [{2 3 gap}]", "2 blocks"); s == nil || s.Trace[0] != 1 || s.Trace[30] != 10 {
		t.Error("the belt's blocks are misplaced or misscaled")
	}
	row := func(x ...float64) *npy.Array { return &npy.Array{Shape: []int{1, 2}, Real: x} }
	arrays{"data": export["data"], "titles": "Pulse|Belt", "datastart": row(1, 41), "dataend": row(40, 60), "samplerate": 10.0}.expect(t, "Belt", "trace 20×0 at 10, gaps [], []")
	export["datastart"] = table(1, 61, 41, 999)
	export.expect(t, "belt", "datastart and dataend give the samples 999 to 160")
}

// cubeOf returns a room's frames × receivers × chirps × samples, with its axes in the given order.
func cubeOf(r *fmcwRoom, shape, order [4]int, transmitters int) *npy.Array {
	a := &npy.Array{}
	var strides [4]int
	n := 1
	for _, axis := range slices.Backward(order[:]) {
		a.Shape, strides[axis], n = slices.Insert(a.Shape, 0, shape[axis]), n, n*shape[axis]
	}
	a.Real, a.Imag = make([]float64, n), make([]float64, n)
	for i := range shape[0] * shape[1] * shape[2] {
		frame, receiver, chirp := i/shape[2]/shape[1], i/shape[2]%shape[1], i%shape[2]
		for k, z := range r.chirp(frame, receiver+chirp%transmitters*shape[1], shape[3]) {
			at := frame*strides[0] + receiver*strides[1] + chirp*strides[2] + k*strides[3]
			a.Real[at], a.Imag[at] = real(z), imag(z)
		}
	}
	return a
}

// followsChest reports whether bin 9 has the phase of the room's chest.
func followsChest(s *Signal, r *fmcwRoom) bool {
	for i := 0; s != nil && i < len(s.Baseband); i++ {
		if cmplx.Abs(s.Baseband[i][9]/s.Baseband[0][9]-cmplx.Rect(1, r.phase(i))) > 0.1 {
			return false
		}
	}
	return s != nil && s.Baseband != nil
}

func TestChirpsAndCubes(t *testing.T) {
	r := newRoom(1)
	r.cycles, r.sizes, r.bearing, r.noise = []float64{9.0 / 32, 0.44}, []float64{300, 600}, []float64{math.Pi / 3, 0.4}, 5 // two transmitters cancel
	for _, order := range [][4]int{{0, 1, 2, 3}, {0, 2, 1, 3}, {3, 2, 1, 0}, {1, 0, 2, 3}, {2, 3, 1, 0}} {
		cube := cubeOf(r, [4]int{70, 3, 20, 32}, order, 2)
		s := arrays{"adc": cube, "fs": 2e6, "slope": 60e12, "frame_period": 0.1, "prf": 5000.0}.expect(t, "", "baseband 70×32 at 10,", "70 frames of 32 samples", "range FFT")
		if !followsChest(s, r) || math.Abs(s.Ranges[9]-1.4053) > 1e-3 {
			t.Errorf("axes %v: the chest is lost", order)
		}
	}

	chirps := cubeOf(r, [4]int{70, 1, 1, 32}, [4]int{0, 1, 2, 3}, 1)
	part := func(x []float64) *npy.Array { return &npy.Array{Shape: chirps.Shape, Real: x} }
	pairs := sideBySide(chirps.Real, chirps.Imag)
	pairs.Shape = []int{70, 32, 2}
	profiles := &npy.Array{Shape: []int{70, 32}}
	for _, z := range slices.Concat(transformed(rows(join(chirps.Real, chirps.Imag), 32))...) {
		profiles.Real, profiles.Imag = append(profiles.Real, real(z)), append(profiles.Imag, imag(z))
	}
	for _, c := range []struct {
		arrays arrays
		want   string
	}{
		{arrays{"x": chirps}, "range FFT"}, {arrays{"x": part(chirps.Real)}, "70×16"}, {arrays{"I": part(chirps.Real), "Q": part(chirps.Imag)}, "70×32"},
		{arrays{"x": pairs}, "I and Q along its last axis"}, {arrays{"x": profiles}, "70×32 at 10, gaps [], []"},
	} {
		if c.arrays["fps"] = 10.0; !followsChest(c.arrays.expect(t, "", c.want), r) {
			t.Errorf("%s: the chest is lost", c.want)
		}
	}
	if s := (arrays{"x": chirps, "fps": 10.0}).expect(t, "x:bins", "gaps [], []"); s == nil || real(s.Baseband[0][1]) != chirps.Real[1] {
		t.Error("x:bins is not read as it is")
	}
}

func TestMATStructsAreRead(t *testing.T) {
	const path = "../mat/testdata/containers-compressed.mat"
	if s := expect(t, path, Options{Channel: "belt"}, "rec.belt: trace 3×0 at 25, gaps [], []"); s == nil || s.Trace[2] != 3 {
		t.Error("the field is misread")
	}
	expect(t, "../mat/testdata/example.mat", Options{SampleRate: 1}, "sparse arrays are not read (mask)")
}

func TestEightBitMATIsNoText(t *testing.T) {
	samples := vector("belt")
	samples.Dims, samples.Real = []int32{1, 40000}, bytes.Repeat([]byte("bcdc"), 10000)
	expect(t, save(t, t.TempDir(), "x.mat", matFile(t, samples, vector("fs", 50))), Options{}, "belt: trace 40000×0 at 50")
}

func FuzzWorkspace(f *testing.F) {
	f.Add("t", "belt", "fs_belt", uint8(20), uint8(1), uint8(1), []byte{1, 2, 3, 5, 4})
	f.Add("datastart", "data", "dataend", uint8(20), uint8(9), uint8(18), []byte{1, 9})
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, axisName, name, numberName string, a, b, c uint8, values []byte) {
		shape := []int{int(a), int(b % 40), int(c % 20)}
		x := make([]float64, max(shape[0]*shape[1]*shape[2], shape[0]))
		for i := 0; i < len(x) && len(values) > 0; i++ {
			x[i] = float64(values[i%len(values)]) / float64(values[i/len(values)%len(values)]) // with NaN and infinity
		}
		all := arrays{axisName: x[:a], name: &npy.Array{Shape: shape, Real: x[:shape[0]*shape[1]*shape[2]]}, numberName: float64(len(values))}
		if len(axisName)+len(name)+len(numberName) > 100 || strings.Contains(axisName+name+numberName, "/") {
			return
		}
		checkPromises(t, save(t, folder, "x.npz", all.npz(t)), Options{SampleRate: 10})
	})
}
