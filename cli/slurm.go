package cli

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/cli/internal/cluster"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
)

// slurmFlags returns a function that gives the options after parsing, or nil for a local run.
func slurmFlags(flags *pflag.FlagSet) func() (*cluster.Options, error) {
	on := flags.Bool("slurm", false, "have Slurm train the missing cells, as a job array")
	var o cluster.Options
	own := pflag.NewFlagSet("slurm", pflag.ContinueOnError)
	own.SortFlags = false
	own.BoolVar(&o.Detach, "detach", false, "with --slurm, return once the jobs are queued, and leave the rest to the cluster")
	own.StringVar(&o.Partition, "partition", "", "with --slurm, the partition's `name` (default the site's)")
	own.StringVar(&o.Time, "time", "", "with --slurm, each task's time `limit`: minutes, HOURS:MM:SS or DAYS-HOURS (default the site's)")
	own.IntVar(&o.Concurrency, "concurrency", 0, "with --slurm, the largest `number` of tasks at a time (default no limit)")
	own.StringArrayVar(&o.Sbatch, "sbatch", nil, "with --slurm, a further `option` for sbatch, as in --sbatch=--mem=8G; may be repeated")
	own.DurationVar(&o.Pack, "pack", 5*time.Minute, "with --slurm, the estimated `time` up to which short cells share a task")
	own.IntVar(&o.Tries, "tries", 3, "with --slurm, the `number` of times that a cell is sent before it is given up")
	flags.AddFlagSet(own)

	return func() (_ *cluster.Options, err error) {
		if !*on {
			own.VisitAll(func(f *pflag.Flag) {
				if f.Changed {
					err = usageError{fmt.Errorf("--%s needs --slurm", f.Name)}
				}
			})
			return nil, err
		}
		if err := o.Check(); err != nil {
			return nil, usageError{err}
		}
		return &o, nil
	}
}

// jobFlag is given only by batch scripts.
func jobFlag(flags *pflag.FlagSet) *string {
	dir := flags.String(cluster.JobFlag, "", "")
	flags.Lookup(cluster.JobFlag).Hidden = true
	return dir
}

// runJob is a job of `run --slurm`: it trains a task's cells, or goes on with a detached run.
func runJob(ctx context.Context, dir string, stdout, stderr io.Writer) error {
	c, orders, err := cluster.Open(ctx, dir, stderr)
	if err != nil {
		return err
	}
	defer c.Close(ctx)
	list, err := all.Experiments(c.Experiments...)
	if err != nil {
		return err
	}
	r := &experiments.Runner{Out: c.Out, DataDir: c.DataDir, Profile: c.Profile, Seed: c.Seed, World: c.World, Jobs: c.Jobs, Progress: stderr}
	if orders != nil {
		return r.Train(ctx, orders, c.Selection, list...)
	}
	r.Send = c.Send
	return runAndReport(ctx, r, c.Selection, list, c.SaveModel, stdout, stderr)
}
