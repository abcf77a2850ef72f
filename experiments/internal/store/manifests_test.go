package store

import (
	"cmp"
	"os"
	"path/filepath"
	"testing"

	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/source"
)

func TestAFolderFollowsItsManifests(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(path, text string) {
		t.Helper()
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	const rows = "file,subject,label\nx.csv,p,a\nx.csv,q,b\n"
	register := func(out, path, want string) (digest string) {
		t.Helper()
		m := fatal.Must[*manifest.Manifest](t)(manifest.Read(path))
		digest = fatal.Must[string](t)(source.FilesDigest(m.Files()))
		if got := fatal.Must[string](t)(Folder(out).Register(m, digest)); got != want {
			t.Errorf("%s is named %q, want %q", path, got, want)
		}
		return digest
	}
	for _, c := range [][2]string{
		{"p/a/m.csv", "m.csv"}, {"p/b/M.csv", "b/M.csv"}, {"p/c/b/M.csv", "b/M.csv (2)"},
		{"p/d/é.csv", "é.csv"}, {"p/e/ü.csv", "ü.csv"}, {"p/g/m!.csv", "m!.csv"}, {"p/h/m_.csv", "h/m_.csv"}, {"p/f/simulated", "f/simulated"},
	} {
		write(c[0], rows+"# "+c[0])
		register("p/out", c[0], c[1])
	}

	if err := os.Rename("p", "q"); err != nil {
		t.Fatal(err)
	}
	for _, edit := range [][2]string{{"q/a/x.csv", "1"}, {"q/a/x.csv", "2"}, {"q/a/m.csv", rows}, {"q/a/m.csv", "no manifest"}} {
		run := register("q/out", "q/a/m.csv", "m.csv")
		before, _ := Folder("q/out").DataDigest("", "m.csv")
		write(edit[0], edit[1])
		if after, _ := Folder("q/out").DataDigest("", "m.csv"); before != run || after == run || after == "" {
			t.Errorf("the digest was %q at the run, %q before an edit of %s, and %q after", run, before, edit[0], after)
		}
	}
}
