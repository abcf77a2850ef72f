package fetch

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/respbench/respbench/datasets"
)

// busy returns a mirror that refuses one file with a status, once for each value of Retry-After.
func busy(t *testing.T, file string, status int, retryAfter ...string) *mirror {
	return serve(t, func(w http.ResponseWriter, name string) bool {
		if name != file || len(retryAfter) == 0 {
			return false
		}
		w.Header().Set("Retry-After", retryAfter[0])
		w.WriteHeader(status)
		retryAfter = retryAfter[1:]
		return true
	})
}

func TestABusyServerIsWaitedFor(t *testing.T) {
	date := func(d time.Duration) string { return time.Now().Add(d).UTC().Format(http.TimeFormat) }
	for _, c := range []struct {
		file       string
		status     int
		retryAfter []string
		waits      []float64 // seconds
		failure    string
	}{
		{"SHA256SUMS.txt", 429, []string{"7"}, []float64{7}, ""},
		{"slp60.dat", 503, []string{"", "0", "soon", "-3", date(-time.Hour), "300"}, []float64{1, 2, 4, 8, 16, 300}, ""},
		{"slp60.dat", 429, make([]string, 20), []float64{1, 2, 4, 8, 16, 32}, "429 Too Many Requests, 7 times"},
		{"slp60.dat", 503, []string{"301"}, nil, "asks for a pause of"},
		{"slp60.dat", 503, []string{"99999999999999999999"}, nil, "asks for a pause of"},
		{"slp60.dat", 429, []string{date(24 * time.Hour)}, nil, "asks for a pause of"},
		{"slp60.dat", 403, []string{"1"}, nil, "403"},
	} {
		m := busy(t, c.file, c.status, c.retryAfter...)
		var waits []float64
		var said strings.Builder
		m.options.Progress, m.options.after = &said, func(d time.Duration) <-chan time.Time {
			waits = append(waits, d.Seconds())
			return time.After(0)
		}
		_, err := Download(t.Context(), datasets.SLPDB, t.TempDir(), m.options)
		if (err == nil) != (c.failure == "") || err != nil && !strings.Contains(err.Error(), c.failure) {
			t.Errorf("%+v: got %v", c, err)
		}
		if !slices.Equal(waits, c.waits) || strings.Count(said.String(), "trying again in") != len(waits) {
			t.Errorf("%+v: waited %v, and said\n%s", c, waits, &said)
		}
	}
}

func TestAWaitCanBeInterrupted(t *testing.T) {
	m := busy(t, "slp37.hea", 429, "200")
	ctx, cancel := context.WithCancel(t.Context())
	m.options.after = func(time.Duration) <-chan time.Time {
		cancel()
		return nil
	}
	if _, err := Download(ctx, datasets.SLPDB, t.TempDir(), m.options); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
