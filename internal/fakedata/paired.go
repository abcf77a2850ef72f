package fakedata

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
)

// Paired writes recordings of 80 s into dir: two sessions that are paced at 12, 15 and
// 24 breaths a minute, a machine, an empty room, and two free breathers.
func Paired(dir string) error {
	const seconds = 80
	rng := rand.New(rand.NewPCG(6, 0))
	for _, r := range []struct {
		name             string
		perMinute, depth float64
	}{
		{"belt/002", 14, 0.003}, {"belt/004", 17, 0.003}, {"paced/empty-1", 15, 0}, {"paced/machine-15-1", 15, 1},
		{"paced/session-a-12-1", 12, 1}, {"paced/session-a-15-1", 15, 1}, {"paced/session-a-24-1", 24, 1},
		{"paced/session-b-12-1", 12, 1}, {"paced/session-b-15-1", 15, 1}, {"paced/session-b-24-1", 24, 1},
	} {
		folder, name := filepath.Split(r.name)
		rate, text := 10, []byte("time,I,Q,phase\n")
		if folder == "belt/" {
			rate, text = 20, []byte("time,I,Q,phase_rx0\n")
		}
		chest, _ := breathe(rng, seconds, rate, func(float64) float64 { return r.perMinute }, func(float64) float64 { return 1 })
		for i, x := range chest {
			phase := r.depth*x + 1e-4*rng.NormFloat64()
			text = fmt.Appendf(text, "%.2f,%.4f,%.4f,%.6f\n", float64(i)/float64(rate), 90*math.Cos(phase), 90*math.Sin(phase), phase)
		}
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		_, err := w.Write(text)
		if err := cmp.Or(err, w.Close(), writeFiles(filepath.Join(dir, folder), map[string][]byte{name + ".csv.gz": zipped.Bytes()})); err != nil {
			return err
		}
	}
	return nil
}
