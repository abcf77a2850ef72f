package engine

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/gomlx/gomlx/pkg/core/dtypes"
	"github.com/gomlx/gomlx/pkg/core/graph"
	"github.com/gomlx/gomlx/pkg/core/shapes"

	"github.com/respbench/respbench/models/neural/internal/kernel"
	"github.com/respbench/respbench/models/neural/internal/plugin"
)

// idlePrograms is how many programs are kept that nobody is using.
const idlePrograms = 128

// A program is a compiled graph, shared by all who run the same shapes.
type program struct {
	client       client
	architecture Architecture
	variant      any // comparable

	users int           // guarded by the cache's lock
	ready chan struct{} // closed once the fields below are set

	graph  *graph.Graph
	tables arrays
	err    error
}

// A builder declares a graph's inputs, after the tables, and returns its outputs.
type builder func(g *graph.Graph, m means) []*graph.Node

var cache struct {
	sync.Mutex
	programs []*program // the least recently used comes first
	compiled int
}

// Compilations returns the number of programs that the process has compiled.
func Compilations() int {
	cache.Lock()
	defer cache.Unlock()
	return cache.compiled
}

func (p *program) is(c client, a Architecture, variant any) bool {
	return p.client == c && p.variant == variant && slices.Equal(p.architecture, a)
}

// acquire returns the client's program for a and variant, which the caller must release.
func acquire(ctx context.Context, c client, a Architecture, variant any, build builder) (*program, error) {
	cache.Lock()
	p := &program{client: c, architecture: a, variant: variant, ready: make(chan struct{})}
	if i := slices.IndexFunc(cache.programs, func(p *program) bool { return p.is(c, a, variant) }); i >= 0 {
		p = cache.programs[i]
		cache.programs = slices.Delete(cache.programs, i, i+1)
	} else {
		cache.compiled++
		p.users++ // XLA cannot be interrupted, so the compilation may outlive its caller
		go func() {
			p.err = p.compile(a, build)
			p.release() // first, so that the program is idle as soon as its callers release it
			close(p.ready)
		}()
	}
	p.users++
	cache.programs = append(cache.programs, p)
	cache.Unlock()

	var err error
	select {
	case <-p.ready:
		err = p.err
	case <-ctx.Done():
		err = ctx.Err()
	}
	if err != nil {
		p.release()
		return nil, err
	}
	return p, nil
}

// release gives the program back, and frees the oldest beyond idlePrograms.
func (p *program) release() {
	cache.Lock()
	defer cache.Unlock()
	p.users--
	idle := 0
	for i, old := range slices.Backward(cache.programs) {
		if old.users > 0 {
			continue
		}
		if idle++; idle > idlePrograms {
			old.graph.Finalize()
			old.tables.free()
			cache.programs = slices.Delete(cache.programs, i, i+1)
		}
	}
}

func (p *program) compile(a Architecture, build builder) (err error) {
	defer catch("compiling the network", &err)
	backend, err := plugin.Open()
	if err != nil {
		return err
	}
	p.graph = graph.NewGraph(p.client.backend(), "network")
	m := means{kernels: a.kernels(backend.Kernels)}
	if m.kernels == kernel.None {
		for _, t := range a.tables() {
			p.tables = append(p.tables, upload(p.client, tabulate[float32](t), t.rows, t.columns))
			m.tables = append(m.tables, input(p.graph, dtypes.Float32, t.rows, t.columns))
		}
	}
	p.graph.Compile(build(p.graph, m)...)
	return nil
}

// run executes the program. Its first inputs after the tables are given up, and
// the others kept. It panics on failure, as GoMLX does.
func (p *program) run(given arrays, kept ...arrays) arrays {
	var all []any
	for _, t := range slices.Concat(p.tables, given, slices.Concat(kept...)) {
		all = append(all, t)
	}
	for i, t := range given {
		all[len(p.tables)+i] = must(graph.DonateTensorBuffer(t, p.client.backend(), 0))
	}
	return p.graph.Run(all...)
}

// input declares the next input of a graph.
func input(g *graph.Graph, dtype dtypes.DType, dims ...int) *graph.Node {
	return graph.Parameter(g, fmt.Sprint("input", g.NumParameters()), shapes.Make(dtype, dims...))
}

// weightInputs declares one input for each weight.
func (a Architecture) weightInputs(g *graph.Graph) []*graph.Node {
	var nodes []*graph.Node
	for _, w := range a.Weights() {
		nodes = append(nodes, input(g, dtypes.Float32, w.Dims...))
	}
	return nodes
}

// catch, when deferred, turns GoMLX's panics into an error.
func catch(doing string, err *error) {
	if r := recover(); r != nil {
		*err = fmt.Errorf("%s: %v", doing, r)
	}
}
