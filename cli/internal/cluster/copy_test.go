package cluster

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAPrivateFileIsOpenedOnlyToAGroupThatSharesTheFolder(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0))
	for _, c := range []struct {
		umask      int
		size       int64
		mode, want fs.FileMode
		linked     bool
	}{
		{0o022, 1, 0o600, 0o600, false},
		{0o002, 1, 0o600, 0o640, false},
		{0o007, 1, 0o644, 0o640, false},
		{0o022, large, 0o600, 0o600, true},
		{0o002, large, 0o600, 0o640, false},
		{0o002, large, 0o644, 0o644, true},
	} {
		syscall.Umask(c.umask)
		dir := t.TempDir()
		from, to := filepath.Join(dir, "from"), filepath.Join(dir, "shared", "to")
		err := errors.Join(os.WriteFile(from, nil, 0o666), os.Truncate(from, c.size), os.Chmod(from, c.mode), place(from, to))
		original, errFrom := os.Stat(from)
		placed, errTo := os.Stat(to)
		if err := errors.Join(err, errFrom, errTo); err != nil {
			t.Fatal(err)
		}
		if placed.Mode() != c.want || original.Mode() != c.mode || os.SameFile(original, placed) != c.linked {
			t.Errorf("%+v: the copy has the mode %v; linked: %v", c, placed.Mode(), os.SameFile(original, placed))
		}
	}
}
