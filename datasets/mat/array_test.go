package mat

import (
	"encoding/binary"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/respbench/respbench/internal/fakedata"
)

func TestCutFileGivesWholeColumns(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	_, re := random[float64](rng, 24)
	_, im := random[float64](rng, 24)
	for _, compress := range []bool{false, true} {
		for _, m := range []fakedata.Matrix{
			{Name: "x", Dims: []int32{24, 1}, Real: re},
			{Name: "x", Dims: []int32{4, 6}, Real: re},
			{Name: "x", Dims: []int32{4, 6}, Real: re, Imag: im},
		} {
			data, lengths := encode(t, binary.LittleEndian, compress, m), map[int]bool{}
			for size := range data {
				f, err := Parse("x.mat", data[:size])
				if err != nil {
					continue
				}
				a, err := f.Read("x")
				if err != nil {
					continue
				}
				n := len(a.Real)
				lengths[n] = true
				if f.Warnings == nil || a.Cut != (n < 24) || a.Dims[0]*a.Dims[1] != n || !slices.Equal(a.Real, re[:n]) || m.Imag != nil && !slices.Equal(a.Imag, im[:n]) {
					t.Fatalf("%v cut to %d bytes: %+v, warnings %q", m.Dims, size, a, f.Warnings)
				}
			}
			if !lengths[4] || !lengths[20] {
				t.Errorf("%v, compressed %t: read only the lengths %v", m.Dims, compress, lengths)
			}
		}
	}
}

func TestDamageSparesOtherVariables(t *testing.T) {
	x := fakedata.Matrix{Name: "x", Dims: []int32{1, 3}, Real: []float64{1, 2, 3}}
	y := x
	y.Name = "y"
	data := append(encode(t, binary.LittleEndian, true, x, y), "and some more"...)
	data[len(encode(t, binary.LittleEndian, true, x))-1]++ // x's checksum
	f, err := Parse("x.mat", data)
	if err != nil || len(f.Warnings) != 1 {
		t.Fatalf("%v, %v; want one warning, of the last bytes", f, err)
	}
	_, err = f.Read("x")
	wantError(t, err, "x.mat: byte 128", "checksum")
	if a, err := f.Read("y"); err != nil || !slices.Equal(a.Real, []float64{1, 2, 3}) {
		t.Errorf("y = %v, %v", a, err)
	}
}

func TestClaimedSizesAreNotAllocated(t *testing.T) {
	for want, dims := range map[string][]int32{
		"less than it claims": {1, maxValues},
		"bytes for":           {1, maxValues - 1},
		"limit":               {1 << 30, 1 << 30, 16},
		"dimension -1":        {-1, -1},
	} {
		data := encode(t, binary.LittleEndian, false, fakedata.Matrix{Name: "x", Dims: dims, Real: []float64{1}})
		binary.LittleEndian.PutUint32(data[len(data)-12:], 8*maxValues)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(data, "x")
		runtime.ReadMemStats(&after)
		wantError(t, err, "x.mat: byte 128", want)
		if n := after.TotalAlloc - before.TotalAlloc; n > 1<<20 {
			t.Errorf("%v: allocated %d bytes for a file of %d", dims, n, len(data))
		}
	}
}

func FuzzParse(f *testing.F) {
	for i := range 4 {
		f.Add(encode(f, orders[i%2], i >= 2,
			fakedata.Matrix{Name: "x", Dims: []int32{1, 2}, Real: []int16{1, -2}},
			fakedata.Matrix{Name: "baseband", Dims: []int32{2, 2}, Real: []float32{1, 2, 3, 4}, Imag: []float32{5, 6, 7, 8}}))
	}
	for _, name := range []string{"testdata/containers.mat", "testdata/containers-compressed.mat"} {
		data, _ := os.ReadFile(name)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse("x.mat", data)
		if err != nil {
			return
		}
		file = file.Flatten()
		for _, v := range file.Variables {
			_, _ = file.Text(v.Name)
			a, err := file.Read(v.Name)
			if err != nil {
				continue
			}
			n := 1
			for _, d := range a.Dims {
				n *= d
			}
			if len(a.Real) != n || a.Imag != nil && len(a.Imag) != n {
				t.Errorf("%d and %d values for the dimensions %v", len(a.Real), len(a.Imag), a.Dims)
			}
		}
	})
}
