package dca1000_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/respbench/respbench/datasets/dca1000"
)

func ExampleReader_MeanChirp() {
	capture := []byte{
		1, 0, 2, 0, 10, 0, 20, 0, // a chirp: I(0), I(1), Q(0), Q(1)
		3, 0, 5, 0, 30, 0, 50, 0,
	}
	r, err := dca1000.NewReader(bytes.NewReader(capture), dca1000.Layout{Samples: 2, Receivers: 1, Chirps: 2, Lanes: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.MeanChirp(nil))
	fmt.Println(r.MeanChirp(nil))
	// Output:
	// [(2+20i) (3.5+35i)] <nil>
	// [] EOF
}
