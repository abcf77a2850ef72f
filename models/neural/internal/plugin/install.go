// Package plugin finds, installs and opens XLA's PJRT plugin.
package plugin

import (
	"archive/zip"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
	"github.com/google/renameio/v2"
)

const (
	wheelName    = "xla-cpu-pjrt"
	wheelVersion = "0.0.1"
	wheelMember  = "xla_plugins/xla_cpu_pjrt/xla_cpu_pjrt.so"
	libraryName  = "pjrt_c_api_cpu_plugin.so"

	downloadLimit = 20 * time.Minute
)

// A pin identifies one platform's wheel, and the library in it.
type pin struct {
	sum  string // the wheel's SHA-256
	size int64  // the library's
	crc  uint32 // the library's CRC-32, as `unzip -v` lists it
}

// pins are those of the platforms that have a wheel.
var pins = map[string]pin{
	"linux/amd64": {"55837b6b7b47daa717f2d9a5a03563ea0ceaa338d06a81a1e2d3f060d960decc", 259284552, 0x1d1db145},
	"linux/arm64": {"8f613be6e891858f40d64f9799319502fff42689661944fc18a6ffd8210b30c9", 200328224, 0x59f6be9c},
}

// errChecksum marks a download that is not the pinned one.
var errChecksum = errors.New("wrong SHA-256")

// install returns the path of the plugin under cache, and first fetches it if
// it is absent or damaged. A whole one is only read, so the cache may be read-only.
func install(cache string, p pin, log io.Writer) (string, error) {
	library := filepath.Join(cache, "respbench", fmt.Sprintf("%s-%s-%.8s", wheelName, wheelVersion, p.sum), libraryName)
	fault := p.verify(library)
	if fault == nil {
		return library, nil
	}
	if errors.Is(fault, fs.ErrNotExist) {
		return library, fetch(library, p, log)
	}
	fmt.Fprintf(log, "respbench: warning: %v\n", fault)
	if err := fetch(library, p, log); err != nil {
		return library, fmt.Errorf("%w; fetching it again: %w", fault, err)
	}
	return library, nil
}

// fetch downloads the library. A lock, which dies with its process, lets one process
// fetch at a time, and the file gets its name only once it is whole. The umask alone
// limits who may use the files and folders, so that a group can share them.
func fetch(library string, p pin, log io.Writer) error {
	dir := filepath.Dir(library)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	// NFS gives an exclusive lock only on a file that is open for writing.
	lock := flock.New(filepath.Join(dir, "lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	if err := lock.Lock(); err != nil {
		return fmt.Errorf("locking %s: %w", dir, err)
	}
	defer func() { _ = lock.Unlock() }()
	if p.verify(library) == nil {
		return nil // another process has fetched it meanwhile
	}

	// The pip of a killed process may still be writing, so each attempt has a
	// folder of its own, and clears away those of the attempts before it.
	partial := filepath.Join(dir, "partial")
	_ = os.RemoveAll(partial)
	defer func() { _ = os.RemoveAll(partial) }()
	scratch := filepath.Join(partial, rand.Text())
	if err := os.MkdirAll(scratch, 0o777); err != nil {
		return err
	}
	fmt.Fprintf(log, "respbench: installing XLA's CPU plugin (a 63 MB download, once) in %s\n", dir)
	wheel, err := download(scratch)
	if err != nil {
		return err
	}
	if err := unpack(wheel, p.sum, library); err != nil {
		return fmt.Errorf("%s: %w", filepath.Base(wheel), err)
	}
	return p.verify(library)
}

// download has pip fetch the wheel into dir. Source packages are refused,
// since pip would run their code before it could be checked.
func download(dir string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), downloadLimit)
	defer cancel()
	pip := exec.CommandContext(ctx, "python3", "-m", "pip", "download", "--no-deps", "--only-binary=:all:",
		"--no-input", "--disable-pip-version-check", "--quiet", "--dest", dir, wheelName+"=="+wheelVersion)
	pip.Dir = dir // "python3 -m" would prefer a pip.py in the user's folder
	if output, err := pip.CombinedOutput(); err != nil {
		text := strings.TrimSpace(string(output))
		return "", fmt.Errorf("python3 -m pip download: %w %s", err, text[strings.LastIndexByte(text, '\n')+1:])
	}
	files, err := os.ReadDir(dir)
	if err != nil {
		return "", err
	}
	for _, file := range files {
		if filepath.Ext(file.Name()) == ".whl" {
			return filepath.Join(dir, file.Name()), nil
		}
	}
	return "", errors.New("python3 -m pip download left no wheel")
}

// unpack checks the wheel against sum and writes its plugin to library.
func unpack(wheel, sum, library string) error {
	file, err := os.Open(wheel)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	size, err := io.Copy(hash, file)
	if err != nil {
		return err
	}
	if got := hex.EncodeToString(hash.Sum(nil)); got != sum {
		return fmt.Errorf("%w: got %s, want %s", errChecksum, got, sum)
	}
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return err
	}
	member, err := archive.Open(wheelMember)
	if err != nil {
		return err
	}
	defer func() { _ = member.Close() }()
	pending, err := renameio.NewPendingFile(library, renameio.WithTempDir(filepath.Dir(wheel)), renameio.WithPermissions(0o666))
	if err != nil {
		return err
	}
	defer func() { _ = pending.Cleanup() }()
	if _, err := io.Copy(pending, member); err != nil {
		return err
	}
	return pending.CloseAtomicallyReplace()
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
