package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/report"
)

func runCommand(flags *pflag.FlagSet) action {
	var s experiments.Selection
	var r experiments.Runner
	flags.StringVar(&s.Data, "data", "", "only the data set of this `name` (default simulated, and each public set at hand)")
	flags.StringVar(&s.Table, "table", "", "only the table of this `name`, such as accuracy, fraction or ablation")
	flags.StringVar(&s.Model, "model", "", "only the model of this `name`")
	flags.StringVar(&s.Variant, "variant", "", "only the variant of this `name`; default is the row that has none")
	flags.StringVar((*string)(&s.Protocol), "protocol", "", "only the protocol of this `name`: paper or subject")
	profileFlag(flags, &r.Profile)
	flags.Uint64Var(&r.Seed, "seed", 0, "the master seed, a whole `number` (default 0)")
	flags.IntVar(&r.Jobs, "jobs", 0, "the `number` of cells to train at a time (default one a core)")
	out, dataDir := outFlag(flags), dataDirFlag(flags)

	return func(ctx context.Context, args []string, stdout, stderr io.Writer) error {
		if r.Jobs < 0 {
			return usageError{fmt.Errorf("--jobs is %d; give 1 or more, or 0 for one a core", r.Jobs)}
		}
		list, err := all.Experiments(args...)
		if err != nil {
			return err
		}
		if r.DataDir, err = dataDir(); err != nil {
			return err
		}
		r.Out, r.Progress = *out, stderr
		results, failure := r.Run(ctx, s, list...)
		if failure != nil && !errors.Is(failure, experiments.ErrFailedCells) {
			return failure
		}
		if _, err := rewrite(r.Out, r.DataDir, stderr); err != nil {
			return err
		}
		return errors.Join(report.Print(stdout, results...), failure)
	}
}
