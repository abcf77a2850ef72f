package npy

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func file(kind, order, shape, body string) []byte {
	header := fmt.Sprintf("{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n", kind, order, shape)
	return slices.Concat([]byte(Magic), []byte{1, 0, byte(len(header)), 0}, []byte(header+body))
}

func TestRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		want, n := &Array{}, 1
		for range rng.IntN(4) {
			want.Shape = append(want.Shape, rng.IntN(6))
			n *= want.Shape[len(want.Shape)-1]
		}
		for range n {
			want.Real, want.Imag = append(want.Real, rng.NormFloat64()), append(want.Imag, rng.NormFloat64())
		}
		if rng.IntN(2) == 0 {
			want.Imag = nil
		}
		var b bytes.Buffer
		if err := Write(&b, want); err != nil || (b.Len()-8*len(want.Real)-8*len(want.Imag))%64 != 0 {
			t.Fatalf("%v: %d bytes, %v", want.Shape, b.Len(), err)
		}
		got, err := Parse(b.Bytes())
		if err != nil || !slices.Equal(got.Shape, want.Shape) || !slices.Equal(got.Real, want.Real) || !slices.Equal(got.Imag, want.Imag) || got.Warnings != nil {
			t.Fatalf("got %+v, %v; want %+v", got, err, want)
		}
	}
	if Write(new(bytes.Buffer), &Array{Shape: []int{2}, Real: []float64{1}}) == nil {
		t.Error("an array short of its shape was written")
	}
}

func TestLayoutsAndLengths(t *testing.T) {
	for _, c := range []struct {
		data []byte
		want string
	}{
		{file("'|i1'", "True", "(2, 3)", "\x01\x02\x03\x04\x05\xff"), "[2 3] [1 3 5 2 4 -1] 0"},
		{file("'|i1'", "True", "(2, 3)", "\x01\x02\x03\x04\x05"), "[2 2] [1 3 2 4] 1"},
		{file("'|u1'", "False", "(2, 3)", "\x01\x02\x03\x04\x05"), "[1 3] [1 2 3] 1"},
		{file("'|u1'", "False", "(1, 200000000)", "\x01\x02"), "[1 2] [1 2] 1"},
		{file("'>u2'", "False", "(1,)", "\x01\x02\x03"), "[1] [258] 1"},
		{file("'<f2'", "False", "(5,)", "\x00\x3c\x00\xc1\x00\xfc\x01\x7c\x00\x02"), fmt.Sprint("[5] ", []float64{1, -2.5, math.Inf(-1), math.NaN(), 0x1p-15}, " 0")},
	} {
		if a, err := Parse(c.data); err != nil || fmt.Sprint(a.Shape, a.Real, len(a.Warnings)) != c.want {
			t.Errorf("%q: got %+v, %v; want %s", c.data, a, err, c.want)
		}
	}
}

func TestText(t *testing.T) {
	for kind, body := range map[string]string{
		"'<U2'": "\xb5\x00\x00\x00s\x00\x00\x00V\x00\x00\x00\x00\x00\x00\x00", "'>U2'": "\x00\x00\x00\xb5\x00\x00\x00s\x00\x00\x00V\x00\x00\x00\x00", "'|S3'": "µsV\x00\x00",
	} {
		if got, err := ParseText(file(kind, "False", "(2,)", body)); !slices.Equal(got, []string{"µs", "V"}) {
			t.Errorf("%s: got %q, %v", kind, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, data := range map[string][]byte{
		"not a .npy":        []byte("1,2"),
		"within its header": file("'<f8'", "False", "(1,)", "")[:30],
		"passes the limit":  file("'<f8'", "False", "(4294967296, 4294967296)", ""),
		"header of 4294967": []byte(Magic + "\x02\x00\xff\xff\xff\xff"),
		"negative":          file("'<f8'", "False", "(-1, -1)", ""),
		"before any":        file("'<f8'", "False", "(2, 2)", "12345678"),
		"named fields":      file("[('t', '<f8')]", "False", "(1,)", ""),
		`"|O" cannot`:       file("'|O'", "False", "(1,)", ""),
	} {
		if _, err := Parse(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// The reference is NumPy's own reading, flattened column-major.
func TestNumPyFiles(t *testing.T) {
	folder := filepath.Join(os.Getenv("RESPBENCH_DATA"), "formats", "npy")
	text, err := os.ReadFile(filepath.Join(folder, "derived_expected.json"))
	if err != nil {
		t.Skip("no formats/npy in $RESPBENCH_DATA")
	}
	var files map[string]struct {
		Shape          []int
		Values, Re, Im []float64
	}
	if err := json.Unmarshal(text, &files); err != nil || len(files) == 0 {
		t.Fatal("no reference", err)
	}
	for name, want := range files {
		data, _ := os.ReadFile(filepath.Join(folder, name))
		a, err := Parse(data)
		if err != nil {
			t.Fatal(name, err)
		}
		byColumn := func(x []float64) (turned []float64) {
			rows := a.Shape[0]
			for i := range x {
				turned = append(turned, x[i%rows*(len(x)/rows)+i/rows])
			}
			return turned
		}
		if !slices.Equal(a.Shape, want.Shape) || !slices.Equal(byColumn(a.Real), append(want.Values, want.Re...)) || !slices.Equal(byColumn(a.Imag), want.Im) {
			t.Errorf("%s: got %+v, want %+v", name, a, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(file("'<c8'", "True", "(2, 1, 2)", strings.Repeat("radar", 7)))
	f.Add(file("'<U2'", "False", "(1,)", "m\x00\x00\x00s\x00\x00\x00"))
	f.Add(file("'>i2'", "False", "(3L,)", "short"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if texts, _ := ParseText(data); len(texts) > len(data) {
			t.Errorf("%d texts from %d bytes", len(texts), len(data))
		}
		a, err := Parse(data)
		if err != nil {
			return
		}
		if n, err := count(a.Shape); err != nil || n != len(a.Real) || n > len(data) {
			t.Errorf("%d values of the shape %v from %d bytes", len(a.Real), a.Shape, len(data))
		}
	})
}
