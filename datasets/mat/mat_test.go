package mat

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fakedata"
)

var orders = []binary.ByteOrder{binary.LittleEndian, binary.BigEndian}

func encode(t testing.TB, order binary.ByteOrder, compress bool, variables ...fakedata.Matrix) []byte {
	t.Helper()
	data, err := fakedata.MAT(order, compress, variables...)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func read(data []byte, name string) (*Array, error) {
	f, err := Parse("x.mat", data)
	if err != nil {
		return nil, err
	}
	return f.Read(name)
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

// SciPy's test files were written by MATLAB 4.2 to 8 on three platforms. The
// expected values are scipy.io.loadmat's.
func TestSciPyFiles(t *testing.T) {
	dir := filepath.Join(os.Getenv("RESPBENCH_DATA"), "formats", "mat")
	text, err := os.ReadFile(filepath.Join(dir, "derived_expected.json"))
	if err != nil {
		t.Skip("no formats/mat in $RESPBENCH_DATA")
	}
	var files map[string]json.RawMessage
	if err := json.Unmarshal(text, &files); err != nil || len(files) == 0 {
		t.Fatalf("%d files, %v", len(files), err)
	}
	for name, raw := range files {
		t.Run(name, func(t *testing.T) {
			f, err := ReadFile(filepath.Join(dir, name))
			if version, refused := map[string]string{"testhdf5_7.4_GLNX86.mat": "v7.3", "testdouble_4.2c_SOL2.mat": "v4"}[name]; refused {
				wantError(t, err, name, version, "'-v7'")
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			var variables map[string]struct {
				Shape          []int
				Dtype          string
				Values, Re, Im []any
			}
			if err := json.Unmarshal(raw, &variables); err != nil {
				t.Fatal(err)
			}
			if len(f.Variables) != len(variables) || f.Warnings != nil {
				t.Fatalf("%d variables, want %d; warnings %q", len(f.Variables), len(variables), f.Warnings)
			}
			for _, v := range f.Variables {
				want := variables[v.Name]
				if strings.HasPrefix(want.Dtype, "<U") {
					want.Dtype = "char"
				}
				a, err := f.Read(v.Name)
				if slices.Contains([]string{"char", "cell", "struct"}, want.Dtype) {
					wantError(t, err, "class "+want.Dtype)
					continue
				}
				if err != nil {
					t.Fatal(err)
				}
				if got, want := fmt.Sprint(a.Dims, a.Real, a.Imag), fmt.Sprint(want.Shape, append(want.Values, want.Re...), want.Im); got != want {
					t.Errorf("%s = %s, want %s", v.Name, got, want)
				}
			}
		})
	}
}

// random returns n values of a type, as that type and as float64.
func random[T int8 | uint8 | int16 | uint16 | int32 | uint32 | int64 | uint64 | float32 | float64](rng *rand.Rand, n int) (any, []float64) {
	stored, x := make([]T, n), make([]float64, n)
	for i := range stored {
		stored[i] = T(int64(rng.Uint64()))
		x[i] = float64(stored[i])
	}
	return stored, x
}

func TestRoundTrip(t *testing.T) {
	for class, draw := range map[string]func(*rand.Rand, int) (any, []float64){
		"double": random[float64], "single": random[float32], "int8": random[int8], "uint8": random[uint8], "int16": random[int16],
		"uint16": random[uint16], "int32": random[int32], "uint32": random[uint32], "int64": random[int64], "uint64": random[uint64],
	} {
		for _, dims := range [][3]int32{{0, 0, 1}, {1, 1, 1}, {1, 3, 1}, {5, 3, 2}, {3, 3001, 1}} {
			rng := rand.New(rand.NewPCG(1, uint64(dims[1])))
			n := int(dims[0] * dims[1] * dims[2])
			re, wantRe := draw(rng, n)
			im, wantIm := draw(rng, n)
			shape := []int{int(dims[0]), int(dims[1]), int(dims[2])}
			for i := range 4 {
				f, err := Parse("x.mat", encode(t, orders[i%2], i >= 2,
					fakedata.Matrix{Name: "x", Dims: dims[:], Real: re},
					fakedata.Matrix{Name: "baseband_iq", Dims: dims[:], Real: re, Imag: im}))
				if err != nil || f.Warnings != nil || len(f.Variables) != 2 {
					t.Fatalf("%s %v: %v, %v", class, dims, f, err)
				}
				for k, want := range []*Array{{Dims: shape, Real: wantRe}, {Dims: shape, Real: wantRe, Imag: wantIm}} {
					v := f.Variables[k]
					if a, err := f.Read(v.Name); !reflect.DeepEqual(a, want) || v.Class != class || v.Complex != (k == 1) {
						t.Errorf("%s %v, variant %d: %s of class %s differs; error %v", class, dims, i, v.Name, v.Class, err)
					}
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"":                          "not a MAT v5",
		strings.Repeat("1,2\n", 99): "not a MAT v5",
		"\x89HDF\r\n\x1a\n":         "h5py",
		fmt.Sprintf("%-124s\x00\x02IM", "MATLAB 7.3"):                                           "v7.3 (HDF5)",
		"\x00\x00\x00\x00\x01\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x02\x00\x00\x00x\x00": "v4",
		fmt.Sprintf("%-124s\x00\x01IMrubbish, all of it", "MATLAB 5.0"):                         "byte 128",
	} {
		_, err := Parse("x.mat", []byte(data))
		wantError(t, err, "x.mat: ", want)
	}
}

func TestOtherClassesAreListed(t *testing.T) {
	one := fakedata.Matrix{Name: "notes", Dims: []int32{1, 1}, Real: []float64{1}}
	two := fakedata.Matrix{Name: "belt", Dims: []int32{1, 1}, Real: []float64{2}}
	data := encode(t, binary.LittleEndian, false, one, two)
	data[headerSize+2*tagSize] = 1 // the first variable's class
	_, err := read(data, "notes")
	wantError(t, err, "class cell", "choose from belt")
	_, err = read(data, "Belt")
	wantError(t, err, `no variable "Belt"`, "choose from belt")
	if a, err := read(data, "belt"); err != nil || a.Real[0] != 2 {
		t.Errorf("belt = %v, %v", a, err)
	}
}
