package main

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/simulate"
)

func TestAWindowIsClassedByItsEventOrElseItsRate(t *testing.T) {
	m := &simulate.Motion{Events: []simulate.Event{
		{Episode: simulate.Breathe{}, End: 30},
		{Episode: simulate.CentralApnea{}, Start: 30, End: 50},
		{Episode: simulate.Cough{}, Start: 60, End: 61},
	}}
	for at := 1.0; at < 30; at += 4 {
		m.Breaths = append(m.Breaths, at)
	}
	for _, c := range []struct {
		start, rate float64
		want        int
	}{
		{0, 10, slowest + 10}, // 0.025 cycles a sample is 2.64 octaves above the lowest rate
		{0, 5, slowest + 14},
		{0, 1000, slowest},
		{0, 1, classes - 1},
		{21, 10, slowest + 10}, // a tenth of it is held
		{23, 10, hold + aside},
		{27, 10, hold + atCentre},
		{35, 10, hold + throughout},
		{55.5, 10, cough + atCentre},
	} {
		if got := classOf(m, datasets.Span{Start: c.start, End: c.start + 10}, c.rate); got != c.want {
			t.Errorf("10 s from %g s, at %g Hz: class %d, want %d", c.start, c.rate, got, c.want)
		}
	}
}

func TestTheCorpusHasEveryKindOfWindow(t *testing.T) {
	samples := fatal.Must[models.Samples](t)(corpus(simulate.Field(), 8, 1)).Y
	for _, class := range []int{hold + throughout, obstruction + atCentre, cough + atCentre, movement + atCentre, thing, slowest + 10} {
		if !slices.Contains(samples, class) {
			t.Errorf("none of %d windows has the class %d", len(samples), class)
		}
	}
}

func TestTwoRunsWriteTheSameBytes(t *testing.T) {
	var files [2][]byte
	for i := range files {
		path := filepath.Join(t.TempDir(), "weights")
		if err := run(t.Context(), path, 1, 5); err != nil {
			t.Fatal(err)
		}
		files[i] = fatal.Must[[]byte](t)(os.ReadFile(path))
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Error("the two files differ")
	}
}
