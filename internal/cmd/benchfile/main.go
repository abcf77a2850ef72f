// Benchfile stores the output of the Benchmark functions for make bench.
//
//	benchfile -check FILE    fails if FILE is in the way
//	benchfile FILE < output  writes FILE
//
// A FILE that is not such output is never replaced. One that has figures which the new
// output lacks, as that of another seed, profile or experiment does, is kept under a numbered name.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/ownfile"
)

// opening is what package benchmark prints first.
const opening = "profile: "

func main() {
	check := flag.Bool("check", false, "only fail if the file is in the way")
	flag.Parse()
	var err error
	switch {
	case flag.NArg() != 1:
		err = errors.New("usage: benchfile [-check] FILE")
	case *check:
		err = ownfile.Replaceable(flag.Arg(0), opening)
	default:
		err = store(flag.Arg(0), os.Stdin, os.Stderr)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func store(path string, output io.Reader, messages io.Writer) error {
	text, err := io.ReadAll(output)
	if err != nil {
		return err
	}
	if !strings.HasPrefix(string(text), opening) {
		return fmt.Errorf("%s is not written, since this is no output of the Benchmark functions:\n%s", path, text)
	}
	if err := ownfile.Replaceable(path, opening); err != nil {
		return err
	}
	earlier, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if loses(string(earlier), string(text)) {
		if err := ownfile.SetAside(messages, path); err != nil {
			return err
		}
	}
	return atomicfile.Write(path, text)
}

// loses reports whether earlier has a line that later lacks, apart from those that say how long go test took.
func loses(earlier, later string) bool {
	kept := strings.Split(later, "\n")
	return slices.ContainsFunc(strings.Split(earlier, "\n"), func(line string) bool {
		return line != "" && !strings.HasPrefix(line, "ok  \t") && !slices.Contains(kept, line)
	})
}
