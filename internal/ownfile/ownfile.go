// Package ownfile keeps a command from destroying files in a folder that it shares
// with its user. A file is known to be the command's own by how it opens.
package ownfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Replaceable returns an error unless path is absent, empty, or a file with one of the openings.
func Replaceable(path string, openings ...string) error {
	info, err := os.Stat(path)
	if err != nil || info.Mode().IsRegular() && (info.Size() == 0 || slices.ContainsFunc(openings, func(text string) bool { return BeginsWith(path, text) })) {
		return nil //nolint:nilerr // there is nothing to lose, and writing reports any fault
	}
	return InTheWay(path)
}

// InTheWay returns the error for a file that is not ours, where one of ours should go.
func InTheWay(path string) error {
	return fmt.Errorf("%s is in the way: respbench did not write it, and will not replace it; move it, or choose another result folder", path)
}

// BeginsWith reports whether the file opens with text. It allows for the line ends that git gives a file on Windows.
func BeginsWith(path, text string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close() //nolint:errcheck // it is only read
	start, _ := io.ReadAll(io.LimitReader(f, 2*int64(len(text))))
	return strings.HasPrefix(strings.ReplaceAll(string(start), "\r\n", "\n"), text)
}

// SetAside gives the file at path, if it holds anything, the first free name of
// the form NAME.1.EXT, NAME.2.EXT and so on, and says so to w.
func SetAside(w io.Writer, path string) error {
	if info, err := os.Stat(path); err != nil || info.Size() == 0 || info.IsDir() {
		return nil //nolint:nilerr // there is nothing to lose, and writing reports any fault
	}
	ext := filepath.Ext(path)
	for n := 1; ; n++ {
		aside := fmt.Sprintf("%s.%d%s", strings.TrimSuffix(path, ext), n, ext)
		switch _, err := os.Lstat(aside); {
		case err == nil:
		case !errors.Is(err, fs.ErrNotExist):
			return err
		default:
			if err := os.Rename(path, aside); err != nil {
				return err
			}
			_, err := fmt.Fprintf(w, "kept the earlier %s as %s\n", filepath.Base(path), aside)
			return err
		}
	}
}
