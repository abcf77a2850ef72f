package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"encoding/json"
	"os"
	"path/filepath"
	"sync"

	_ "github.com/respbench/respbench" // sets source.Module
	"github.com/respbench/respbench/internal/source"
)

// WriteCache stores a value for [Folder.ReadCache], under a checksum that also covers key.
func (f Folder) WriteCache(file, key string, value any) error {
	var body bytes.Buffer
	if err := gob.NewEncoder(&body).Encode(value); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(f.Path(file)), 0o777); err != nil {
		return err
	}
	// The checksum shows up a torn write, so there is no need to wait for the disk.
	return os.WriteFile(f.Path(file), append(checksum(key, body.Bytes()), body.Bytes()...), 0o666)
}

// ReadCache reads a value, and reports whether it is whole and was stored under key.
func (f Folder) ReadCache(file, key string, value any) bool {
	text, err := os.ReadFile(f.Path(file))
	if err != nil || len(text) < sha256.Size {
		return false
	}
	sum, body := text[:sha256.Size], text[sha256.Size:]
	return bytes.Equal(sum, checksum(key, body)) && gob.NewDecoder(bytes.NewReader(body)).Decode(value) == nil
}

func checksum(key string, body []byte) []byte {
	h := sha256.New()
	h.Write([]byte(key))
	h.Write(body)
	return h.Sum(nil)
}

// harnessCode fingerprints the code that checks and scores cells.
var harnessCode = sync.OnceValue(func() string { return source.Module.Digest(source.ModulePath + "/experiments") })

// A Derivation is a value that follows from some of a result folder's files, and
// is slow to compute. The folder's cache keeps it for as long as those files'
// bytes, the settings and the harness's code stay the same.
type Derivation[T any] struct {
	Name     string   // a newer value replaces an older one of the same name
	Files    []string // all that Compute reads
	Settings any      // all else that it depends on; must marshal as JSON
	Compute  func() (T, error)
}

// Get returns the cached value, or computes it and, if keep is set, caches it.
// The cache only saves time, so no fault in it is an error.
func (d Derivation[T]) Get(f Folder, keep bool) (T, error) {
	key, ok := d.key(f)
	if !ok {
		return d.Compute()
	}
	file := "cache/derived/" + Digest(d.Name)[:32]
	if cached := new(T); f.ReadCache(file, key, cached) {
		return *cached, nil
	}
	value, err := d.Compute()
	if err != nil || !keep {
		return value, err
	}
	if after, _ := d.key(f); after == key { // another run may have replaced a file meanwhile
		_ = f.WriteCache(file, key, value)
	}
	return value, nil
}

// key fingerprints all that decides the value. It fails if a file cannot be read.
func (d Derivation[T]) key(f Folder) (key string, ok bool) {
	paths := make([]string, len(d.Files))
	for i, file := range d.Files {
		paths[i] = f.Path(file)
	}
	contents, err := source.FilesDigest(paths)
	if err != nil {
		return "", false
	}
	settings, err := json.Marshal(d.Settings)
	return harnessCode() + contents + string(settings), err == nil
}
