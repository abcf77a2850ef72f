package report

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
)

func writeAll(t *testing.T, results ...experiments.Result) (out string, files []string) {
	t.Helper()
	out = t.TempDir()
	if err := Write(out, results...); err != nil {
		t.Fatal(err)
	}
	err := filepath.WalkDir(out, func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			files = append(files, path)
		}
		return err
	})
	if err != nil || len(files) < 10 {
		t.Fatalf("%d files are written (%v)", len(files), err)
	}
	return out, files
}

func put(t *testing.T, path string, text []byte) {
	t.Helper()
	if err := os.WriteFile(path, text, 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestWriteKnowsItsOwnFilesWithEitherLineEnd(t *testing.T) {
	results := examples()
	results[0].Scores[0].Model = "呼吸" // a LaTeX table then has another comment
	out, files := writeAll(t, results...)
	for _, end := range []string{"\n", "\r\n"} {
		for _, file := range files {
			put(t, file, bytes.ReplaceAll(read(t, file), []byte("\n"), []byte(end)))
		}
		if err := Check(out); err != nil {
			t.Fatal(err)
		}
		if err := Write(out, results...); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAForeignFileIsFoundBeforehandAndNeverReplaced(t *testing.T) {
	out, files := writeAll(t, examples()...)
	for _, name := range []string{"tables/notes.md", "tables/my-quick.csv", "tables/._toy-accuracy-marsh-quick.md", "plots/toy-accuracy-marsh-quick-intervals-edited.svg"} {
		put(t, filepath.Join(out, name), []byte("mine"))
	}
	if err := Check(out); err != nil {
		t.Errorf("files that are in nobody's way give %v", err)
	}
	for _, file := range files {
		own := read(t, file)
		put(t, file, []byte("mine"))
		if err := Check(out); err == nil || !strings.Contains(err.Error(), file+" is in the way") {
			t.Errorf("%s: got %v", file, err)
		}
		put(t, file, own)
	}
	for _, file := range files {
		if filepath.Dir(file) != out {
			put(t, file, []byte("mine"))
		}
	}
	err := Write(out, examples()...)
	for _, file := range files {
		if filepath.Dir(file) != out && (err == nil || string(read(t, file)) != "mine") {
			t.Errorf("%s was replaced, or passed over in silence", file)
		}
	}
}
