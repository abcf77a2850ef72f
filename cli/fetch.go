package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/respbench/respbench/cli/internal/fetch"
	"github.com/respbench/respbench/datasets"
)

func fetchCommand(flags *pflag.FlagSet) action {
	all := flags.Bool("all", false, "in place of a name, fetch every data set that can be fetched, and go on past one that fails")
	named := flags.String("data-dir", "", "the `folder` of public data sets (default $RESPBENCH_DATA, then the user's cache)")
	mirror := flags.String("mirror", "", "an `address` to use in place of "+fetch.PhysioNet+" or "+fetch.GitHub+", with the same paths under it")
	return func(ctx context.Context, args []string, stdout, stderr io.Writer) error {
		var names []string
		var chosen []datasets.Set
		for _, s := range datasets.Sets() {
			if names = append(names, s.Name); *all && len(args) == 0 || !*all && len(args) == 1 && args[0] == s.Name {
				chosen = append(chosen, s)
			}
		}
		if chosen == nil {
			return usageError{fmt.Errorf("fetch takes either --all or the name of one data set: %s", strings.Join(names, ", "))}
		}
		if u, err := url.Parse(*mirror); flags.Changed("mirror") && (err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https") {
			return usageError{fmt.Errorf("--mirror %q is not an address like %s", *mirror, fetch.PhysioNet)}
		}
		dataDir, err := datasets.DirToFill(*named)
		if err != nil {
			return err
		}
		options := fetch.Options{Mirror: *mirror, Progress: stderr}
		if *all {
			return fetchAll(ctx, chosen, dataDir, options, stdout, stderr)
		}
		_, err = fetchSet(ctx, chosen[0], dataDir, options, stdout, stderr)
		return err
	}
}

// fetchAll fetches each set in turn, and ends by naming those that it did not get.
func fetchAll(ctx context.Context, sets []datasets.Set, dataDir string, o fetch.Options, stdout, stderr io.Writer) error {
	var unfetchable, failed []string
	for _, s := range sets {
		byHand, err := fetchSet(ctx, s, dataDir, o, stdout, stderr)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			fmt.Fprintf(stderr, "respbench: %s: %v\n", s.Name, err)
			failed = append(failed, s.Name)
			continue
		case byHand:
			unfetchable = append(unfetchable, s.Name)
		}
		fmt.Fprintln(stdout)
	}
	if unfetchable != nil {
		fmt.Fprintf(stdout, "Cannot be fetched, and must be downloaded by hand as said above: %s.\n", strings.Join(unfetchable, ", "))
	}
	if failed != nil {
		return fmt.Errorf("the download of %s failed; the same command goes on from here", strings.Join(failed, ", "))
	}
	return nil
}

// fetchSet downloads a set, or says how to get it by hand, and prints its credit.
func fetchSet(ctx context.Context, s datasets.Set, dataDir string, o fetch.Options, stdout, stderr io.Writer) (byHand bool, _ error) {
	dir := filepath.Join(dataDir, s.Name)
	r, err := fetch.Download(ctx, s.Name, dataDir, o)
	for _, path := range r.SetAside {
		fmt.Fprintf(stderr, "respbench: warning: a file that differed from the published one is now %s\n", path)
	}
	switch {
	case errors.Is(err, fetch.ErrByHand):
		if files, absent := s.Files(dataDir); absent == nil && len(files) == 0 {
			fmt.Fprintf(stdout, "%s needs no files.\n", s.Name)
			break
		}
		fmt.Fprintf(stdout, "%v.\n%s\n", err, byHandAdvice(s, dir))
		byHand = true
	case err != nil:
		return false, err
	default:
		checked := ", all matching their SHA-256"
		if r.Reduced {
			checked = ". Each download matched its SHA-256 before it was reduced"
		}
		fmt.Fprintf(stdout, "%s is in %s: %d files downloaded and %d there already%s.\n%s\n", s.Name, dir, r.Fetched, r.Kept, checked, r.Terms)
	}
	if s.Credit != "" {
		fmt.Fprintf(stdout, "Cite: %s.\n", s.Credit)
	}
	return byHand, nil
}

// byHandAdvice says where to get a set that cannot be fetched, and how to lay it out in dir.
func byHandAdvice(s datasets.Set, dir string) string {
	switch {
	case s.Name == datasets.Marsh:
		return fmt.Sprintf("Get %s, which is for academic research.\nGive each recording a folder in %s, as in %s and IP_annot.mat.",
			s.Origin, dir, filepath.Join("0005", "IP.mat"))
	case s.Name == datasets.Paired:
		return fmt.Sprintf("Get the recordings from %s, and put tables of them in %s as docs/data.md says.", s.Origin, dir)
	case s.Origin == "":
		return fmt.Sprintf("Put its files in %s.", dir)
	}
	return fmt.Sprintf("Get it from %s, and put its files in %s.", s.Origin, dir)
}
