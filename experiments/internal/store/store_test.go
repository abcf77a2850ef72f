package store

import (
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
)

func TestDerivationIsComputedAgainOnAnyChange(t *testing.T) {
	st, computed := Folder(t.TempDir()), 0
	write := func(path, text string) {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	d := Derivation[string]{Name: "text", Files: []string{"file"}, Compute: func() (string, error) {
		computed++
		text, _ := os.ReadFile(st.Path("file"))
		return string(text), nil
	}}
	check := func(when string, keep bool, want string, times int) {
		t.Helper()
		computed = 0
		if got, err := d.Get(st, keep); got != want || computed != times || err != nil {
			t.Errorf("%s: got %q, %v, computed %d times; want %q and %d", when, got, err, computed, want, times)
		}
	}
	write(st.Path("file"), "one")
	check("at first", false, "one", 1)
	check("when it was not kept", true, "one", 1)
	check("again", true, "one", 0)
	write(st.Path("file"), "two")
	check("with other bytes", true, "two", 1)
	d.Settings = 1
	check("with other settings", true, "two", 1)
	cache := st.Path("cache/derived/" + Digest("text")[:32])
	write(cache, strings.Replace(string(fatal.Must[[]byte](t)(os.ReadFile(cache))), "two", "six", 1))
	check("with a damaged cache", true, "two", 1)
	write(cache, "")
	check("with an empty cache", true, "two", 1)
	if err := os.Remove(st.Path("file")); err != nil {
		t.Fatal(err)
	}
	check("without the file", true, "", 1)
}

func TestFileNameStaysInItsFolder(t *testing.T) {
	if got := FileName("../a b", `c/d\e:é呼吸`); got != "_a-b-c_d_e_é呼吸" {
		t.Errorf("got %q", got)
	}
}

func TestLockFollowsTheUmask(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o002))
	f := Folder(t.TempDir())
	for _, when := range []string{"when new", "when an earlier release made it private"} {
		fatal.Must[func()](t)(f.Lock("sheets"))()
		if mode := fatal.Must[os.FileInfo](t)(os.Stat(f.Path("sheets/.lock"))).Mode(); mode != 0o664 {
			t.Errorf("%s, the lock has the mode %v", when, mode)
		}
		if err := os.Chmod(f.Path("sheets/.lock"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}
