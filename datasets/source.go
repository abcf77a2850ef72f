package datasets

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// A Source makes a data set, by simulation or from files. Its value is its
// settings: equal sources, given the same files and seed, make equal data.
type Source interface {
	// Load makes the data set. dir is a named data set's own folder, or
	// empty for simulated data.
	Load(ctx context.Context, dir string, seed uint64) (*Dataset, error)
}

// Generate makes n recordings, on all cores. So that their order of making does
// not matter, record must draw its randomness from a stream of its own for each i.
func Generate(ctx context.Context, p Provenance, n int, record func(i int) (Recording, error)) (*Dataset, error) {
	d := &Dataset{Provenance: p, Recordings: make([]Recording, n)}
	g, ctx := errgroup.WithContext(ctx)
	g.SetLimit(runtime.GOMAXPROCS(0))
	for i := range n {
		g.Go(func() (err error) {
			if err = ctx.Err(); err == nil {
				d.Recordings[i], err = record(i)
			}
			return err
		})
	}
	if err := g.Wait(); err != nil {
		return nil, err
	}
	return d, nil
}
