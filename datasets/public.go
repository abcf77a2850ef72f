package datasets

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"

	"github.com/respbench/respbench/datasets/npy"
)

// The names of the public data sets, which are also the names of their folders.
const (
	Marsh     = "marsh"
	ApneaECG  = "apnea-ecg"
	SLPDB     = "slpdb"
	TRCCBP    = "trccbp"
	Parralejo = "parralejo"
	Paired    = "paired"
)

// The channels that the public data sets' loaders give. All but the phase are in arbitrary units.
const (
	ChannelImpedance = "impedance" // MARSH: impedance pneumography
	ChannelChest     = "chest"     // Apnea-ECG: the chest belt
	ChannelAbdomen   = "abdomen"   // Apnea-ECG and slpdb: the abdominal belt
	ChannelPhase     = "phase"     // Parralejo and paired: a radar's unwrapped phase, in radians
)

// The labels of the data sets in which people hold their breath.
const (
	LabelHold      = "hold"
	LabelBreathing = "breathing"
)

// A record is the files of one recording of a public data set.
type record struct {
	name            string
	signals, others []string // paths
}

// A finder lists the records in a public data set's folder.
type finder func(dir string) ([]record, error)

// files is the [Set.Find] of the records.
func (find finder) files(dir string) ([]string, error) {
	records, err := find(dir)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, r := range records {
		files = append(append(files, r.signals...), r.others...)
	}
	return files, nil
}

// load finds the records in dir, and reads them on all cores.
func (find finder) load(ctx context.Context, dir string, p Provenance, read func(dir, name string) (Recording, error)) (*Dataset, error) {
	records, err := find(dir)
	if err != nil {
		return nil, err
	}
	return Generate(ctx, p, len(records), func(i int) (Recording, error) { return read(dir, records[i].name) })
}

// glob returns the sorted names in dir that match pattern, leaving out hidden
// ones. A folder that does not exist has none.
func glob(dir, pattern string) ([]string, error) {
	if _, err := os.ReadDir(dir); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	names, err := fs.Glob(os.DirFS(dir), pattern)
	return slices.DeleteFunc(names, func(name string) bool { return name[0] == '.' }), err
}

// fetchIt tells a user how to get a set that `respbench fetch` downloads.
func fetchIt(set, origin string) string {
	return fmt.Sprintf("run `respbench fetch %s`, which downloads it from %s", set, origin)
}

// complete checks that the set is in dir, and that each record has all its
// files. Its errors end with remedy, which says how to get them.
func complete(set, remedy, dir string, records []record) error {
	missing := func(path string) bool {
		_, err := os.Stat(path)
		return errors.Is(err, fs.ErrNotExist)
	}
	if len(records) == 0 {
		return absentError(fmt.Sprintf("%s holds no %s recordings; %s", dir, set, remedy))
	}
	if !slices.ContainsFunc(records, func(r record) bool { return !slices.ContainsFunc(r.signals, missing) }) {
		return absentError(fmt.Sprintf("%s holds headers or labels of %s but no signal files; %s", dir, set, remedy))
	}
	for _, r := range records {
		for _, path := range slices.Concat(r.signals, r.others) {
			if missing(path) {
				return fmt.Errorf("%s is missing; %s, or remove the other files of %s", path, remedy, r.name)
			}
		}
	}
	return nil
}

// An absentError is [fs.ErrNotExist] in other words.
type absentError string

func (e absentError) Error() string { return string(e) }
func (absentError) Unwrap() error   { return fs.ErrNotExist }

// undamaged makes an error of a reader's warnings: a figure must not carry a
// public data set's name if it comes from a damaged copy.
func undamaged(warnings []string) error {
	if len(warnings) > 0 {
		return errors.New(warnings[0] + "; download it again")
	}
	return nil
}

// readMatrix reads a matrix of finite numbers from a .npy file that must be undamaged.
func readMatrix(path string) (*npy.Array, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	a, err := npy.Parse(data)
	notFinite := func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
	switch {
	case err != nil:
	case len(a.Warnings) > 0:
		err = errors.New(a.Warnings[0])
	case len(a.Shape) != 2:
		err = fmt.Errorf("its array, of shape %v, is not a matrix", a.Shape)
	case slices.ContainsFunc(a.Real, notFinite) || slices.ContainsFunc(a.Imag, notFinite):
		err = errors.New("it holds a number that is not finite")
	default:
		return a, nil
	}
	return nil, fmt.Errorf("%s: %w; download it again", path, err)
}
