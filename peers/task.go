package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A task is one piece of work that both sides do. The peers get its exported
// fields and the files that it writes.
type task struct {
	Name, Kind string
	Settings   any

	peers  []string
	target float64 // the ratio to reach against the fastest peer

	// write makes the inputs in a folder, and ours reads them from there.
	write func(folder string) error
	ours  func(ctx context.Context, folder string) (job, error)

	// Two answers agree if at most the share outliers of their values differ by
	// more than tolerance times the largest value.
	tolerance, outliers float64

	// flops and bytes are the nominal work of one operation: its float32
	// operations, with one in float64 counted as two, and the bytes that it
	// must read or write. threaded says whether ours uses more than one core.
	flops, bytes float64
	threaded     bool
}

// A job is our side of a task, ready and warm.
type job struct {
	answer []float64 // nil leaves the peers to be checked against the first of them

	// time works for about the given seconds, and returns those of one operation.
	time func(seconds float64) (float64, error)
}

func allTasks() []task {
	return slices.Concat(networkTasks(), classicTasks(), signalTasks(), []task{fmcwTask()})
}

// choose returns the tasks that match any of the patterns, which commas or
// spaces separate. With no pattern it returns them all.
func choose(tasks []task, list string) ([]task, error) {
	patterns := strings.Fields(strings.ReplaceAll(list, ",", " "))
	var names []string
	for _, t := range tasks {
		names = append(names, t.Name)
	}
	chosen := map[string]bool{}
	for _, pattern := range patterns {
		found := false
		for _, name := range names {
			if ok, _ := path.Match(pattern, name); ok { // a malformed pattern matches nothing
				chosen[name], found = true, true
			}
		}
		if !found {
			return nil, fmt.Errorf("no task matches %q; there are %s", pattern, strings.Join(names, ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(tasks), func(t task) bool { return len(patterns) > 0 && !chosen[t.Name] }), nil
}

// check reports how got disagrees with want.
func (t task) check(got, want []float64) error {
	if len(got) != len(want) || len(got) == 0 {
		return fmt.Errorf("the answers have %d and %d values", len(got), len(want))
	}
	limit := t.tolerance * max(slices.Max(want), -slices.Min(want))
	wrong, last := 0, 0
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= limit) {
			wrong, last = wrong+1, i
		}
	}
	if float64(wrong) > t.outliers*float64(len(want)) {
		return fmt.Errorf("%d of %d values differ, such as number %d: %g and %g", wrong, len(want), last, got[last], want[last])
	}
	return nil
}

// repeated returns the job of doing an operation again and again. flatten turns
// its result into the answer, outside the time measured.
func repeated[T any](operation func() (T, error), flatten func(T) []float64) (job, error) {
	result, err := operation()
	if err != nil {
		return job{}, err
	}
	return job{flatten(result), func(seconds float64) (float64, error) {
		for count, start := 1.0, time.Now(); ; count++ {
			if _, err := operation(); err != nil {
				return 0, err
			}
			if spent := time.Since(start).Seconds(); spent >= seconds {
				return spent / count, nil
			}
		}
	}}, nil
}

func itself(x []float64) []float64 { return x }

func concat(rows [][]float64) []float64 { return slices.Concat(rows...) }

type number interface{ int32 | float32 | float64 }

// noise returns n standard normal values, the same on every call.
func noise[T float32 | float64](n int) []T {
	rng, x := rand.New(rand.NewPCG(1, uint64(n))), make([]T, n)
	for i := range x {
		x[i] = T(rng.NormFloat64())
	}
	return x
}

// save writes values to a file, little-endian and with no header.
func save[T number](folder, name string, values []T) error {
	data, err := binary.Append(nil, binary.LittleEndian, values)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, name), data, 0o666)
}

func load[T number](folder, name string) ([]T, error) {
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		return nil, err
	}
	values := make([]T, len(data)/binary.Size(T(0)))
	_, err = binary.Decode(data, binary.LittleEndian, values)
	return values, err
}
