package cluster

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/datasets/manifest"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/source"
	"github.com/respbench/respbench/models/neural"
)

// share puts all that a job needs into the result folder, and points the record there.
func (r *Run) share() error {
	r.Env = map[string]string{"GOMAXPROCS": strconv.Itoa(r.Jobs)}
	return errors.Join(r.shareProgram(), r.sharePlugin(), r.shareData())
}

// shareProgram copies the running program, so that it may be rebuilt while jobs wait.
func (r *Run) shareProgram() error {
	program := "/proc/self/exe" // is still this program after its file has been replaced
	if _, err := os.Stat(program); err != nil {
		if program, err = os.Executable(); err != nil {
			return err
		}
	}
	digest, err := source.FilesDigest([]string{program})
	if err != nil {
		return err
	}
	r.Program = filepath.Join(r.Out, experiments.SharedFolder, "respbench-"+digest[:16])
	if _, err := os.Stat(r.Program); err == nil {
		return nil
	}
	return copyFile(program, r.Program)
}

var (
	loadedPlugin = regexp.MustCompile(`(?m) (/.*(?:pjrt[^/\n]*cpu|cpu[^/\n]*pjrt)[^/\n]*\.so)$`)
	kernels      = regexp.MustCompile(`(\w+) kernels$`)
)

// sharePlugin shares XLA's CPU plugin, if planning has loaded it. A cell's key
// holds how the plugin was found and the width of the vector kernels, so jobs find
// it in the same way, and keep to this width on a node that has a wider one.
func (r *Run) sharePlugin() error {
	maps, _ := os.ReadFile("/proc/self/maps") // without it, nodes find the plugin for themselves
	loaded := loadedPlugin.FindSubmatch(maps)
	if loaded == nil {
		return nil
	}
	backend, err := new(neural.Network).Backend()
	if err != nil {
		return err
	}
	r.Env["GOMLX_NO_AUTO_INSTALL"], r.Env["RESPBENCH_KERNELS"] = "1", "none"
	if m := kernels.FindStringSubmatch(backend); m != nil {
		r.Env["RESPBENCH_KERNELS"] = m[1]
	}
	plugin := string(loaded[1])
	if strings.HasPrefix(backend, "xla:cpu (") {
		// The pinned plugin is in a folder of its own under CACHE/respbench.
		cache := filepath.Join(r.Out, experiments.SharedFolder, "cache")
		r.Env["XDG_CACHE_HOME"] = cache
		return place(plugin, filepath.Join(cache, "respbench", filepath.Base(filepath.Dir(plugin)), filepath.Base(plugin)))
	}
	name, _, _ := strings.Cut(strings.TrimPrefix(backend, "xla:"), ",")
	if name == "cpu" {
		return nil // GoMLX's own installer found it, as it must on the nodes
	}
	copied := filepath.Join(r.mirror(filepath.Dir(plugin)), name)
	r.Env["GOMLX_BACKEND"] = "xla:" + copied
	if _, options, ok := strings.Cut(os.Getenv("GOMLX_BACKEND"), ","); ok {
		r.Env["GOMLX_BACKEND"] += "," + options
	}
	return place(plugin, copied)
}

// shareData shares the files of the selected named data sets, or of a manifest.
func (r *Run) shareData() error {
	names := []string{experiments.Simulated}
	for _, e := range r.list {
		names = append(names, e.Data...)
	}
	dir, data := r.DataDir, r.Selection.Data
	r.DataDir = r.mirror(dir)
	if _, named := datasets.Lookup(data); data != "" && !named && !slices.Contains(names, data) {
		return r.shareManifest()
	}
	if data != "" {
		names = append(r.trainedOn(data), data)
	}
	for _, p := range datasets.Sets() {
		if !slices.Contains(names, p.Name) {
			continue
		}
		files, err := p.Files(dir)
		if err == nil {
			err = r.placeAll(files)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// trainedOn names the other data sets that the selected tables on data train on.
func (r *Run) trainedOn(data string) (names []string) {
	for _, e := range r.list {
		if !slices.Contains(e.Data, data) {
			continue
		}
		for _, t := range e.Tables(r.Profile, data) {
			if r.Selection.Table == "" || r.Selection.Table == t.Name {
				names = append(names, t.TrainsOn()...)
			}
		}
	}
	return names
}

func (r *Run) shareManifest() error {
	m, err := manifest.Read(r.Selection.Data)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(m.Rows, func(row manifest.Row) bool { return filepath.IsAbs(row.File) || filepath.IsAbs(row.Config) }) {
		r.say("warning: %s holds absolute paths, so the nodes must see it and its files where they are", m.Path)
		r.Selection.Data, err = filepath.Abs(m.Path)
		return err
	}
	r.Selection.Data = r.mirror(m.Path)
	return r.placeAll(m.Files())
}
