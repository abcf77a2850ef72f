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
	"time"
)

const (
	maxFile  = 1 << 30
	patience = time.Minute
	attempts = 4
)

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
func (c *client) transfer(ctx context.Context, url, path, sum string) error {
	var err error
	for range attempts {
		if matches(path, sum) {
			return nil
		}
		var had, has int64
		if had, has, err = c.resume(ctx, url, path); err != nil {
			if has <= had || ctx.Err() != nil {
				return err
			}
			continue
		}
		if matches(path, sum) {
			return nil
		}
		err = errors.Join(fmt.Errorf("%s does not match its SHA-256", url), os.Remove(path))
		if had == 0 {
			break
		}
	}
	return err
}

// resume adds what the file at path lacks, and returns its size before and after.
func (c *client) resume(ctx context.Context, url, path string) (had, has int64, err error) {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return 0, 0, err
	}
	had, err = f.Seek(0, io.SeekEnd)
	if err == nil {
		err = c.get(ctx, url, had, maxFile, func(whole bool) (io.Writer, error) {
			if whole {
				return f, f.Truncate(0)
			}
			return f, nil
		})
	}
	has, errSeek := f.Seek(0, io.SeekEnd)
	return had, has, errors.Join(err, errSeek, f.Sync(), f.Close())
}

// getOnce copies url, from an offset on, to the writer that open returns. It tells
// open if the server sends the whole file instead.
func getOnce(ctx context.Context, url string, offset, limit int64, open func(whole bool) (io.Writer, error)) error {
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
		return &refusal{url, status, response.Header.Get("Retry-After")}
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
