package plugin

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/models/neural/internal/kernel"
)

const (
	backendVariable = "GOMLX_BACKEND"
	pathVariable    = "PJRT_PLUGIN_LIBRARY_PATH"
	offlineVariable = "GOMLX_NO_AUTO_INSTALL"

	advice = "install Python 3 with pip and try again, or set " + pathVariable + " to a folder that holds " + libraryName
)

// A choice is the plugin to open.
type choice struct {
	plugin  string // an absolute path, or a name for GoMLX to look up
	options string // GoMLX's, from their leading comma on
	pinned  bool   // the plugin is the checked one in the cache
	kernels kernel.Width
}

// A locator chooses the plugin from the environment.
type locator struct {
	pin       pin          // of this platform's wheel; zero if it has none
	unchecked func() error // GoMLX's own installer
	log       io.Writer
}

// locate returns the plugin that the user names, or else the pinned one, or
// else one from GoMLX's installer.
func (l locator) locate() (choice, error) {
	setting := os.Getenv(backendVariable)
	backend, config, _ := strings.Cut(setting, ":")
	if !slices.Contains([]string{"", "xla", "stablehlo", "shlo", "hlo"}, backend) {
		return choice{}, fmt.Errorf("%s=%s: networks train only on XLA; unset it, or choose xla:cpu, xla:cuda or xla:/path/to/plugin.so", backendVariable, setting)
	}
	c := choice{plugin: config}
	if i := strings.IndexByte(config, ','); i >= 0 {
		c.plugin, c.options = config[:i], config[i:]
	}
	if c.plugin == "" {
		c.plugin = "cpu"
	}
	if filepath.IsAbs(c.plugin) {
		if !isFile(c.plugin) {
			return c, fmt.Errorf("%s=%s: no such file", backendVariable, setting)
		}
		return c, l.verifyNamed(c.plugin, backendVariable)
	}
	if folders := os.Getenv(pathVariable); folders != "" {
		var err error
		if c.plugin, err = named(folders, c.plugin); err != nil {
			return c, err
		}
		return c, l.verifyNamed(c.plugin, pathVariable)
	}
	if c.plugin != "cpu" {
		return c, l.fallBack(fmt.Errorf("no %s plugin is pinned", c.plugin), "set "+pathVariable+" to the folder that holds it")
	}
	if l.pin == (pin{}) {
		return c, l.fallBack(errors.New("no plugin is pinned for this platform"), "set "+pathVariable+" to a folder that holds a CPU plugin")
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return c, fmt.Errorf("no cache folder for XLA's plugin: %w; set HOME or %s", err, pathVariable)
	}
	library, err := install(cache, l.pin, l.log)
	switch {
	case errors.Is(err, errChecksum):
		// A bad download is no reason to accept one that is not checked at all.
		return c, fmt.Errorf("refusing XLA's plugin: %w; check pip's index and cache, or set %s to a folder that holds %s", err, pathVariable, libraryName)
	case err != nil:
		return c, l.fallBack(err, advice)
	}
	c.plugin, c.pinned = library, true
	return c, nil
}

// verifyNamed checks the plugin that a variable names.
func (l locator) verifyNamed(path, variable string) error {
	if err := l.pin.verifyOther(path); err != nil {
		return fmt.Errorf("refusing XLA's plugin: %w; copy it again, or correct %s", err, variable)
	}
	return nil
}

// fallBack leaves the plugin to GoMLX, with a warning.
func (l locator) fallBack(cause error, remedy string) error {
	if _, off := os.LookupEnv(offlineVariable); off {
		return fmt.Errorf("no XLA plugin: %w, and %s is set; %s", cause, offlineVariable, remedy)
	}
	// GoMLX loads every plugin that its installer has left, to see which work.
	if home, err := os.UserHomeDir(); err == nil {
		if err := l.pin.verifyFolder(filepath.Join(home, ".local", "lib", "go-xla")); err != nil {
			return fmt.Errorf("no XLA plugin: %w, and %w; delete that to have GoMLX install it again, or %s", cause, err, remedy)
		}
	}
	fmt.Fprintf(l.log, "respbench: warning: %v; using GoMLX's own installer, whose download is unchecked\n", cause)
	if err := l.unchecked(); err != nil {
		return fmt.Errorf("no XLA plugin: %w; GoMLX's installer: %w; %s", cause, err, remedy)
	}
	return nil
}

// named returns the first plugin of the given name in a list of folders.
func named(folders, name string) (string, error) {
	for _, folder := range filepath.SplitList(folders) {
		files, _ := os.ReadDir(folder) // as in PATH, a missing folder is skipped
		for _, file := range files {
			for _, pattern := range []string{"pjrt_c_api_%s_plugin", "pjrt_c_api_%s_v*_plugin", "pjrt[-_]plugin[-_]%s"} {
				extension := filepath.Ext(file.Name())
				match, _ := filepath.Match(fmt.Sprintf(pattern, name), strings.TrimSuffix(file.Name(), extension))
				if match && (extension == ".so" || extension == ".dylib") {
					return filepath.Abs(filepath.Join(folder, file.Name()))
				}
			}
		}
	}
	return "", fmt.Errorf("%s=%s holds no pjrt_c_api_%s_plugin.so; correct it, or unset it to have a plugin installed", pathVariable, folders, name)
}
