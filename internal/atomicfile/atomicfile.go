// Package atomicfile writes files so that a reader, or a run after a crash,
// finds the old contents or the new and never a part.
package atomicfile

import (
	"bytes"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
)

// Write makes path hold data, making its folder if need be. It leaves alone a
// file that holds data already.
func Write(path string, data []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return renameio.WriteFile(path, data, 0o666, renameio.WithTempDir(filepath.Dir(path)))
}
