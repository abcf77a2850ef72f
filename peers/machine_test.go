package main

import (
	"slices"
	"testing"
)

func TestParseCores(t *testing.T) {
	if got, err := parseCores("0-2,5,8-9"); err != nil || !slices.Equal(got, []int{0, 1, 2, 5, 8, 9}) {
		t.Errorf("got %v, %v", got, err)
	}
	if got, err := parseCores("unknown"); err == nil {
		t.Errorf("got %v from no list", got)
	}
}
