package plugin

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/gomlx/go-xla/pkg/pjrt"
	"github.com/gomlx/gomlx/backends"
	"github.com/gomlx/gomlx/backends/xla"

	"github.com/respbench/respbench/models/neural/internal/kernel"
)

// A Backend is an open plugin.
type Backend struct {
	backends.Backend

	// Version names the plugin and its version, and holds no path.
	Version string

	// SingleThreaded are further clients of a CPU plugin, one for each core and with one
	// thread each. They share neither programs nor arrays.
	SingleThreaded []backends.Backend

	// Kernels is the width at which programs may call package kernel, if at all.
	Kernels kernel.Width
}

// Open returns the process's one backend. The first call sets it up, and later
// calls repeat its outcome.
var Open = sync.OnceValues(func() (Backend, error) {
	xla.EnableAutoInstall(false)
	l := locator{pin: pins[runtime.GOOS+"/"+runtime.GOARCH], unchecked: xla.AutoInstall, log: os.Stderr}
	c, err := l.locate()
	if err != nil {
		return Backend{}, err
	}
	if c.kernels, err = wantedKernels(); err != nil {
		return Backend{}, err
	}
	b, err := open(c)
	if err != nil {
		remedy := "check " + backendVariable + " and " + pathVariable
		if c.pinned {
			remedy = "it is whole, so it may not suit this system; set " + pathVariable + " to a folder that holds one that does"
		}
		return b, fmt.Errorf("opening XLA's plugin %s: %w; %s", c.plugin, err, remedy)
	}
	return b, nil
})

func open(c choice) (b Backend, err error) {
	name := filepath.Base(c.plugin)
	if strings.Contains(name, "cpu") {
		b, err = openCPU(c)
	} else {
		b.Backend, err = xla.NewWithOptions(c.plugin+c.options, nil)
	}
	if err != nil {
		return Backend{}, err
	}
	if c.pinned {
		name = fmt.Sprintf("cpu (%s %s)", wheelName, wheelVersion)
	}
	b.Version = "xla:" + name
	if p, err := pjrt.GetPlugin(c.plugin); err == nil {
		major, minor := p.Version()
		b.Version += fmt.Sprintf(", PJRT %d.%d", major, minor)
	}
	if b.Kernels != kernel.None {
		b.Version += ", " + b.Kernels.String() + " kernels"
	}
	return b, nil
}

func openCPU(c choice) (b Backend, err error) {
	if b.Kernels, err = addKernels(c); err != nil {
		return b, err
	}
	// XLA's XNNPACK products keep a packed copy of a matrix for as long as its
	// address stays the same, and so predict with weights that were freed.
	// Of flags that repeat, the last counts.
	if err := os.Setenv("XLA_FLAGS", strings.TrimSpace(os.Getenv("XLA_FLAGS")+" --xla_cpu_use_xnnpack=false")); err != nil {
		return b, err
	}
	// Executions then start on their callers' threads.
	options := pjrt.NamedValuesMap{"asynchronous": false, "cpu_device_count": int64(1)}
	if b.Backend, err = xla.NewWithOptions(c.plugin+c.options, options); err != nil {
		return b, err
	}
	b.SingleThreaded, err = openSingleThreaded(c, options)
	return b, err
}

// openSingleThreaded makes all its clients at once, because each reads its number of threads
// from the environment, which is unsafe to change once XLA is at work.
func openSingleThreaded(c choice, options pjrt.NamedValuesMap) (clients []backends.Backend, err error) {
	const threads = "PJRT_NPROC"
	old, set := os.LookupEnv(threads)
	defer func() {
		if set {
			err = errors.Join(err, os.Setenv(threads, old))
		} else {
			err = errors.Join(err, os.Unsetenv(threads))
		}
	}()
	if err := os.Setenv(threads, "1"); err != nil {
		return nil, err
	}
	for range runtime.GOMAXPROCS(0) {
		client, err := xla.NewWithOptions(c.plugin+c.options, options)
		if err != nil {
			return nil, err
		}
		clients = append(clients, client)
	}
	return clients, nil
}
