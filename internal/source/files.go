package source

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// programDigest fingerprints the running program. If that cannot be read, the
// answer is unique to this process, so that nothing is reused by mistake.
var programDigest = sync.OnceValue(func() string {
	if name, err := os.Executable(); err == nil {
		if digest, err := FilesDigest([]string{name}); err == nil {
			return digest
		}
	}
	return fmt.Sprint(os.Getpid(), time.Now().UnixNano())
})

// FilesDigest fingerprints the contents of files on disk, in the order given.
func FilesDigest(names []string) (string, error) {
	h := sha256.New()
	for _, name := range names {
		sum, err := fileSum(name)
		if err != nil {
			return "", err
		}
		h.Write(sum)
	}
	return fmt.Sprintf("%x", h.Sum(nil)), nil
}

// sums spares one process from reading a file again while its size and time stand.
var sums sync.Map

func fileSum(name string) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it is only read
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	key := fmt.Sprintln(name, info.Size(), info.ModTime().UnixNano())
	if sum, ok := sums.Load(key); ok {
		return sum.([]byte), nil
	}
	h := sha256.New()
	if _, err := io.Copy(h, f); err != nil {
		return nil, err
	}
	// A file written just now could change again within the same tick of its clock.
	if time.Since(info.ModTime()) > 2*time.Second {
		sums.Store(key, h.Sum(nil))
	}
	return h.Sum(nil), nil
}
