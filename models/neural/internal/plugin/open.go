package plugin

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/gomlx/go-xla/pkg/pjrt"
	"github.com/gomlx/gomlx/backends"
	"github.com/gomlx/gomlx/backends/xla"
)

// A Backend is an open plugin.
type Backend struct {
	backends.Backend

	// Version names the plugin and its version, and holds no path.
	Version string
}

// Open returns the process's one backend. The first call sets it up, and later
// calls repeat its outcome.
var Open = sync.OnceValues(func() (Backend, error) {
	xla.EnableAutoInstall(false)
	l := locator{sum: wheelSums[runtime.GOOS+"/"+runtime.GOARCH], unchecked: xla.AutoInstall, log: os.Stderr}
	c, err := l.locate()
	if err != nil {
		return Backend{}, err
	}
	b, err := open(c)
	if err != nil {
		remedy := "check " + backendVariable + " and " + pathVariable
		if c.pinned {
			remedy = "delete it to have it installed again, or set " + pathVariable
		}
		return b, fmt.Errorf("opening XLA's plugin %s: %w; %s", c.plugin, err, remedy)
	}
	return b, nil
})

func open(c choice) (Backend, error) {
	name := filepath.Base(c.plugin)
	var options pjrt.NamedValuesMap
	if strings.Contains(name, "cpu") {
		// Executions then run side by side, each on its caller's thread.
		options = pjrt.NamedValuesMap{"asynchronous": false, "cpu_device_count": int64(1)}
		// XLA's XNNPACK products keep a packed copy of a matrix for as long as its
		// address stays the same, and so predict with weights that were freed.
		// Of flags that repeat, the last counts.
		if err := os.Setenv("XLA_FLAGS", strings.TrimSpace(os.Getenv("XLA_FLAGS")+" --xla_cpu_use_xnnpack=false")); err != nil {
			return Backend{}, err
		}
	}
	backend, err := xla.NewWithOptions(c.plugin+c.options, options)
	if err != nil {
		return Backend{}, err
	}
	if c.pinned {
		name = fmt.Sprintf("cpu (%s %s)", wheelName, wheelVersion)
	}
	version := "xla:" + name
	if p, err := pjrt.GetPlugin(c.plugin); err == nil {
		major, minor := p.Version()
		version += fmt.Sprintf(", PJRT %d.%d", major, minor)
	}
	return Backend{backend, version}, nil
}
