package plan

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/internal/progress"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/internal/source"
)

// An Input is one source seen through one kind of features. All the cells that
// use it share it.
type Input struct {
	Key   string // fingerprints its settings, code, files and seed
	Index *Index // nil until it is read or made

	data      Data
	source    datasets.Source
	features  datasets.Features
	seed      uint64
	sourceKey string
	settings  source.Description
	windows   *datasets.Windows // nil until a cell needs them
}

// Summarised features hold their recordings, which are too large to spell out.
// They give what stands for the settings of their source, and for their own.
type Summarised interface {
	Summary() (source, features any)
}

// Input returns a request's input, with its index if that is known.
func (p *Planner) Input(r Request) (*Input, error) {
	if r.Source == nil || r.Features == nil || r.New == nil {
		return nil, errors.New("a row needs a source, features and a model")
	}
	var from, how any = r.Source, r.Features
	if s, ok := r.Features.(Summarised); ok {
		from, how = s.Summary()
	}
	in := &Input{data: r.Data, source: r.Source, features: r.Features, seed: p.dataSeed(r.Data), settings: source.Describe(from, how)}
	in.sourceKey = store.Digest(in.seed, r.Data.Files, source.Describe(from).Text)
	in.Key = store.Digest(in.seed, r.Data.Files, in.settings.Text,
		source.Module.Digest(in.settings.Packages...), source.Module.FileDigest("experiments/internal/plan/index.go"))
	if known, ok := p.inputs[in.Key]; ok {
		return known, nil
	}
	if ix := new(Index); p.Folder.ReadCache(in.indexFile(), in.Key, ix) {
		in.Index = ix
	}
	if p.inputs == nil {
		p.inputs = map[string]*Input{}
	}
	p.inputs[in.Key] = in
	return in, nil
}

func (in *Input) indexFile() string { return "cache/inputs/" + in.Key[:32] }

// dataSeed is one for every source of an experiment, so that variants see the same people.
func (p *Planner) dataSeed(d Data) uint64 {
	return seed.Derive(p.Seed, "data", d.Experiment, d.SeedName)
}

// FeatureSeed returns the seed that features are given on d.
func (p *Planner) FeatureSeed(d Data) uint64 { return seed.Derive(p.dataSeed(d), "features") }

// Build makes the windows of the inputs that lack them. It loads each source
// once, and holds the recordings of only one at a time.
func (p *Planner) Build(ctx context.Context, inputs []*Input) error {
	var groups [][]*Input
	for _, in := range inputs {
		if in.windows != nil || p.readShared(in) {
			continue
		}
		i := slices.IndexFunc(groups, func(g []*Input) bool { return g[0].SameSource(in) })
		if i < 0 {
			groups = append(groups, []*Input{in})
		} else if !slices.Contains(groups[i], in) {
			groups[i] = append(groups[i], in)
		}
	}
	if len(groups) == 0 {
		return nil
	}
	meter := progress.Start(p.Progress, "making data", len(groups), 0)
	defer meter.Close()
	for _, group := range groups {
		name := group[0].data.Experiment + " " + group[0].data.Name
		if err := p.buildGroup(ctx, group); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		meter.Done(name, 0)
	}
	return nil
}

// Load returns the recordings that the input is made of.
func (in *Input) Load(ctx context.Context) (*datasets.Dataset, error) {
	return in.source.Load(ctx, in.data.Dir, in.seed)
}

// SameSource reports whether two inputs are made of the same recordings.
func (in *Input) SameSource(other *Input) bool { return in.sourceKey == other.sourceKey }

func (p *Planner) buildGroup(ctx context.Context, group []*Input) error {
	start := time.Now()
	d, err := group[0].Load(ctx)
	if err != nil {
		return err
	}
	loaded := time.Now()
	p.Spent.Simulating += loaded.Sub(start).Seconds()
	defer func() { p.Spent.Features += time.Since(loaded).Seconds() }()

	g, ctx := errgroup.WithContext(ctx)
	g.SetLimit(runtime.GOMAXPROCS(0))
	for _, in := range group {
		g.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			w, err := in.features.Extract(d, p.FeatureSeed(in.data))
			if err != nil {
				return err
			}
			ix, err := newIndex(d, w)
			if err != nil {
				return err
			}
			in.Index, in.windows = ix, w
			_ = p.Folder.WriteCache(in.indexFile(), in.Key, ix) // it only saves time
			return nil
		})
	}
	return g.Wait()
}

// sharedFile names an input's windows by their digest, so its index must be known.
func (in *Input) sharedFile() string { return store.Shared + "/windows/" + in.Index.Digest[:32] }

// Share stores an input's windows for other machines. Those then neither spend
// time on making them again, nor round them differently on another processor.
func (p *Planner) Share(in *Input) error {
	if !p.Folder.ReadCache(in.sharedFile(), in.Index.Digest, new(datasets.Windows)) {
		return p.Folder.WriteCache(in.sharedFile(), in.Index.Digest, in.windows)
	}
	return nil
}

// readShared gives an input its stored windows, and reports whether they are there and whole.
func (p *Planner) readShared(in *Input) bool {
	w := new(datasets.Windows)
	if in.Index == nil || !p.Folder.ReadCache(in.sharedFile(), in.Index.Digest, w) {
		return false
	}
	in.windows = w
	return true
}
