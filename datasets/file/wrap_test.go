package file

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets/npy"
)

func TestWrappedTracesOfAnyFormat(t *testing.T) {
	folder := t.TempDir()
	swing := func(i int) float64 { return math.Sin(0.0785*float64(i) + 0.4) }
	phases := &npy.Array{Shape: []int{1200}}
	var array bytes.Buffer
	var counts, fast strings.Builder
	for i := range 1200 {
		phases.Real = append(phases.Real, math.Remainder(7*swing(i), 2*math.Pi))
		fmt.Fprintf(&counts, "%d,%d\n", uint16(int16(900*math.Cos(2*swing(i)))), uint16(int16(900*math.Sin(2*swing(i)))))
		fmt.Fprintf(&fast, "%.4f,%.4f\n", math.Cos(50*swing(i)), math.Sin(50*swing(i)))
	}
	if err := npy.Write(&array, phases); err != nil {
		t.Fatal(err)
	}
	o := Options{SampleRate: 20}
	for i, x := range expect(t, save(t, folder, "phase.npy", array.Bytes()), o, "wraps round at 2π").Trace {
		if math.Abs(x-7*swing(i)) > 1e-9 {
			t.Fatalf("sample %d is %g, want %g", i, x, 7*swing(i))
		}
	}
	for i, z := range expect(t, save(t, folder, "counts.csv", "I,Q\n"+counts.String()), o, `\"Q\" wraps round at 2^16`).Baseband {
		if want := complex(math.Trunc(900*math.Cos(2*swing(i))), math.Trunc(900*math.Sin(2*swing(i)))); z[0] != want {
			t.Fatalf("sample %d is %g, want %g", i, z[0], want)
		}
	}
	expect(t, save(t, folder, "fast.csv", "I,Q\n"+fast.String()), o, "too fast")
}
