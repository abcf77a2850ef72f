package compat

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"
	"gonum.org/v1/gonum/floats"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

// The papers' own data and features go through the harness here. Networks are replaced by guesses, and other models are trained.
func TestSmoke(t *testing.T) {
	exact := sameArithmetic()
	if *update && !exact {
		t.Fatal("the golden files are written on amd64 with AVX2 and FMA, and with GOAMD64=v1")
	}
	eachPart(t, func(t *testing.T, p part) {
		name, e := "smoke/"+p.String(), experiment(t, p.name)
		r := &experiments.Runner{Out: t.TempDir(), DataDir: dataDirFor(t, p.data), Profile: experiments.Smoke}
		golden, got := readPins(t, name), pins{}
		tables := p.tables(e, r.Profile, golden)
		for i := range tables {
			changeTable(&tables[i], guessingForNetworks)
			tables[i].Metrics = []experiments.Metric{experiments.Confusion}
		}
		results := run(t, r, p.selection(t), e, tables)
		cells := cellsBySpy(t, r.Out)
		for _, result := range results {
			for row, scores := range scoresByRow(result) {
				if value := fingerprint(scores, cells, p.isCrossTask(result.Table, row)); value != "" {
					got[pin{result.Table, row, string(r.Profile)}] = value
				}
			}
		}
		if !exact {
			got.dropExact()
			golden.dropExact()
		}
		got.check(t, name, golden)
	})
}

// isCrossTask reports whether a row has another paper's model.
func (p part) isCrossTask(table, row string) bool {
	return table == experiments.Leaderboard && slices.ContainsFunc(papers, func(other paper) bool {
		return other.name != p.name && strings.HasPrefix(row, other.name+"-")
	})
}

// fingerprint gives a row's digests over all its protocols, members and folds:
//
//	folds    the windows that are tested, and the labels and groups that are trained and validated on
//	classes  the predicted classes, of each cell and of the row
//	data     the cells' data digests, and the inputs that are trained and validated on
//	bits     the predicted probabilities
//
// A cross-task row has no data, since another paper's processing may count as
// part of either its features or its model. Other rows pin the same waveform.
func fingerprint(scores []experiments.Score, cells map[int]*experiments.Cell, crossTask bool) string {
	var folds, classes, data, bits []any
	for _, s := range scores {
		classes = append(classes, s.Confusion)
		for _, spy := range spiesOf(s) {
			c := cells[spy.number]
			folds = append(folds, c.Protocol, c.Fold, c.Seed, spy.labels, c.Test.Classes, c.Test.Truth)
			for i, recording := range c.Test.Recording {
				origin := c.Test.Recordings[recording]
				folds = append(folds, origin.Name, origin.Subject, origin.Kind, math.Round(1e3*c.Test.Start[i]), math.Round(1e3*c.Test.End[i]))
				classes = append(classes, floats.MaxIdx(c.Test.Probabilities[i]))
			}
			data, bits = append(data, c.DataDigest, spy.values), append(bits, c.Test.Probabilities)
		}
	}
	if folds == nil {
		return "" // a search's findings
	}
	value := fmt.Sprintf("folds=%s classes=%s; bits=%s", digest(folds...), digest(classes...), digest(bits...))
	if !crossTask {
		value += " data=" + digest(data...)
	}
	return value
}

// dropExact leaves out the digests that depend on the last bit of a number.
func (p pins) dropExact() {
	for key, value := range p {
		p[key], _, _ = strings.Cut(value, ";")
	}
}

// sameArithmetic reports whether numbers are rounded here as they were for the
// golden files: by the AVX2 kernels, and by a compiler that does not fuse a product with a sum.
func sameArithmetic() bool {
	return runtime.GOARCH == "amd64" && cpu.X86.HasAVX2 && cpu.X86.HasFMA && productPlus(1+0x1p-30, 1-0x1p-30, -1) == 0
}

//go:noinline
func productPlus(a, b, c float64) float64 { return a*b + c }

// cellsBySpy reads the cells of a result folder, by the numbers of their spies.
func cellsBySpy(t *testing.T, out string) map[int]*experiments.Cell {
	cells := map[int]*experiments.Cell{}
	err := filepath.WalkDir(filepath.Join(out, "cells"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".json" {
			c := fatal.Must[*experiments.Cell](t)(experiments.ReadCell(path))
			cells[c.History.Steps] = c
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return cells
}

// pinnedCopies tell, by the size of their signals, the copies of the public data sets from which the golden files come.
var pinnedCopies = map[string]struct {
	pattern string
	bytes   int64
}{
	"marsh":     {"*/IP.mat", 20544824},
	"apnea-ecg": {"*r.dat", 1902368},
}

// dataDirFor returns the folder that holds a data set, or skips the test. For slpdb it generates a stand-in.
func dataDirFor(t *testing.T, data string) string {
	if data == "slpdb" {
		dir := t.TempDir()
		if err := fakedata.SLPDB(filepath.Join(dir, data)); err != nil {
			t.Fatal(err)
		}
		return dir
	}
	pinned, public := pinnedCopies[data]
	if !public {
		return t.TempDir()
	}
	dir := os.Getenv("RESPBENCH_DATA")
	if dir == "" {
		t.Skip("RESPBENCH_DATA is not set")
	}
	var size int64
	for _, path := range fatal.Must[[]string](t)(filepath.Glob(filepath.Join(dir, data, pinned.pattern))) {
		size += fatal.Must[fs.FileInfo](t)(os.Stat(path)).Size()
	}
	if size != pinned.bytes {
		t.Skipf("this copy of %s has %d bytes of signals, and the pinned one %d", data, size, pinned.bytes)
	}
	return dir
}
