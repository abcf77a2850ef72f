package datasets

import "fmt"

// A Public describes a public data set that the suite can read.
//
// Deprecated: Use [Set].
type Public struct {
	Name   string
	Credit string // whom to cite
	Origin string // where the data can be had
}

// Publics lists the built-in data sets of real breathing.
//
// Deprecated: Use [Sets], which lists every named data set.
func Publics() []Public {
	var publics []Public
	for _, s := range []Set{marshSet, apneaECGSet, slpdbSet} {
		publics = append(publics, Public{s.Name, s.Credit, s.Origin})
	}
	return publics
}

// Files is [Set.Files] of the set that is named p.Name.
func (p Public) Files(dataDir string) ([]string, error) {
	s, ok := Lookup(p.Name)
	if !ok {
		return nil, fmt.Errorf("unknown public data set %q; choose from %s", p.Name, setNames())
	}
	return s.Files(dataDir)
}
