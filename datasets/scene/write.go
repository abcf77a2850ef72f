package scene

import (
	"bufio"
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

// The files that go with the recordings.
const (
	manifestFile = "manifest.csv"
	breathsFile  = "breaths.csv"
	readmeFile   = "README.txt"
)

// Written says what [Scene.Write] made.
type Written struct {
	Manifest   string   // its path
	Recordings []string // their paths
	SampleRate float64  // frames a second
	Channel    string   // what a reader has to be told; may be empty
}

// Write puts the recordings in dir, with manifest.csv, which labels each stretch
// of them, breaths.csv, which times each end of inspiration, and README.txt.
// The same scene gives the same bytes. Unless overwrite is set, a file in the way
// is an error that wraps [fs.ErrExist]. No file is touched until all are made.
func (s Scene) Write(ctx context.Context, dir string, overwrite bool) (Written, error) {
	if err := s.Check(); err != nil {
		return Written{}, err
	}
	d := s.device()
	written := Written{Manifest: filepath.Join(dir, manifestFile), SampleRate: d.frameRate, Channel: d.channel}
	var names []string
	for _, t := range s.takes() {
		name := fmt.Sprintf(d.file, t.name())
		written.Recordings = append(written.Recordings, filepath.Join(dir, name))
		if names = append(names, name); d.config != nil {
			names = append(names, t.name()+".cfg")
		}
	}
	names = append(names, readmeFile, breathsFile, manifestFile)
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil && !overwrite {
			return Written{}, fmt.Errorf("%s: %w", filepath.Join(dir, name), fs.ErrExist)
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return Written{}, err
	}
	staging, err := os.MkdirTemp(dir, ".partial")
	if err != nil {
		return Written{}, err
	}
	err = s.writeAll(ctx, staging, d)
	for i := 0; i < len(names) && err == nil; i++ {
		err = os.Rename(filepath.Join(staging, names[i]), filepath.Join(dir, names[i]))
	}
	return written, errors.Join(err, os.RemoveAll(staging))
}

func (s Scene) writeAll(ctx context.Context, dir string, d device) error {
	save := func(name string, write func(io.Writer) error) error {
		f, err := os.Create(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		w := bufio.NewWriter(cancellable{ctx, f})
		return cmp.Or(write(w), w.Flush(), f.Close())
	}
	number := func(x float64) string { return strconv.FormatFloat(math.Round(x*1e6)/1e6, 'f', -1, 64) }
	manifest := [][]string{strings.Split("file,subject,label,start,end,sample_rate,channel,provenance", ",")}
	breaths := [][]string{{"file", "time_s"}}
	frames := int(math.Round(s.Seconds * d.frameRate))
	for _, t := range s.takes() {
		name, rng := fmt.Sprintf(d.file, t.name()), seed.Rand(s.Seed, "take", t.name())
		seen, happened, err := s.stage(t, frames, d.frameRate, rng)
		if err == nil {
			// A script's durations may sum to a hair under Seconds, and so to a frame less.
			n := frames
			for _, e := range seen {
				if len(e.Range) > 1 {
					n = len(e.Range)
				}
			}
			err = save(name, func(w io.Writer) error { return d.record(w, seen, n, rng) })
		}
		if err == nil && d.config != nil {
			err = save(t.name()+".cfg", d.config)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		for _, span := range happened.spans {
			end := min(span.End, float64(frames)/d.frameRate)
			manifest = append(manifest, []string{name, t.subject, span.Label, number(span.Start), number(end), number(d.frameRate), d.channel, string(datasets.Simulated)})
		}
		for _, time := range happened.breaths {
			breaths = append(breaths, []string{name, number(time)})
		}
	}
	return cmp.Or(
		save(manifestFile, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(manifest) }),
		save(breathsFile, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(breaths) }),
		save(readmeFile, func(w io.Writer) error {
			_, err := fmt.Fprintf(w, "These recordings are simulated, by respbench. No person and no radar took part.\n"+
				"%s labels each stretch, and %s times each end of inspiration, in seconds.\n\nScene: %s\n", manifestFile, breathsFile, s.settings())
			return err
		}),
	)
}

// settings lists the scene's fields. It leaves out the default world, so that the
// same flags give the same bytes in every release.
func (s Scene) settings() string {
	return strings.Replace(fmt.Sprintf("%+v", s), " World:"+simulate.Everyday().Name+"}", "}", 1)
}

// A cancellable writer fails once its context is done.
type cancellable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
