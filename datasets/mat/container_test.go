package mat

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// listing gives each variable of a flattened file on a line, with its first values or its text.
func listing(f *File) string {
	var b strings.Builder
	f = f.Flatten()
	for _, v := range f.Variables {
		if a, err := f.Read(v.Name); err == nil {
			fmt.Fprintf(&b, "%s %v %.3v %.3v\n", v.Name, a.Dims, a.Real[:min(len(a.Real), 6)], a.Imag)
		} else if text, err := f.Text(v.Name); err == nil {
			fmt.Fprintf(&b, "%s %q\n", v.Name, text)
		}
	}
	return b.String() + strings.Join(f.Warnings, "\n")
}

// The files were written by SciPy, with testdata/containers.py.
func TestStructsAndCells(t *testing.T) {
	const want = `rec.belt [1 3] [1 2 3] []
rec.none [0 0] [] []
rec.meta.fs [1 1] [25] []
rec.meta.who ["Zoë"]
runs(1).x [1 1] [1] []
runs(1).tag ["a"]
runs(2).x [1 1] [2] []
runs(2).tag ["b"]
mixed{1} [1 2] [4 5] []
mixed{2} ["note"]
mixed{3}{1} [1 1] [0] [6]
labels ["Pulse" "" "Belt"]
titles ["ECG" "Flow"]
frames{:} [1 2 64] [0 0 1 -1 2 -2] []
`
	for _, name := range []string{"testdata/containers.mat", "testdata/containers-compressed.mat"} {
		data, _ := os.ReadFile(name)
		f, err := Parse(name, data)
		if err != nil {
			t.Fatal(err)
		}
		if got := listing(f); got != want {
			t.Errorf("%s holds\n%s", name, got)
		}
		if f, err = Parse(name, data[:len(data)-100]); err != nil {
			t.Fatal(err)
		}
		if got := listing(f); !strings.Contains(got, "frames{2} [1 2] [1 -1]") || !strings.Contains(got, "ends within") {
			t.Errorf("%s, cut short, holds\n%s", name, got)
		}
	}
}

// The expected values are those of SciPy's tests, whose files MATLAB wrote.
func TestMATLABsStructsAndCells(t *testing.T) {
	for pattern, want := range map[string]string{
		"teststruct_*":     "teststruct.stringfield [\"Rats live on no evil star.\"]\nteststruct.doublefield [1 3] [1.41 2.72 3.14] []\n",
		"testcell_*":       "testcell{2} [1 1] [1] []\ntestcell{3} [1 2] [1 2] []\ntestcell{4} [1 3] [1 2 3] []\n",
		"teststructnest_*": "teststructnest.one [1 1] [1] []\nteststructnest.two.three [\"number 3\"]\n",
		"teststructarr_*":  "teststructarr(1).two [1 1] [2] []\nteststructarr(2).one [\"number 1\"]\n",
	} {
		paths, _ := filepath.Glob(filepath.Join(os.Getenv("RESPBENCH_DATA"), "formats", "mat", pattern))
		if paths == nil {
			t.Skip("no formats/mat in $RESPBENCH_DATA")
		}
		for _, path := range paths {
			if f, err := ReadFile(path); err != nil {
				t.Error(err)
			} else if got := listing(f); !strings.Contains(got, want) {
				t.Errorf("%s holds\n%s", path, got)
			}
		}
	}
}
