package manifest

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/chest"
	"github.com/respbench/respbench/datasets/file"
)

// An origin is one channel of a file, and how to read it.
type origin struct {
	path    string
	options file.Options
}

func (m *Manifest) origin(row Row) origin {
	return origin{m.locate(row.File), file.Options{SampleRate: row.SampleRate, Channel: row.Channel, Range: row.Range, Capture: file.Capture{Config: m.locate(row.Config)}}}
}

func (m *Manifest) locate(name string) string {
	if name = filepath.FromSlash(name); name == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(m.Path), name)
}

// read follows the chest in the channel. What it says names columns, not flags.
func (o origin) read() (x *signal, warnings []string, err error) {
	reword := strings.NewReplacer(o.path+": ", "",
		"--sample-rate", "the column sample_rate", "--channel", "the column channel", "--config", "the column config",
		"--range", "the range", ", or place the bins with --bin-length", "",
		", or all of --adc-samples, --chirps, --receivers and --lanes, with --iq-order and --sample-rate", "",
		"--adc-samples", "a config with ADC samples", "--receivers", "a config with receivers", "--chirps", "a config with chirps",
		"; --lanes overrides that", "", "; --iq-order iiqq overrides that", "", "; --iq-order qqii overrides that", "",
		"--lanes", "the config's lanes", "--adc-bits", "the config's bits",
		"--iq-order real", "a config with real samples", "--iq-order", "the config's order of I and Q").Replace
	s, err := file.Read(o.path, o.options)
	if _, missing := os.Stat(o.path); err != nil && errors.Is(missing, fs.ErrNotExist) {
		return nil, nil, fmt.Errorf("there is no such file as %s; a relative path starts at the manifest's folder", o.path)
	} else if err != nil {
		return nil, nil, errors.New(reword(err.Error()))
	}
	for _, w := range s.Warnings {
		warnings = append(warnings, reword(w))
	}
	t, err := chest.Find(s)
	if err != nil {
		return nil, nil, errors.New(reword(err.Error()))
	}
	x, err = newSignal(t)
	return x, warnings, err
}

// Files returns the paths of the manifest and of those of its files that exist,
// with any that their readers may open beside them.
func (m *Manifest) Files() []string {
	var paths []string
	seen := map[origin]bool{}
	for _, row := range m.Rows {
		if o := m.origin(row); !seen[o] {
			seen[o], paths = true, append(paths, file.Files(o.path, o.options)...)
		}
	}
	for i := range paths {
		paths[i], _ = filepath.Abs(paths[i]) // so that their order is the same from any working folder
	}
	slices.Sort(paths)
	return append([]string{m.Path}, slices.Compact(paths)...)
}
