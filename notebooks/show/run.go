package show

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	_ "github.com/respbench/respbench/experiments/all" // puts every paper's methods on a leaderboard
)

// Run returns the tables that s picks from the papers, as `respbench run` does:
// it reuses the result folder's cells, and trains and stores those that it lacks,
// with a line of progress and any warnings. The environment holds the settings:
//
//	RESPBENCH_OUT      the result folder; results by default
//	RESPBENCH_PROFILE  smoke, quick (the default) or full
//	RESPBENCH_SEED     the master seed; 0 by default
//	RESPBENCH_DATA     the folder of public data sets
//
// A relative folder starts from the root of the module that the notebook lies in.
// If some cells fail, Run prints the cause, and their rows are marked.
func Run(s experiments.Selection, papers ...*experiments.Experiment) []experiments.Result {
	return RunIn(Folder(""), s, papers...)
}

// Folder returns the path of a folder within the result folder of [Run].
func Folder(name string) string {
	return filepath.Join(fromRoot(cmp.Or(os.Getenv("RESPBENCH_OUT"), "results")), name)
}

// RunIn is [Run] with another result folder, which keeps trials out of the
// benchmark's tables and report.
func RunIn(folder string, s experiments.Selection, papers ...*experiments.Experiment) []experiments.Result {
	r := Must(runner(folder))
	progress := &status{show: newOutput().html}
	r.Progress = progress
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	results, err := r.Run(ctx, s, papers...)
	progress.finish()
	if errors.Is(err, experiments.ErrFailedCells) {
		fmt.Fprintln(os.Stderr, err)
		return results
	}
	return Must(results, err)
}

func runner(folder string) (*experiments.Runner, error) {
	r := &experiments.Runner{Out: fromRoot(folder), Profile: experiments.Profile(os.Getenv("RESPBENCH_PROFILE"))}
	var err error
	if r.Seed, err = masterSeed(); err != nil {
		return nil, err
	}
	r.DataDir, err = datasets.Dir(fromRoot(os.Getenv("RESPBENCH_DATA")))
	return r, err
}

func masterSeed() (uint64, error) {
	seed, err := strconv.ParseUint(cmp.Or(os.Getenv("RESPBENCH_SEED"), "0"), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("RESPBENCH_SEED must be a whole number from 0: %w", err)
	}
	return seed, nil
}

// fromRoot resolves a relative path against the nearest folder, from the working
// one up, that holds a go.mod. Without one it returns path as it is.
func fromRoot(path string) string {
	dir, err := os.Getwd()
	if err != nil || path == "" || filepath.IsAbs(path) {
		return path
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return filepath.Join(dir, path)
		}
	}
	return path
}
