package wfdb_test

import (
	"fmt"
	"log"

	"github.com/respbench/respbench/datasets/wfdb"
)

// The record was written by wfdb-python, with testdata/example.py.
func Example() {
	h, err := wfdb.ReadHeader("testdata/example.hea")
	if err != nil {
		log.Fatal(err)
	}
	belt, err := h.Read(1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(h.Signals[1].Name, belt.SampleRate, belt.Samples, belt.Warnings)
	// Output: Resp (abdominal) 10 [0.5 NaN -0.25] []
}

func ExampleReadAnnotations() {
	a, err := wfdb.ReadAnnotations("testdata/example.st")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Rate, "ticks a second")
	for _, item := range a.List {
		fmt.Printf("%+v\n", item)
	}
	// Output:
	// 10 ticks a second
	// {Time:0 Symbol:" Subtype:0 Channel:1 Number:0 Note:2 OA}
	// {Time:300 Symbol:z Subtype:3 Channel:1 Number:7 Note:}
	// {Time:90000 Symbol:A Subtype:0 Channel:0 Number:7 Note:W}
}
