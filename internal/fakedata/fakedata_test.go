package fakedata

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/respbench/respbench/datasets"
)

func TestWriteIsRepeatable(t *testing.T) {
	a, b := t.TempDir(), t.TempDir()
	for _, dir := range []string{a, b} {
		if err := Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	for _, p := range datasets.Sets() {
		files, err := p.Files(a)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range files {
			first, _ := os.ReadFile(file)
			second, err := os.ReadFile(filepath.Join(b, file[len(a):]))
			if err != nil || !bytes.Equal(first, second) {
				t.Errorf("%s differs: %v", file, err)
			}
		}
	}
}
