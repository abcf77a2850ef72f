// Package store keeps the files of a result folder: cells, caches, and the names
// of manifests. docs/running.md describes the folder.
package store

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/gofrs/flock"

	"github.com/respbench/respbench/internal/atomicfile"
)

// Format is the version of the stored cells, table plans and overviews.
const Format = 1

// ErrNewerFormat is wrapped by the error for a file that must be neither read nor replaced.
var ErrNewerFormat = errors.New("it was written by a newer respbench; upgrade, or use another result folder")

// ErrNoFormat is wrapped by the error for a JSON file that respbench did not write.
var ErrNoFormat = errors.New("it has no format version")

// A Folder is a result folder. Files in it are replaced atomically, so a run may
// be killed at any time, and several may share it.
type Folder string

// Path returns the path of a file that is named from the folder, with forward slashes.
func (f Folder) Path(file string) string { return filepath.Join(string(f), filepath.FromSlash(file)) }

// Lock waits until no other process holds the named subfolder, which it makes if
// need be. Like every file here, the lock has the permissions that the umask leaves.
func (f Folder) Lock(dir string) (unlock func(), err error) {
	if err := os.MkdirAll(f.Path(dir), 0o777); err != nil {
		return nil, fmt.Errorf("cannot use %q as the result folder: %w", string(f), err)
	}
	path := f.Path(dir + "/.lock")
	if info, err := os.Stat(f.Path(dir)); err == nil {
		// Earlier releases made a private lock. Only its owner can mend that, so an error means nothing.
		_ = os.Chmod(path, info.Mode().Perm()&0o666)
	}
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	return func() { _ = lock.Unlock() }, lock.Lock() // closing the file frees the lock in any case
}

// FileName joins names with hyphens into one that is safe on any file system.
// It keeps the letters of every script.
func FileName(names ...string) string {
	name := strings.Join(strings.Fields(strings.Join(names, " ")), "-")
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || strings.ContainsRune("-+.", r) {
			return r
		}
		return '_'
	}, strings.TrimLeft(name, "."))
}

// Digest fingerprints values by their Go syntax.
func Digest(values ...any) string {
	h := sha256.New()
	for _, v := range values {
		fmt.Fprintf(h, "%#v\n", v)
	}
	return fmt.Sprintf("%x", h.Sum(nil))
}

// WriteJSON replaces the file at path with v.
func WriteJSON(path string, v any) error {
	text, err := json.Marshal(v)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, append(text, '\n'))
}

// ReadVersioned reads a JSON file into v, whose field format points to.
func ReadVersioned(path string, v any, format *int) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return decode(path, text, v, format)
}

func decode(path string, text []byte, v any, format *int) error {
	err := json.Unmarshal(text, v) // a field of an unexpected type does not keep the others from being read
	switch {
	case *format > Format:
		return fmt.Errorf("%s has format %d: %w", path, *format, ErrNewerFormat)
	case *format < 1 && json.Valid(text):
		return fmt.Errorf("%s: %w", path, ErrNoFormat)
	case err != nil:
		return fmt.Errorf("%s is damaged: %w", path, err)
	}
	return nil
}
