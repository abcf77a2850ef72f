package cli

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/report"
)

func reportCommand(flags *pflag.FlagSet) action {
	out, dataDir := outFlag(flags), dataDirFlag(flags)
	return func(_ context.Context, _ []string, stdout, stderr io.Writer) error {
		dir, err := dataDir()
		if err != nil {
			return err
		}
		results, err := rewrite(*out, dir, stderr)
		if err != nil {
			return err
		}
		return report.Print(stdout, results...)
	}
}

// rewrite writes the files of every table that has been run into out.
func rewrite(out, dataDir string, stderr io.Writer) ([]experiments.Result, error) {
	results, err := experiments.Load(out, dataDir)
	if err != nil {
		return nil, err
	}
	warnOfIgnored(stderr, out)
	if err := report.Write(out, results...); err != nil {
		return nil, err
	}
	fmt.Fprintf(stderr, "wrote %s and %s\n", filepath.Join(out, "results.csv"), filepath.Join(out, "tables"))
	return results, nil
}

func warnOfIgnored(stderr io.Writer, folders ...string) {
	for _, out := range folders {
		for _, line := range experiments.Ignored(out) {
			fmt.Fprintln(stderr, "respbench: warning:", line)
		}
	}
}
