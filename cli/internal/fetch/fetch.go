// Package fetch downloads public data sets from PhysioNet or a mirror of it.
//
// It takes only the files that the loaders read, and checks each against the
// database's SHA-256 list. That list is asked for checksums and never for names,
// so nothing in it can place a file. Downloads gather in a hidden folder, and
// move into the data set's own only when all are whole.
package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/progress"
)

// PhysioNet holds each database's files under NAME/VERSION/.
const PhysioNet = "https://physionet.org/files"

const version = "1.0.0"

// ErrByHand is the error for a data set that PhysioNet does not hold.
var ErrByHand = errors.New("it has to be downloaded by hand")

// Options adjust a download.
type Options struct {
	Mirror   string    // an address laid out as [PhysioNet], which is the default
	Progress io.Writer // nil shows nothing
}

// A Result says what a download did.
type Result struct {
	Fetched, Kept int      // files downloaded, and files that were sound already
	SetAside      []string // the new paths of files that differed from the published ones
}

// needed returns a set's files, signals last, or nil if PhysioNet lacks the set.
func needed(set string) []string {
	var records, labels string
	switch set {
	case datasets.SLPDB:
		records, labels = "slp37 slp41 slp45 slp59 slp60 slp61 slp66", ".st"
	case datasets.ApneaECG:
		records, labels = "a01r a02r a03r a04r b01r c01r c02r c03r", ".apn"
	}
	var files []string
	for _, extension := range []string{".hea", labels, ".dat"} {
		for record := range strings.FieldsSeq(records) {
			files = append(files, record+extension)
		}
	}
	return files
}

// Download makes the folder set of dataDir hold that data set. After a failure
// or a cancellation, the same call goes on from the last byte received. A file
// that is there but differs from the published one is renamed, never deleted.
func Download(ctx context.Context, set, dataDir string, o Options) (Result, error) {
	files := needed(set)
	if files == nil {
		return Result{}, fmt.Errorf("%s is not on PhysioNet: %w", set, ErrByHand)
	}
	from := strings.TrimRight(cmp.Or(o.Mirror, PhysioNet), "/") + "/" + set + "/" + version + "/"
	sums, err := checksums(ctx, from+"SHA256SUMS.txt", files)
	if err != nil {
		return Result{}, err
	}
	dir := filepath.Join(dataDir, set)
	staging := filepath.Join(dir, ".partial") // inside, since dir may be a link to another disk
	var missing []string
	for _, name := range files {
		if !matches(filepath.Join(dir, name), sums[name]) {
			missing = append(missing, name)
		}
	}
	r := Result{Kept: len(files) - len(missing)}
	if missing == nil {
		return r, nil
	}
	if err := os.MkdirAll(staging, 0o777); err != nil {
		return r, err
	}
	lock := flock.New(filepath.Join(staging, "lock"))
	if locked, err := lock.TryLock(); !locked {
		return r, cmp.Or(err, fmt.Errorf("another download of %s into %s is under way", set, dataDir))
	}
	defer func() { _ = lock.Unlock() }() // the lock ends with the process in any case

	meter := progress.Start(o.Progress, "fetch "+set, len(missing), 0)
	defer meter.Close()
	for _, name := range missing {
		if err := transfer(ctx, from+name, filepath.Join(staging, name), sums[name]); err != nil {
			return r, fmt.Errorf("%w; the same command goes on from here", err)
		}
		r.Fetched++
		meter.Done(name, 0)
	}
	if r.SetAside, err = install(staging, dir, missing); err != nil {
		return r, err
	}
	return r, os.RemoveAll(staging)
}

// install moves the files into dir. Since the headers go first, the loaders
// refuse the folder until the last signal file is in it.
func install(staging, dir string, files []string) (setAside []string, err error) {
	exists := func(path string) bool {
		_, err := os.Lstat(path)
		return err == nil
	}
	for _, name := range files {
		path := filepath.Join(dir, name)
		old := path + ".old"
		for exists(old) {
			old += ".old"
		}
		if err := os.Rename(path, old); err == nil {
			setAside = append(setAside, old)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return setAside, err
		}
		if err := os.Rename(filepath.Join(staging, name), path); err != nil {
			return setAside, err
		}
	}
	return setAside, nil
}
