package cluster

import (
	"fmt"
	"os"
	"regexp"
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
var reserved = strings.Fields("--array -a --job-name -J --chdir -D --output -o --error -e --wait -W --wrap --workdir --uid --test-only --quiet -Q")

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
		name, _ = splitOption(option)
		// sbatch takes any start of a long option's name that no other has.
		if i := slices.IndexFunc(reserved, func(r string) bool { return strings.HasPrefix(r, name) }); i >= 0 {
			return fmt.Errorf("--sbatch cannot take %s, since respbench names, places and follows its jobs itself", reserved[i])
		}
	}
	_, err := o.cluster()
	return err
}

// splitOption returns the name and value of one of sbatch's options. Of short
// options that are run together, as in -HMfar, it returns the first that matters here.
func splitOption(option string) (name, value string) {
	if strings.HasPrefix(option, "--") {
		name, value, _ = strings.Cut(option, "=")
		return name, value
	}
	rest := strings.TrimLeft(strings.TrimPrefix(option, "-"), "HOsv") // these take no value
	if rest == "" {
		return option, ""
	}
	return "-" + rest[:1], strings.TrimPrefix(rest[1:], "=")
}

var clusterName = regexp.MustCompile(`^[\w.-]+$`)

// cluster returns the name of the cluster that the options or the environment
// would have sbatch use, or "" for this machine's own.
func (o Options) cluster() (string, error) {
	var name, from string
	for _, variable := range []string{"SBATCH_CLUSTERS", "SLURM_CLUSTERS"} { // of each source, the last counts
		if value := os.Getenv(variable); value != "" {
			name, from = value, variable+"="+value
		}
	}
	for _, option := range o.Sbatch {
		if flag, value := splitOption(option); flag == "-M" || flag == "--clusters" || flag == "--cluster" {
			name, from = value, "--sbatch="+option
		}
	}
	if from != "" && (!clusterName.MatchString(name) || strings.EqualFold(name, "all")) {
		return "", fmt.Errorf("%s does not name one cluster, and a run's jobs must all be on one; give --sbatch=--clusters=NAME", from)
	}
	return name, nil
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
