package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/internal/source"
)

// Shared is where a result folder holds copies of what other machines need to train its cells.
const Shared = "cluster/shared"

// Simulated names the data that every experiment makes for itself.
const Simulated = "simulated"

// Named reports whether data is the name of simulated data or of a data set, and so of no manifest.
func Named(data string) bool {
	_, ok := datasets.Lookup(data)
	return ok || data == Simulated
}

// A registration ties a name in a result folder to one manifest.
type registration struct {
	Name   string `json:"name"`
	Path   string `json:"path"`   // from the result folder, so that the two can move together
	Digest string `json:"digest"` // of its files at the last run, by which it is known after a move
}

// Names that differ only in what a file's name cannot show share a registration.
func (f Folder) registrationPath(name string) string {
	return f.Path("manifests/" + strings.ToLower(FileName(name)) + ".json")
}

func (f Folder) registration(name string) (r registration, err error) {
	text, err := os.ReadFile(f.registrationPath(name))
	if err == nil && json.Unmarshal(text, &r) != nil {
		err = fmt.Errorf("%s is damaged; delete it, and run the manifest again", f.registrationPath(name))
	}
	return r, err
}

// Register returns the name of a manifest's data in this folder: the base of its
// path, or if another has that, the base after its folder's, and then a number.
func (f Folder) Register(m *manifest.Manifest, digest string) (string, error) {
	unlock, err := f.Lock("manifests")
	if err != nil {
		return "", err
	}
	defer unlock()

	path := resolved(m.Path)
	relative, err := filepath.Rel(resolved(string(f)), path)
	if err != nil {
		return "", err
	}
	base := filepath.Base(m.Path)
	for n := 0; ; n++ {
		name := base
		if n > 0 {
			name = filepath.Base(filepath.Dir(path)) + "/" + base
		}
		if n > 1 {
			name += fmt.Sprintf(" (%d)", n)
		}
		old, err := f.registration(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
		same := err == nil && old.Name == name && (old.Path == filepath.ToSlash(relative) || old.Digest == digest)
		if same && strings.HasPrefix(filepath.ToSlash(relative), Shared+"/") {
			return name, nil // a worker's copy does not take the original's place
		}
		if (err != nil || same) && !Named(strings.ToLower(FileName(name))) {
			return name, WriteJSON(f.registrationPath(name), registration{name, filepath.ToSlash(relative), digest})
		}
	}
}

// resolved returns path from the root and without links, as far as that can be told.
func resolved(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(dir, filepath.Base(path))
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		if dir, err := filepath.EvalSymlinks(path); err == nil {
			return dir
		}
	}
	return path
}

// DataDigest fingerprints the files that the named data has now: those of a data
// set in dataDir, or of a manifest that was run into this folder. It is empty if
// they are not at hand.
func (f Folder) DataDigest(dataDir, data string) (string, error) {
	if data == Simulated {
		return Simulated, nil
	}
	if set, ok := datasets.Lookup(data); ok {
		files, err := set.Files(dataDir)
		if err != nil {
			return "", err
		}
		return source.FilesDigest(files)
	}
	r, err := f.registration(data)
	if err != nil {
		return "", err
	}
	path := filepath.Join(resolved(string(f)), filepath.FromSlash(r.Path))
	if _, err := os.Stat(path); err != nil {
		return "", err
	}
	m, err := manifest.Read(path)
	if err != nil {
		return "no longer readable", err
	}
	return source.FilesDigest(m.Files())
}
