package engine

import (
	"slices"
	"sync"

	"github.com/gomlx/gomlx/backends"

	"github.com/respbench/respbench/models/neural/internal/kernel"
	"github.com/respbench/respbench/models/neural/internal/plugin"
)

// A client is one of the plugin's PJRT clients. The shared one has a thread for each
// core. The others, from 1 on, have one thread, and compile for themselves.
type client int

const shared client = 0

// Without the kernels, steps between these estimates, in seconds, run on one
// thread. XLA would split their operations among threads that spin for as long
// as they work. Shorter steps do not repay compiling for each client, and longer
// ones gain from threads.
const shortestOnOneThread, longestOnOneThread = 2e-4, 1e-2

// users counts the trainers and predictors on each client.
var users = struct {
	sync.Mutex
	on map[client]int
}{on: map[client]int{}}

// takeClient chooses where to run a program, and the caller must leave it. A network
// that uses the kernels never gets the shared client, where it would wait for others.
// Among the least busy clients, one that has the program is preferred. Whether it
// is the shared one depends on shapes alone, and so results do too.
func takeClient(a Architecture, variant any) (client, error) {
	backend, err := plugin.Open()
	if err != nil {
		return shared, err
	}
	alone := a.kernels(backend.Kernels) != kernel.None
	if r, training := variant.(Recipe); training && !alone {
		alone = a.StepSeconds(r.Batch) > shortestOnOneThread && a.StepSeconds(r.Batch) < longestOnOneThread
	}
	users.Lock()
	defer users.Unlock()
	best := shared
	for c := client(1); alone && int(c) <= len(backend.SingleThreaded); c++ {
		if busier := users.on[c] - users.on[best]; best == shared || busier < 0 || busier == 0 && c.has(a, variant) && !best.has(a, variant) {
			best = c
		}
	}
	users.on[best]++
	return best, nil
}

func (c client) leave() {
	users.Lock()
	defer users.Unlock()
	users.on[c]--
}

// has reports whether the client has the program, or is compiling it.
func (c client) has(a Architecture, variant any) bool {
	cache.Lock()
	defer cache.Unlock()
	return slices.ContainsFunc(cache.programs, func(p *program) bool { return p.is(c, a, variant) })
}

// backend panics if the plugin cannot be opened.
func (c client) backend() backends.Backend {
	backend := must(plugin.Open())
	if c == shared {
		return backend.Backend
	}
	return backend.SingleThreaded[c-1]
}
