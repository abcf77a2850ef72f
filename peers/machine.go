package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"gonum.org/v1/gonum/floats"
)

// A machine is a processor and what its cores can do at best.
type machine struct {
	model    string
	cores    []int // the numbers of those that this process may use
	one, all limits
}

type limits struct {
	flops float64 // float32 operations a second; zero where it is not measured
	bytes float64 // read from memory a second
}

// identify returns the machine without its limits.
func identify() (machine, error) {
	m := machine{model: procField("/proc/cpuinfo", "model name")}
	var err error
	if m.cores, err = parseCores(procField("/proc/self/status", "Cpus_allowed_list")); err != nil {
		return m, errors.New("the comparison needs Linux: /proc/self/status lists no cores")
	}
	return m, nil
}

func procField(file, name string) string {
	text, _ := os.ReadFile(file) // a missing file has no field
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return "unknown"
}

// parseCores reads a list such as 0-3,8.
func parseCores(list string) (cores []int, err error) {
	for span := range strings.SplitSeq(list, ",") {
		from, to, ranged := strings.Cut(span, "-")
		if !ranged {
			to = from
		}
		first, errFirst := strconv.Atoi(from)
		last, errLast := strconv.Atoi(to)
		if errFirst != nil || errLast != nil {
			return nil, fmt.Errorf("%q is no list of cores", list)
		}
		for core := first; core <= last; core++ {
			cores = append(cores, core)
		}
	}
	return cores, nil
}

// measureLimits returns the best rates that the given number of threads reach together.
func measureLimits(threads int) (l limits) {
	for _, kernel := range fmaKernels() {
		l.flops = max(l.flops, bestRate(threads, func(int) float64 { return kernel(1 << 23) }))
	}
	// A search for a byte that is not there is the standard library's vectorised read.
	memory := bytes.Repeat([]byte{1}, 1<<30)
	share := len(memory) / threads
	l.bytes = bestRate(threads, func(i int) float64 {
		return float64(share + 1 + bytes.IndexByte(memory[i*share:][:share], 0))
	})
	return l
}

// bestRate returns the most work a second of several tries.
func bestRate(threads int, work func(thread int) float64) (best float64) {
	for range 7 {
		var group sync.WaitGroup
		done, start := make([]float64, threads), time.Now()
		for i := range threads {
			group.Go(func() { done[i] = work(i) })
		}
		group.Wait()
		best = max(best, floats.Sum(done)/time.Since(start).Seconds())
	}
	return best
}
