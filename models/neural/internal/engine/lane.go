package engine

import (
	"slices"
	"sync"

	"github.com/gomlx/gomlx/backends"

	"github.com/respbench/respbench/models/neural/internal/plugin"
)

// A lane names a client of the plugin. The shared one has a thread for each
// core. The others, from 1 on, have one thread, and compile for themselves.
type lane int

const shared lane = 0

// Steps between these estimates, in seconds, run on one thread. XLA would split
// their operations among threads that spin for as long as they work. Shorter
// steps do not repay compiling for each lane, and longer ones gain from threads.
const shortestOnLane, longestOnLane = 2e-4, 1e-2

// trainings counts the trainers on each lane.
var trainings = struct {
	sync.Mutex
	on map[lane]int
}{on: map[lane]int{}}

// takeLane chooses where to train, and the caller must leave it. Among the least
// busy lanes it prefers one that has the program. Whether a training gets the
// shared lane depends on its shapes alone, and so its results do too.
func takeLane(a Architecture, r Recipe) (lane, error) {
	backend, err := plugin.Open()
	if err != nil {
		return shared, err
	}
	trainings.Lock()
	defer trainings.Unlock()
	best := shared
	if seconds := a.StepSeconds(r.Batch); seconds > shortestOnLane && seconds < longestOnLane {
		for l := lane(1); int(l) <= len(backend.Lanes); l++ {
			if busier := trainings.on[l] - trainings.on[best]; best == shared || busier < 0 || busier == 0 && l.has(a, r) {
				best = l
			}
		}
	}
	trainings.on[best]++
	return best, nil
}

func (l lane) leave() {
	trainings.Lock()
	defer trainings.Unlock()
	trainings.on[l]--
}

// has reports whether the lane has the program, or is compiling it.
func (l lane) has(a Architecture, variant any) bool {
	cache.Lock()
	defer cache.Unlock()
	return slices.ContainsFunc(cache.programs, func(p *program) bool { return p.is(l, a, variant) })
}

// backend panics if the plugin cannot be opened.
func (l lane) backend() backends.Backend {
	backend := must(plugin.Open())
	if l == shared {
		return backend.Backend
	}
	return backend.Lanes[l-1]
}
