package plugin

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

const fakeLibrary = "not really a plugin"

// fakePin pins fakeLibrary in the wheel of the given sum, or nothing if that is empty.
func fakePin(sum string) pin {
	if sum == "" {
		return pin{}
	}
	return pin{sum, int64(len(fakeLibrary)), crc32.ChecksumIEEE([]byte(fakeLibrary))}
}

// fakePip stands in for python3. It records its arguments, writes half a wheel,
// waits while the file that $HOLD names exists, and then writes the whole wheel.
const fakePip = `#!/bin/sh
PATH=/usr/bin:/bin
echo "$*" >> "$FAKE/calls"
while [ "$1" != --dest ]; do shift; done
[ -f "$FAKE/wheel" ] || { echo "Looking in indexes"; echo "ERROR: No matching distribution" >&2; exit 1; }
head -c 40 "$FAKE/wheel" > "$2/fake.whl"
touch "$FAKE/started"
while [ -e "$HOLD" ]; do sleep 0.02; done
cp "$FAKE/wheel" "$2/fake.whl"
`

// A site is a machine with an empty cache, on which only the fake pip can be run.
type site struct {
	*testing.T
	dir, cache, sum string
}

func newSite(t *testing.T) *site {
	s := &site{T: t, dir: t.TempDir()}
	for _, name := range []string{backendVariable, pathVariable, offlineVariable, "XDG_CACHE_HOME", "HOLD"} {
		t.Setenv(name, "") // so that it is restored
		s.check(os.Unsetenv(name))
	}
	for _, name := range []string{"FAKE", "PATH", "HOME"} {
		t.Setenv(name, s.dir)
	}
	var err error
	s.cache, err = os.UserCacheDir()
	s.check(err)
	s.write("python3", fakePip)
	s.publish(wheelMember)
	return s
}

func (s *site) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *site) write(name, text string) string {
	path := filepath.Join(s.dir, name)
	s.check(os.MkdirAll(filepath.Dir(path), 0o755))
	s.check(os.WriteFile(path, []byte(text), 0o755))
	return path
}

func (s *site) remove(name string) { s.check(os.Remove(filepath.Join(s.dir, name))) }

// publish makes the wheel that pip serves, and pins it.
func (s *site) publish(member string) {
	var wheel bytes.Buffer
	archive := zip.NewWriter(&wheel)
	w, err := archive.Create(member)
	s.check(err)
	_, err = io.WriteString(w, fakeLibrary)
	s.check(errors.Join(err, archive.Close()))
	s.write("wheel", wheel.String())
	s.sum = fmt.Sprintf("%x", sha256.Sum256(wheel.Bytes()))
}

// calls returns the arguments of each run of pip.
func (s *site) calls() []string {
	text, _ := os.ReadFile(filepath.Join(s.dir, "calls"))
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
}

// wantCached compares the names in the plugin's folder.
func (s *site) wantCached(want string) {
	s.Helper()
	names, err := filepath.Glob(filepath.Join(s.cache, "respbench", "*", "*"))
	s.check(err)
	for i, path := range names {
		if names[i] = filepath.Base(path); names[i] == libraryName {
			if text, err := os.ReadFile(path); string(text) != fakeLibrary {
				s.Errorf("the plugin holds %q (%v)", text, err)
			}
		}
	}
	if got := strings.Join(names, " "); got != want {
		s.Errorf("the cache holds %q, want %q", got, want)
	}
}

// TestMain lets the test binary act as another process that installs.
func TestMain(m *testing.M) {
	if len(os.Args) != 4 || os.Args[1] != "install" {
		os.Exit(m.Run())
	}
	fmt.Println("starting")
	if _, err := install(os.Args[2], fakePin(os.Args[3]), io.Discard); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// start returns another process once it is about to install.
func (s *site) start() *exec.Cmd {
	self, err := os.Executable()
	s.check(err)
	cmd := exec.CommandContext(s.Context(), self, "install", s.cache, s.sum)
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	s.check(errors.Join(err, cmd.Start()))
	_, err = out.Read(make([]byte, 16))
	s.check(err)
	return cmd
}

func (s *site) awaitPip() {
	for deadline := time.Now().Add(time.Minute); !isFile(filepath.Join(s.dir, "started")); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.Fatal("pip never started")
		}
	}
}

func TestInstallsOnce(t *testing.T) {
	s := newSite(t)
	var log strings.Builder
	for range 2 {
		library, err := install(s.cache, fakePin(s.sum), &log)
		if err != nil || !isFile(library) {
			t.Fatalf("installed %q: %v", library, err)
		}
	}
	s.wantCached("lock " + libraryName)
	calls := s.calls()
	if len(calls) != 1 || !strings.Contains(calls[0], "--no-deps --only-binary=:all:") || !strings.HasSuffix(calls[0], " xla-cpu-pjrt==0.0.1") {
		t.Errorf("pip ran as %q, want once for the pinned wheel alone", calls)
	}
	if strings.Count(log.String(), "installing XLA's CPU plugin") != 1 {
		t.Errorf("the log is %q", log.String())
	}
}

func TestWheelWithoutThePlugin(t *testing.T) {
	s := newSite(t)
	s.publish("README")
	if _, err := install(s.cache, fakePin(s.sum), io.Discard); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("error %v", err)
	}
	s.wantCached("lock")
}

func TestProcessesThatStartTogetherDownloadOnce(t *testing.T) {
	s := newSite(t)
	t.Setenv("HOLD", s.write("hold", ""))
	first, second := s.start(), s.start()
	s.awaitPip()
	time.Sleep(200 * time.Millisecond) // time for a second pip to start, were there no lock
	s.wantCached("lock partial")
	s.remove("hold")
	s.check(errors.Join(first.Wait(), second.Wait()))
	s.wantCached("lock " + libraryName)
	if calls := s.calls(); len(calls) != 1 {
		t.Errorf("pip ran %d times", len(calls))
	}
}

func TestKilledInstallIsMadeGood(t *testing.T) {
	s := newSite(t)
	t.Setenv("HOLD", s.write("hold", ""))
	victim := s.start()
	s.awaitPip()
	s.check(victim.Process.Kill())
	if victim.Wait() == nil {
		t.Fatal("the process finished before it was killed")
	}
	s.wantCached("lock partial")

	// Its pip lives on, waiting for "hold" to go, and must not have kept the lock.
	t.Setenv("HOLD", "")
	s.check(s.start().Wait())
	s.wantCached("lock " + libraryName)
	s.remove("hold")
}

func TestTheUmaskDecidesWhoSharesTheCache(t *testing.T) {
	for _, umask := range []fs.FileMode{0o002, 0o077} {
		s := newSite(t)
		t.Setenv("HOLD", s.write("hold", ""))
		old := syscall.Umask(int(umask))
		installer := s.start()
		syscall.Umask(old)
		wantModes := func() {
			s.check(filepath.Walk(filepath.Join(s.cache, "respbench"), func(path string, info fs.FileInfo, err error) error {
				if err != nil {
					return err
				}
				if want := map[bool]fs.FileMode{true: 0o777, false: 0o666}[info.IsDir()] &^ umask; info.Mode().Perm() != want {
					t.Errorf("%s has the mode %v, want %v", path, info.Mode().Perm(), want)
				}
				return nil
			}))
		}
		s.awaitPip()
		wantModes() // what a killed process would leave for another user to clear away
		s.remove("hold")
		s.check(installer.Wait())
		s.wantCached("lock " + libraryName)
		wantModes()
	}
}
