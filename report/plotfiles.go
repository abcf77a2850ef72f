package report

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/internal/ownfile"
)

// writePlots renders the drawings, on all cores, into files of distinct names
// in dir. It goes on past one that cannot be drawn.
func writePlots(dir string, list []*drawing) error {
	var g errgroup.Group
	g.SetLimit(2 * runtime.GOMAXPROCS(0)) // some wait for the disk
	names := namer{}
	for _, d := range list {
		d.Name = names.distinct(d.Name)
		g.Go(func() error {
			if d.svg, d.err = d.element(); d.err != nil {
				return d.err
			}
			return writeFile(filepath.Join(dir, d.Name+".svg"), []string{stamp(d.Name)}, func(w io.Writer) error {
				_, err := io.WriteString(w, stamp(d.Name)+d.svg)
				return err
			})
		})
	}
	err := g.Wait()
	current := map[string]bool{}
	for _, d := range list {
		current[d.Name] = d.err == nil
	}
	return errors.Join(err, removeStale(dir, current))
}

// stamp is how a plot file that Write made begins. It holds the file's name,
// so a copy under another name is the user's.
func stamp(name string) string {
	return stampOpening + name + ".svg?>\n"
}

// removeStale removes the stamped files in dir that are not current, and nothing else.
func removeStale(dir string, current map[string]bool) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		if name, ok := strings.CutSuffix(e.Name(), ".svg"); ok && !current[name] && e.Type().IsRegular() && ownfile.BeginsWith(path, stamp(name)) {
			if failure := os.Remove(path); !errors.Is(failure, fs.ErrNotExist) {
				err = errors.Join(err, failure)
			}
		}
	}
	return err
}
