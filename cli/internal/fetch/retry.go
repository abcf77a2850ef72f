package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/respbench/respbench/internal/progress"
)

const (
	retries     = 6 // of one request that a busy server refuses
	longestWait = 5 * time.Minute
)

// A client makes requests, and waits for a server that is busy.
type client struct {
	say   func(line string)
	after func(time.Duration) <-chan time.Time // [time.After], except in tests
}

// A refusal is a server's answer that holds no file.
type refusal struct {
	url        string
	status     int
	retryAfter string // the header
}

func (r *refusal) Error() string {
	return fmt.Sprintf("%s: the server answers %d %s", r.url, r.status, http.StatusText(r.status))
}

// asked returns the time that the server asks to be left alone, or 0 if it names none.
func (r *refusal) asked() time.Duration {
	if seconds, err := strconv.ParseUint(r.retryAfter, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(r.retryAfter); err == nil {
		return max(time.Until(date), 0)
	}
	return 0
}

// get is [getOnce], but tries again if the server answers 429 or 503. It waits
// 1, 2, 4 and more seconds, or as long as Retry-After says if that is longer.
func (c *client) get(ctx context.Context, url string, offset, limit int64, open func(whole bool) (io.Writer, error)) error {
	for try := 0; ; try++ {
		err := getOnce(ctx, url, offset, limit, open)
		r, refused := errors.AsType[*refusal](err)
		if !refused || r.status != http.StatusTooManyRequests && r.status != http.StatusServiceUnavailable {
			return err
		}
		wait := max(time.Second<<try, r.asked())
		if wait > longestWait {
			return fmt.Errorf("%w, and asks for a pause of %s", err, progress.Duration(wait.Seconds()))
		}
		if try == retries {
			return fmt.Errorf("%w, %d times in a row", err, retries+1)
		}
		c.say(fmt.Sprintf("%v; trying again in %s", err, progress.Duration(wait.Seconds())))
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-c.after(wait):
		}
	}
}
