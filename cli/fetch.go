package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/cli/internal/fetch"
	"github.com/respbench/respbench/datasets"
)

func fetchCommand(flags *pflag.FlagSet) action {
	named := flags.String("data-dir", "", "the `folder` of public data sets (default $RESPBENCH_DATA, then the user's cache)")
	mirror := flags.String("mirror", fetch.PhysioNet, "the `address` that holds NAME/1.0.0/")
	return func(ctx context.Context, args []string, stdout, stderr io.Writer) error {
		var names []string
		for _, p := range datasets.Publics() {
			names = append(names, p.Name)
		}
		if len(args) != 1 || !slices.Contains(names, args[0]) {
			return usageError{fmt.Errorf("fetch takes the name of one data set: %s", strings.Join(names, ", "))}
		}
		if u, err := url.Parse(*mirror); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
			return usageError{fmt.Errorf("--mirror %q is not an address like %s", *mirror, fetch.PhysioNet)}
		}
		set := datasets.Publics()[slices.Index(names, args[0])]
		dataDir, err := datasets.DirToFill(*named)
		if err != nil {
			return err
		}
		dir := filepath.Join(dataDir, set.Name)
		r, err := fetch.Download(ctx, set.Name, dataDir, fetch.Options{Mirror: *mirror, Progress: stderr})
		for _, path := range r.SetAside {
			fmt.Fprintf(stderr, "respbench: warning: a file that differed from the published one is now %s\n", path)
		}
		switch {
		case errors.Is(err, fetch.ErrByHand):
			fmt.Fprintf(stdout, "%v.\nGet %s, which is for academic research.\nGive each recording a folder in %s, as in %s and IP_annot.mat.\n",
				err, set.Origin, dir, filepath.Join("0005", "IP.mat"))
		case err != nil:
			return err
		default:
			fmt.Fprintf(stdout, "%s is in %s: %d files downloaded and %d there already, all matching their SHA-256.\nIts terms are at %s\n",
				set.Name, dir, r.Fetched, r.Kept, set.Origin)
		}
		fmt.Fprintf(stdout, "Cite: %s.\n", set.Credit)
		return nil
	}
}
