package datasets

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type funcSource func()

func (funcSource) Load(context.Context, string, uint64) (*Dataset, error) { return &Dataset{}, nil }

func TestRegister(t *testing.T) {
	builtIn := Sets()
	t.Cleanup(func() { registry.sets = builtIn })
	lab := Set{Name: "Our-lab_2", Provenance: RealRadar, Source: marshSource{}, Labels: []string{LabelHold}}
	noError(t, Register(lab))
	lab.Labels[0], Sets()[len(builtIn)].Labels[0] = "changed", "changed"
	if got, ok := Lookup(lab.Name); !ok || got.Labels[0] != LabelHold {
		t.Errorf("got %+v, %v", got, ok)
	}
	for name, want := range map[string]string{
		"": "cannot name", "..": "cannot name", "a/b": "cannot name", "lab.csv": "cannot name", "-x": "cannot name", "a\n": "cannot name",
		strings.Repeat("a", 65): "cannot name", "simulated": "another meaning", "Manifest": "another meaning", "Lab": "another meaning", "MARSH": "already", "our-lab_2": "already",
	} {
		errorNames(t, Register(Set{Name: name, Provenance: RealRadar, Source: marshSource{}}), want)
	}
	for _, source := range []Source{nil, (*marshSource)(nil), funcSource(func() {})} {
		errorNames(t, Register(Set{Name: "new", Provenance: RealRadar, Source: source}), "new", "Source")
	}
	errorNames(t, Register(Set{Name: "new", Provenance: "real", Source: marshSource{}}), `"real"`, "real-radar")
	if got := setNames(); got != "marsh, apnea-ecg, slpdb, trccbp, parralejo, paired, Our-lab_2" {
		t.Errorf("the sets are %s", got)
	}
}

func TestFilesWithoutFind(t *testing.T) {
	dataDir, elsewhere := t.TempDir(), t.TempDir()
	s, dir := Set{Name: "lab", Origin: "our archive"}, filepath.Join(dataDir, "lab")
	add := func(path string) {
		noError(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, nil, 0o666)))
	}
	for _, hidden := range []string{".DS_Store", ".git/config", "a/._b.csv"} {
		_, err := s.Files(dataDir)
		if errorNames(t, err, dir, s.Origin); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("before %s, the set is not absent: %v", hidden, err)
		}
		add(filepath.Join(dir, hidden))
	}
	add(filepath.Join(dir, "a", "b.csv"))
	add(filepath.Join(elsewhere, "c.csv"))
	noError(t, errors.Join(os.Symlink(elsewhere, filepath.Join(dir, "linked")), os.Symlink(dir, filepath.Join(dir, "a", "loop"))))
	files, err := s.Files(dataDir)
	if want := []string{filepath.Join(dir, "a", "b.csv"), filepath.Join(dir, "linked", "c.csv")}; !slices.Equal(files, want) {
		t.Errorf("got %q, %v; want %q", files, err, want)
	}
	noError(t, os.RemoveAll(elsewhere))
	_, err = s.Files(dataDir)
	if errorNames(t, err, "linked", "missing"); errors.Is(err, fs.ErrNotExist) {
		t.Error("with a broken link, the whole set counts as absent")
	}
}

func TestSetThatNeedsNoFilesIsPresent(t *testing.T) {
	s := Set{Name: "made-up", Find: func(string) ([]string, error) { return nil, nil }}
	if files, err := s.Files(filepath.Join(t.TempDir(), "absent")); len(files) > 0 || err != nil {
		t.Errorf("got %q, %v", files, err)
	}
}

func TestPublicsAreThoseOfTheirSets(t *testing.T) {
	var names []string
	for _, p := range Publics() {
		if s, _ := Lookup(p.Name); p != (Public{s.Name, s.Credit, s.Origin}) {
			t.Errorf("%+v differs from its set", p)
		}
		names = append(names, p.Name)
	}
	if !slices.Equal(names, []string{Marsh, ApneaECG, SLPDB}) {
		t.Errorf("got %q", names)
	}
}
