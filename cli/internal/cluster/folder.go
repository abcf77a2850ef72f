package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/slurm"
)

// join readies the result folder for jobs, once: it keeps the shared folder from
// being deleted, and gives a new run its copies there and a folder of its own.
func (r *Run) join(ctx context.Context) (err error) {
	if r.user != nil {
		return nil
	}
	if r.Out, err = resolve(r.Out); err != nil {
		return err
	}
	if err := os.MkdirAll(r.path(), 0o777); err != nil {
		return err
	}
	user := flock.New(r.path(".sharing"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	if _, err := user.TryRLockContext(ctx, 100*time.Millisecond); err != nil {
		return err
	}
	r.user = user
	if err := r.noteSender(); err != nil || r.dir != "" {
		return err
	}
	if err := slurm.CheckPath(r.Out); err != nil {
		return fmt.Errorf("choose another --out: %w", err)
	}
	if err := r.share(); err != nil {
		return fmt.Errorf("copying what the nodes need into the result folder: %w", err)
	}
	for n := 1; ; n++ {
		r.dir = r.path(fmt.Sprint("run-", n))
		if err := os.Mkdir(r.dir, 0o777); err == nil {
			return writeJSON(filepath.Join(r.dir, recordFile), r.record)
		} else if !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
}

// leave deletes the shared folder, unless another command or a job needs it.
func (r *Run) leave(ctx context.Context) {
	_ = r.user.Unlock()
	if alone, _ := r.user.TryLock(); !alone {
		return
	}
	defer r.user.Unlock() //nolint:errcheck // closing the file frees the lock in any case
	queue, err := r.queue(ctx)
	if err != nil || len(r.unasked) > 0 || slices.ContainsFunc(queue, func(t slurm.Task) bool { return t.Job != r.self }) {
		return
	}
	_ = os.RemoveAll(filepath.Join(r.Out, experiments.SharedFolder)) // what is left only takes room
}

// resolve returns the one name that a folder has from anywhere.
func resolve(dir string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(dir)
}
