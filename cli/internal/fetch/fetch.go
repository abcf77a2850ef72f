// Package fetch downloads public data sets from PhysioNet and GitHub, or from a
// mirror of them.
//
// It takes only the files that the loaders read, and checks each against its
// SHA-256. Downloads gather in a hidden folder, and move into the data set's
// own only when all are whole.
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
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/progress"
)

// ErrByHand is the error for a data set that has no address to download it from.
var ErrByHand = errors.New("it has to be downloaded by hand")

// Options adjust a download.
type Options struct {
	Mirror   string    // an address that replaces [PhysioNet] or [GitHub], and is laid out as that is
	Progress io.Writer // nil shows nothing

	after func(time.Duration) <-chan time.Time // replaces [time.After] in tests
}

// A Result says what a download did.
type Result struct {
	Fetched, Kept int      // files downloaded, and files that were there already
	Reduced       bool     // the files are kept in a smaller form than the published one
	SetAside      []string // the new paths of files that were damaged or differed from the published ones
	Terms         string   // a sentence on the set's licence
}

// Download makes the folder set of dataDir hold that data set. After a failure
// or a cancellation, the same call goes on from the last byte received. A file
// that is there but differs from the published one is renamed, never deleted.
func Download(ctx context.Context, set, dataDir string, o Options) (Result, error) {
	s, ok := sources[set]
	if !ok {
		return Result{}, fmt.Errorf("%s cannot be fetched: %w", set, ErrByHand)
	}
	return s().download(ctx, filepath.Join(dataDir, set), o)
}

// download makes dir hold the source's files.
func (s source) download(ctx context.Context, dir string, o Options) (r Result, err error) {
	r.Reduced, r.Terms = s.reduction != nil, s.terms
	c := &client{say: func(line string) { fmt.Fprintln(cmp.Or(o.Progress, io.Discard), line) }, after: time.After}
	if o.after != nil {
		c.after = o.after
	}
	from := strings.TrimRight(cmp.Or(o.Mirror, s.host), "/") + "/" + s.folder + "/"
	if s.list != "" {
		if s.files, err = c.withChecksums(ctx, from+s.list, s.files); err != nil {
			return r, err
		}
	}
	missing := slices.DeleteFunc(slices.Clone(s.files), func(f file) bool { return s.sound(f, filepath.Join(dir, f.name)) })
	if r.Kept = len(s.files) - len(missing); len(missing) == 0 {
		return r, nil
	}
	staging := filepath.Join(dir, ".partial") // inside, since dir may be a link to another disk
	if err := os.MkdirAll(staging, 0o777); err != nil {
		return r, err
	}
	lock := flock.New(filepath.Join(staging, "lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	if locked, err := lock.TryLock(); !locked {
		return r, cmp.Or(err, fmt.Errorf("another download into %s is under way", dir))
	}
	defer func() { _ = lock.Unlock() }() // the lock ends with the process in any case

	meter := progress.Start(o.Progress, "fetch "+filepath.Base(dir), len(missing), 0)
	defer meter.Close()
	c.say = meter.Say
	for _, f := range missing {
		// A published file that the user has put in the folder is reduced from there, and stays.
		if own := filepath.Join(dir, f.remote); s.reduction != nil && ctx.Err() == nil && matches(own, f.sum) {
			err = s.reduction.write(own, filepath.Join(staging, f.name))
			r.Kept++
		} else {
			err = s.stage(ctx, c, from+f.remote, f, staging)
			r.Fetched++
		}
		if err != nil {
			return Result{}, fmt.Errorf("%w; the same command goes on from here", err)
		}
		meter.Done(f.name, 0)
	}
	if r.SetAside, err = install(staging, dir, missing); err != nil {
		return r, err
	}
	return r, os.RemoveAll(staging)
}

// stage makes the folder staging hold f as it is to be kept. A published file
// that is reduced is deleted at once, so that only one is on the disk at a time.
func (s source) stage(ctx context.Context, c *client, url string, f file, staging string) error {
	path := filepath.Join(staging, f.name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if s.reduction == nil {
		return c.transfer(ctx, url, path, f.sum)
	}
	if s.reduction.whole(path) {
		return nil
	}
	published := path + filepath.Ext(f.remote)
	if err := c.transfer(ctx, url, published, f.sum); err != nil {
		return err
	}
	if err := s.reduction.write(published, path); err != nil {
		return err
	}
	return os.Remove(published)
}

// write reduces the published file at from into the file at to.
func (r *reduction) write(from, to string) error {
	data, err := r.apply(from)
	if err != nil {
		return err
	}
	return atomicfile.Write(to, data)
}

// install moves the files from staging into dir, and renames those that are in their way.
func install(staging, dir string, files []file) (setAside []string, err error) {
	exists := func(path string) bool {
		_, err := os.Lstat(path)
		return err == nil
	}
	for _, f := range files {
		path := filepath.Join(dir, f.name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return setAside, err
		}
		old := path + ".old"
		for exists(old) {
			old += ".old"
		}
		if err := os.Rename(path, old); err == nil {
			setAside = append(setAside, old)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return setAside, err
		}
		if err := os.Rename(filepath.Join(staging, f.name), path); err != nil {
			return setAside, err
		}
	}
	return setAside, nil
}
