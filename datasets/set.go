package datasets

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/respbench/respbench/simulate"
)

// A Set is a named data set: one that is built in, or one added by [Register].
// Its files are in the folder of its name, within the data folder (see [Dir]).
type Set struct {
	Name   string
	Credit string // whom to cite
	Origin string // where the data can be had
	Limits string // what a reader of its figures must know, in a sentence or two

	Provenance  Provenance
	Labels      []string // those that its recordings' spans carry
	BreathMarks bool     // its recordings have Breaths
	RangeBins   bool     // its recordings have Frames

	// Compared names the subjects that the simulator was compared with and adjusted
	// to. A model that is trained on the simulator is tested only on the others.
	Compared []string

	// Source loads the set from its folder. It must be a plain value with no
	// functions in it, since stored results are matched to it by reflection.
	Source Source

	// Find returns the paths, starting with dir, of the files that Source reads
	// in the set's folder dir. Results are trained again when these change, and
	// a cluster's nodes get copies of them. Its error wraps [fs.ErrNotExist] if
	// the set is absent.
	//
	// If Find is nil, every regular file under the folder counts, apart from
	// hidden ones, and the set is absent if there is none. A Source that needs
	// no files, such as a simulator, takes a Find that returns nil, nil: such a
	// set is always present, and its folder need not exist.
	Find func(dir string) ([]string, error)
}

// Files returns the sorted paths of the files that the set's Source reads in
// the folder s.Name of dataDir. The error wraps [fs.ErrNotExist] if the set is
// absent: if the folder holds no recording, or only headers without signals.
// A recording that lacks only some of its files is an error of another kind, so
// that half a download is not passed over in silence.
func (s Set) Files(dataDir string) ([]string, error) {
	find := s.Find
	if find == nil {
		find = s.everyFile
	}
	files, err := find(filepath.Join(dataDir, s.Name))
	if err != nil {
		return nil, err
	}
	return slices.Compact(slices.Sorted(slices.Values(files))), nil
}

func (s Set) everyFile(dir string) ([]string, error) {
	var files []string
	info, err := os.Stat(dir)
	if err == nil {
		files, err = filesUnder(dir, []fs.FileInfo{info})
	} else if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	if err != nil || len(files) > 0 {
		return files, err
	}
	message := fmt.Sprintf("%s holds no files of %s", dir, s.Name)
	if s.Origin != "" {
		message += "; get them from " + s.Origin
	}
	return nil, absentError(message)
}

// filesUnder lists the regular files under dir that are not hidden. It follows
// links, except into parents, which are dir and the folders that led to it.
func filesUnder(dir string, parents []fs.FileInfo) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, entry := range entries {
		if entry.Name()[0] == '.' {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		switch info, err := os.Stat(path); {
		case errors.Is(err, fs.ErrNotExist):
			return nil, fmt.Errorf("%s is a link to a file that is missing", path)
		case err != nil:
			return nil, err
		case info.Mode().IsRegular():
			files = append(files, path)
		case info.IsDir() && !slices.ContainsFunc(parents, func(p fs.FileInfo) bool { return os.SameFile(p, info) }):
			within, err := filesUnder(path, append(parents, info))
			if err != nil {
				return nil, err
			}
			files = append(files, within...)
		}
	}
	return files, nil
}

var builtIn = []Set{marshSet, apneaECGSet, slpdbSet, trccbpSet, parralejoSet, pairedSet}

var registry = struct {
	sync.Mutex
	sets []Set
}{sets: slices.Clone(builtIn)}

// Sets lists the named data sets: those that are built in, and then the
// registered ones in the order of their registration.
func Sets() []Set {
	registry.Lock()
	defer registry.Unlock()
	sets := slices.Clone(registry.sets)
	for i := range sets {
		sets[i].Labels = slices.Clone(sets[i].Labels)
	}
	return sets
}

// Lookup returns the data set of the given name, and whether there is one.
func Lookup(name string) (Set, bool) {
	for _, s := range Sets() {
		if s.Name == name {
			return s, true
		}
	}
	return Set{}, false
}

// setNames lists the sets' names for a message.
func setNames() string {
	var names []string
	for _, s := range Sets() {
		names = append(names, s.Name)
	}
	return strings.Join(names, ", ")
}

var setName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$`)

// Register adds a data set to those that [Sets] lists. Call it before the
// command starts. The name has up to 64 letters, digits, hyphens and
// underscores. Since it names folders, it must differ from every other set's,
// and from "simulated" and "manifest", by more than case. So must it from those of
// the simulator's worlds, which stand beside it in a transfer table.
func Register(s Set) error {
	named := func(name string) bool { return strings.EqualFold(name, s.Name) }
	switch source := reflect.ValueOf(s.Source); {
	case !setName.MatchString(s.Name):
		return fmt.Errorf("%q cannot name a data set: use up to 64 letters, digits, hyphens and underscores, starting with a letter or digit", s.Name)
	case named("simulated") || named("manifest") || slices.ContainsFunc(simulate.Worlds(), func(w simulate.World) bool { return named(w.Name) }):
		return fmt.Errorf("%q cannot name a data set, since the suite gives it another meaning", s.Name)
	case s.Source == nil || source.Kind() == reflect.Pointer && source.IsNil():
		return fmt.Errorf("data set %s has no Source", s.Name)
	case source.Kind() == reflect.Func:
		return fmt.Errorf("data set %s: its Source is a function; use a struct, so that stored results can be matched to it", s.Name)
	case !slices.Contains([]Provenance{Simulated, RealMotion, RealRadar}, s.Provenance):
		return fmt.Errorf("data set %s has the provenance %q; choose %s, %s or %s", s.Name, s.Provenance, Simulated, RealMotion, RealRadar)
	}
	registry.Lock()
	defer registry.Unlock()
	if i := slices.IndexFunc(registry.sets, func(other Set) bool { return named(other.Name) }); i >= 0 {
		return fmt.Errorf("there is already a data set named %s", registry.sets[i].Name)
	}
	s.Labels = slices.Clone(s.Labels)
	registry.sets = append(registry.sets, s)
	return nil
}

// numbered returns the names of the subjects from first to last, so many apart.
func numbered(format string, first, last, step int) (names []string) {
	for n := first; n <= last; n += step {
		names = append(names, fmt.Sprintf(format, n))
	}
	return names
}
