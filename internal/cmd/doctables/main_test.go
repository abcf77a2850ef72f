package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/atomicfile"
)

func TestFillReplacesOnlyWhatTheFolderHas(t *testing.T) {
	dir := t.TempDir()
	page := filepath.Join(dir, "page.md")
	const rest = "<!-- end -->\nwords\n<!-- table b -->\nkept\n<!-- end -->\n"
	for path, text := range map[string]string{page: "<!-- table a -->\nold\n" + rest, filepath.Join(dir, "tables/a.md"): "new $1\n"} {
		if err := atomicfile.Write(path, []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	var warnings strings.Builder
	if err := fill(page, sources{results: dir}, &warnings); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(page); string(got) != "<!-- table a -->\nnew $1\n"+rest || !strings.Contains(warnings.String(), "no table b") {
		t.Errorf("got %q, warning %q", got, &warnings)
	}
}
