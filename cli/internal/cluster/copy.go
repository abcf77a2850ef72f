package cluster

import (
	"io"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"

	"github.com/respbench/respbench/experiments"
)

// large is the size in bytes from which a file is linked, where it can be.
// Smaller ones are copied, so that editing them changes nothing for queued jobs.
const large = 64 << 20

// mirror returns where a path's copy belongs. The copies keep the whole tree,
// since files name each other by relative paths.
func (r *Run) mirror(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return filepath.Join(r.Out, experiments.SharedFolder, "files", path)
}

func (r *Run) placeAll(files []string) error {
	for _, file := range files {
		if err := place(file, r.mirror(file)); err != nil {
			return err
		}
	}
	return nil
}

// place makes the file at to the same as that at from, unless it has its size and time already.
func place(from, to string) error {
	from, err := filepath.EvalSymlinks(from)
	if err != nil {
		return err
	}
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	if old, err := os.Stat(to); err == nil && old.Size() == info.Size() && old.ModTime().Equal(info.ModTime()) {
		return nil
	}
	forGroup, err := makeFolderOf(to)
	if err != nil {
		return err
	}
	// A link has its original's permissions and group, which might shut out the folder's group.
	if info.Size() >= large && (!forGroup || info.Mode()&0o004 != 0) && os.Link(from, to) == nil {
		return nil
	}
	return copyFile(from, to)
}

// makeFolderOf makes the folder that path is to be in, and reports whether a group
// shares it: whether the group may write to it, as a umask of 002 or 007 allows.
func makeFolderOf(path string) (forGroup bool, err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return false, err
	}
	info, err := os.Stat(filepath.Dir(path))
	return err == nil && info.Mode()&0o020 != 0, err
}

// copyFile copies a file with its time and, within the umask, its permissions. In a
// folder that a group shares, the group may also read and run what the owner may.
// The copy gets its name once it is whole.
func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close() //nolint:errcheck // it is only read
	info, err := source.Stat()
	if err != nil {
		return err
	}
	permissions := info.Mode().Perm()
	if forGroup, err := makeFolderOf(to); err != nil {
		return err
	} else if forGroup {
		permissions |= permissions & 0o500 >> 3
	}
	copied, err := renameio.NewPendingFile(to, renameio.WithTempDir(filepath.Dir(to)), renameio.WithPermissions(permissions))
	if err != nil {
		return err
	}
	defer copied.Cleanup() //nolint:errcheck // it does nothing after a success
	if _, err := io.Copy(copied.File, source); err != nil {
		return err
	}
	if err := os.Chtimes(copied.Name(), info.ModTime(), info.ModTime()); err != nil {
		return err
	}
	return copied.CloseAtomicallyReplace()
}
