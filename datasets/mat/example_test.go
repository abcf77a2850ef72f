package mat_test

import (
	"fmt"
	"log"

	"github.com/respbench/respbench/datasets/mat"
)

// The file was written by SciPy, with testdata/example.py.
func Example() {
	f, err := mat.ReadFile("testdata/example.mat")
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range f.Variables {
		fmt.Println(v.Name, v.Class, v.Dims, v.Numeric)
	}
	a, err := f.Read("frames")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Real, a.Imag)
	// Output:
	// note char [1 7] false
	// settings struct [1 1] false
	// mask sparse [2 2] false
	// valid logical [1 2] true
	// frames single [2 3] true
	// [1 4 2 5 3 6] [0.5 2 1 2.5 1.5 3]
}
