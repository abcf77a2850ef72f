package fetch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"time"
)

const (
	maxList  = 16 << 20
	maxFile  = 1 << 30
	patience = time.Minute
	attempts = 4
)

// checksums reads a list as sha256sum writes it, which must cover the files.
func checksums(ctx context.Context, url string, files []string) (map[string]string, error) {
	var list strings.Builder
	if err := get(ctx, url, 0, maxList, func(bool) (io.Writer, error) { return &list, nil }); err != nil {
		return nil, err
	}
	sums := map[string]string{}
	for line := range strings.Lines(list.String()) {
		if f := strings.Fields(line); len(f) == 2 && len(f[0]) == 2*sha256.Size {
			sums[strings.TrimPrefix(strings.TrimPrefix(f[1], "*"), "./")] = strings.ToLower(f[0])
		}
	}
	for _, name := range files {
		if sums[name] == "" {
			return nil, fmt.Errorf("%s has no checksum for %s", url, name)
		}
	}
	return sums, nil
}

// matches reports whether the file at path can be read, and has the given SHA-256.
func matches(path, sum string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // only read
	h := sha256.New()
	_, err = io.Copy(h, f)
	return err == nil && hex.EncodeToString(h.Sum(nil)) == sum
}

// transfer completes the file at path. It tries again while each try brings
// more bytes, and starts afresh if the bytes it went on from prove wrong.
func transfer(ctx context.Context, url, path, sum string) error {
	var err error
	for range attempts {
		if matches(path, sum) {
			return nil
		}
		var had, has int64
		if had, has, err = resume(ctx, url, path); err != nil {
			if has <= had || ctx.Err() != nil {
				return err
			}
			continue
		}
		if matches(path, sum) {
			return nil
		}
		err = errors.Join(fmt.Errorf("%s does not match its SHA-256 in the database's list", url), os.Remove(path))
		if had == 0 {
			break
		}
	}
	return err
}

// resume adds what the file at path lacks, and returns its size before and after.
func resume(ctx context.Context, url, path string) (had, has int64, err error) {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return 0, 0, err
	}
	had, err = f.Seek(0, io.SeekEnd)
	if err == nil {
		err = get(ctx, url, had, maxFile, func(whole bool) (io.Writer, error) {
			if whole {
				return f, f.Truncate(0)
			}
			return f, nil
		})
	}
	has, errSeek := f.Seek(0, io.SeekEnd)
	return had, has, errors.Join(err, errSeek, f.Sync(), f.Close())
}

// get copies url, from an offset on, to the writer that open returns. It tells
// open if the server sends the whole file instead.
func get(ctx context.Context, url string, offset, limit int64, open func(whole bool) (io.Writer, error)) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	silence := time.AfterFunc(patience, func() { cancel(errors.New("the server has sent nothing for a minute")) })
	defer silence.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return err
	}
	if offset > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", offset))
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }() // only read
	switch status := response.StatusCode; {
	case status == http.StatusRequestedRangeNotSatisfiable && offset > 0:
		return nil // there is no more; the checksum will judge what there is
	case status != http.StatusOK && status != http.StatusPartialContent:
		return fmt.Errorf("%s: the server answers %d %s", url, status, http.StatusText(status))
	}
	w, err := open(response.StatusCode == http.StatusOK)
	if err != nil {
		return err
	}
	n, err := io.Copy(watched{w, silence}, io.LimitReader(response.Body, limit+1))
	if err != nil {
		return fmt.Errorf("%s: %w", url, err)
	}
	if n > limit {
		return fmt.Errorf("%s is over the limit of %d MiB", url, limit>>20)
	}
	return nil
}

// A watched writer puts off its timer with each write.
type watched struct {
	w     io.Writer
	timer *time.Timer
}

func (w watched) Write(p []byte) (int, error) {
	w.timer.Reset(patience)
	return w.w.Write(p)
}
