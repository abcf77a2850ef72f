package manifest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestASidecarIsAmongTheFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "manifest.csv", "file,subject,label\na_physio.tsv,ann,slow\na_physio.tsv,bob,fast\n")
	write(t, "a_physio.tsv", "1\n")
	write(t, "a_physio.json", "{}")
	m, err := Read("manifest.csv")
	if err != nil {
		t.Fatal(err)
	}
	if files := m.Files(); len(files) != 3 || filepath.Base(files[1]) != "a_physio.json" {
		t.Error("the files are", files)
	}
}

func TestAManifestsSizeIsBounded(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "manifest.csv", "file,subject,label\n")
	if err := os.Truncate("manifest.csv", maxSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Read("manifest.csv"); err == nil || !strings.Contains(err.Error(), "limit of 64 MiB") {
		t.Error("got", err)
	}
}
