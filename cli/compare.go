package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/report"
)

func compareCommand(flags *pflag.FlagSet) action {
	all := flags.Bool("all", false, "also list the figures that differ within noise")
	return func(_ context.Context, args []string, stdout, stderr io.Writer) error {
		if len(args) != 2 {
			return usageError{fmt.Errorf("compare takes two result folders, and got %d", len(args))}
		}
		c, err := experiments.Compare(args[0], args[1])
		if err != nil {
			return err
		}
		warnOfIgnored(stderr, args...)
		return report.PrintComparison(stdout, c, *all)
	}
}
