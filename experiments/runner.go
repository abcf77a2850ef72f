package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"

	"github.com/respbench/respbench/experiments/internal/plan"
	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/internal/progress"
	"github.com/respbench/respbench/simulate"
)

// ErrFailedCells is wrapped by the error of a run in which some cells failed.
var ErrFailedCells = errors.New("cells failed")

// A Runner runs experiments into a result folder. It keeps the data that it has
// made for its later runs, and is not for concurrent use.
type Runner struct {
	Out      string    // the result folder
	DataDir  string    // holds the named data sets
	Profile  Profile   // the default is Quick
	Seed     uint64    // the master seed
	Jobs     int       // cells trained at a time; the default is one a core
	Fresh    bool      // train again even where a cell is stored
	Progress io.Writer // nil shows none

	// World holds the simulator's assumptions. The zero value is [simulate.Everyday].
	World simulate.World

	// Keep, if set, is handed a model of each selected row that has been fitted
	// to all the data, after the tables are scored. Its calls do not overlap.
	Keep func(FinalModel) error

	// Send, if set, has other processes train the missing cells with [Runner.Train].
	// It is called for each stage, and returns once all of the stage's cells are
	// stored or given up, with a line for each of the latter.
	Send func(context.Context, []CellRequest) (failures []string, err error)

	planner plan.Planner
}

// Run trains the cells that s picks and the folder lacks, storing each as it
// finishes, and returns the tables. If cells fail, it still returns the tables,
// with those rows marked, and an error that wraps [ErrFailedCells]. It returns
// them, too, beside an error in fitting or keeping a [FinalModel].
func (r *Runner) Run(ctx context.Context, s Selection, list ...*Experiment) ([]Result, error) {
	jobs, err := r.begin(ctx, s, list)
	if err != nil {
		return nil, err
	}
	for i, j := range jobs {
		if i == 0 || j.experiment != jobs[i-1].experiment {
			if err := saveOverview(r.folder(), j.experiment, r.Seed); err != nil {
				return nil, err
			}
		}
	}
	train := func(ctx context.Context, q *plan.Queue) ([]string, error) { return q.Train(ctx, r.jobLimit()) }
	if r.Send != nil {
		train = r.send
	}
	tried := map[string]bool{}
	var failures []string
	for {
		p, err := r.plan(ctx, jobs, tried, func(*plan.Input) bool { return true })
		if err != nil {
			return nil, err
		}
		for _, t := range p.tables {
			if err := t.save(r.folder()); err != nil {
				return nil, err
			}
		}
		if len(p.Todo) == 0 {
			r.summarise(len(tried)-len(failures), p.Reused)
			results, err := scoreTables(r.folder(), p.tables, true)
			err = cmp.Or(err, failed(failures))
			if r.Keep != nil && (err == nil || errors.Is(err, ErrFailedCells)) {
				err = errors.Join(err, r.fitFinalModels(ctx, jobs, results))
			}
			return results, err
		}
		more, err := train(ctx, p.Queue)
		if err != nil {
			return nil, err
		}
		failures = append(failures, more...)
		for _, c := range p.Todo {
			tried[c.File] = true
		}
	}
}

// begin applies a selection, and readies the runner and its folder.
func (r *Runner) begin(ctx context.Context, s Selection, list []*Experiment) ([]*job, error) {
	r.Profile = cmp.Or(r.Profile, Quick)
	p := &r.planner
	p.Folder, p.Seed, p.Fresh, p.Progress, p.Spent = r.folder(), r.Seed, r.Fresh, r.Progress, plan.Spent{}
	var jobs []*job
	var err error
	if isManifest(s.Data) {
		jobs, err = r.manifestJobs(ctx, list, s)
	} else {
		jobs, err = r.jobs(list, s)
	}
	if err != nil {
		return nil, err
	}
	if len(jobs) == 0 {
		return nil, errors.New("nothing to run: no table has that model on the data at hand under that protocol")
	}
	if err := r.checkWorld(jobs); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(r.Out, 0o777); err != nil {
		return nil, fmt.Errorf("cannot use %q as the result folder: %w", r.Out, err)
	}
	return jobs, nil
}

func (r *Runner) folder() store.Folder { return store.Folder(r.Out) }

func (r *Runner) jobLimit() int {
	if r.Jobs < 1 {
		return runtime.GOMAXPROCS(0)
	}
	return r.Jobs
}

// failed returns the error for the lines of cells that failed, or nil if there are none.
func failed(failures []string) error {
	if len(failures) == 0 {
		return nil
	}
	return fmt.Errorf("%d %w; the first is %s", len(failures), ErrFailedCells, slices.Min(failures))
}

func (r *Runner) summarise(trained, reused int) {
	r.say("%d cells trained, %d reused", trained, reused)
	if trained > 0 && r.Send == nil {
		d, spent := progress.Duration, r.planner.Spent
		r.say("simulating took %s and features %s; summed over the jobs, compiling took %s and training %s",
			d(spent.Simulating), d(spent.Features), d(spent.Compiling), d(spent.Training))
	}
}

func (r *Runner) say(format string, args ...any) {
	if r.Progress != nil {
		fmt.Fprintf(r.Progress, format+"\n", args...)
	}
}
