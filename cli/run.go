package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/cli/internal/cluster"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/all"
	"github.com/respbench/respbench/experiments/trained"
	"github.com/respbench/respbench/report"
	"github.com/respbench/respbench/simulate"
)

func runCommand(flags *pflag.FlagSet) action {
	var s experiments.Selection
	var r experiments.Runner
	flags.StringVar(&s.Data, "data", "", "only the data set of this `name`, or your own recordings by their manifest.csv (default simulated, and each public set at hand)")
	flags.StringVar(&s.Table, "table", "", "only the table of this `name`, such as accuracy, fraction or ablation")
	flags.StringVar(&s.Model, "model", "", "only the model of this `name`")
	flags.StringVar(&s.Variant, "variant", "", "only the variant of this `name`; default is the row that has none")
	flags.StringVar((*string)(&s.Protocol), "protocol", "", "only the protocol of this `name`: paper, subject, or one that the program adds")
	profileFlag(flags, &r.Profile)
	flags.Uint64Var(&r.Seed, "seed", 0, "the master seed, a whole `number` (default 0)")
	world := flags.String("world", simulate.Everyday().Name, "the simulator's assumptions, by `name`: everyday, lab (easy on purpose) or field (like real recordings)")
	flags.IntVar(&r.Jobs, "jobs", 0, "the `number` of cells to train at a time (default one a core; with --slurm, one in each task)")
	save := flags.Bool("save-model", false, "also train each selected row's model on all the data, and store it for analyze --model-dir")
	out, dataDir := outFlag(flags), dataDirFlag(flags)
	slurm, job := slurmFlags(flags), jobFlag(flags)

	return func(ctx context.Context, args []string, stdout, stderr io.Writer) error {
		if *job != "" {
			return runJob(ctx, *job, stdout, stderr)
		}
		options, err := slurm()
		if err != nil {
			return err
		}
		if r.Jobs < 0 {
			return usageError{fmt.Errorf("--jobs is %d; give 1 or more, or 0 for one a core", r.Jobs)}
		}
		if r.World, err = simulate.WorldNamed(*world); err != nil {
			return usageError{err}
		}
		list, err := all.Experiments(args...)
		if err != nil {
			return err
		}
		if r.DataDir, err = dataDir(); err != nil {
			return err
		}
		r.Out, r.Progress = *out, stderr
		if err := report.Check(r.Out); err != nil {
			return err
		}
		if options != nil {
			c, err := cluster.New(ctx, r.Out, cluster.Request{
				Experiments: args, Selection: s, Profile: r.Profile, Seed: r.Seed, World: r.World, Jobs: r.Jobs, DataDir: r.DataDir, SaveModel: *save, Options: *options,
			}, list, stderr)
			if err != nil {
				return err
			}
			defer c.Close(ctx)
			r.Send = c.Send
		}
		return runAndReport(ctx, &r, s, list, *save, stdout, stderr)
	}
}

func runAndReport(ctx context.Context, r *experiments.Runner, s experiments.Selection, list []*experiments.Experiment, save bool, stdout, stderr io.Writer) error {
	var saved []*trained.Model
	if began := time.Now(); save {
		r.Keep = func(w experiments.FinalModel) error {
			m, err := trained.Save(r.Out, w, began)
			if err == nil {
				saved = append(saved, m)
			}
			return err
		}
	}
	results, failure := r.Run(ctx, s, list...)
	if errors.Is(failure, cluster.ErrDetached) {
		return nil
	} else if results == nil {
		return failure
	}
	if _, err := rewrite(r.Out, r.DataDir, stderr); err != nil {
		return err
	}
	err := report.Print(stdout, results...)
	announce(stderr, r.Out, saved)
	return errors.Join(err, failure)
}

// announce says which models were saved, and how to use the best.
func announce(w io.Writer, out string, saved []*trained.Model) {
	if len(saved) == 0 {
		return
	}
	slices.SortFunc(saved, trained.Compare)
	const shown = 10
	fmt.Fprintln(w, "saved, the best first:")
	for _, m := range saved[:min(len(saved), shown)] {
		fmt.Fprint(w, "  ", m.Dir)
		if m.Protocol != "" {
			fmt.Fprintf(w, " (balanced accuracy %.1f%% under the %s protocol)", 100*m.BalancedAccuracy, m.Protocol)
		}
		fmt.Fprintln(w)
	}
	dir := filepath.Join(out, trained.Folder)
	if len(saved) > shown {
		fmt.Fprintf(w, "  and %d more in %s\n", len(saved)-shown, dir)
	}
	if strings.ContainsFunc(dir, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("/._-+", r)
	}) {
		dir = "'" + strings.ReplaceAll(dir, "'", `'\''`) + "'"
	}
	fmt.Fprintf(w, "to use the best, or with its own folder any other:\n  respbench analyze FILE --model-dir %s\n", dir)
}
