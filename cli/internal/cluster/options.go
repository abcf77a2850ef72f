package cluster

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/respbench/respbench/internal/slurm"
)

// Options say how cells are sent.
type Options struct {
	Partition   string        // empty is the site's default
	Time        string        // a task's limit, as sbatch takes it
	Concurrency int           // the most tasks at a time; 0 is no limit
	Sbatch      []string      // further options, one word each
	Pack        time.Duration // the estimated work that fills a task
	Tries       int           // how often a cell is sent before it is given up
	Detach      bool
}

// reserved are the options of sbatch by which jobs are made and found again, or which would hinder that.
var reserved = strings.Fields("--array -a --job-name -J --chdir -D --output -o --error -e --wait -W --wrap --clusters -M --test-only --quiet -Q")

// Check names the first flag whose value cannot be used.
func (o Options) Check() error {
	if _, err := slurm.ParseTime(o.Time); err != nil {
		return fmt.Errorf("--time: %w", err)
	}
	switch {
	case o.Concurrency < 0:
		return fmt.Errorf("--concurrency is %d; give 1 or more, or 0 for no limit", o.Concurrency)
	case o.Tries < 1:
		return fmt.Errorf("--tries is %d; give 1 or more", o.Tries)
	case o.Pack < 0:
		return fmt.Errorf("--pack is %v; give a time such as 10m, or 0 for one cell a task", o.Pack)
	}
	for _, option := range o.Sbatch {
		name, _, _ := strings.Cut(option, "=")
		if len(name) < 2 || name[0] != '-' || name == "--" || strings.ContainsAny(name, " \t\n") {
			return fmt.Errorf("--sbatch takes one option at a time, with its value after an equals sign, as in --sbatch=--mem=8G; %q is not one", option)
		}
		if name[1] != '-' {
			name = name[:2]
		}
		if slices.Contains(reserved, name) {
			return fmt.Errorf("--sbatch cannot take %s, since respbench names, places and follows its jobs itself", name)
		}
	}
	return nil
}

// sbatch returns the user's options, for jobs that train so many cells at a time.
func (o Options) sbatch(jobs int) []string {
	options := []string{"--ntasks=1", "--cpus-per-task=" + strconv.Itoa(jobs)}
	if o.Partition != "" {
		options = append(options, "--partition="+o.Partition)
	}
	if o.Time != "" {
		options = append(options, "--time="+o.Time)
	}
	return append(options, o.Sbatch...)
}

// limit returns a task's time limit in seconds, or 0 if none is known.
func (o Options) limit() float64 {
	limit, _ := slurm.ParseTime(o.Time) // Check has seen it
	return limit.Seconds()
}

// fill returns the estimated seconds that fill a task. Estimates are rough and
// nodes differ, so it keeps to a quarter of the time limit.
func (o Options) fill() float64 {
	if limit := o.limit(); limit > 0 {
		return min(o.Pack.Seconds(), limit/4)
	}
	return o.Pack.Seconds()
}
