package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/respbench/respbench/experiments/internal/store"
	"github.com/respbench/respbench/internal/source"
)

// planFolder holds the table plans of a result folder.
const planFolder = "sheets"

// files returns the two files that may hold the plan. The first seed that is run
// into a folder takes the plain one, and each other seed one with its number.
func (t *tablePlan) files() (plain, seeded string) {
	name := planFolder + "/" + FileName(t.Experiment, t.Table, t.Data, string(t.Profile))
	if t.OtherWorld() != "" {
		name += "-" + FileName(t.World)
	}
	return name + ".json", fmt.Sprintf("%s-seed-%d.json", name, t.Seed)
}

// name tells a folder's plans apart.
func (t *tablePlan) name() string {
	_, seeded := t.files()
	return seeded
}

func readTablePlan(path string) (*tablePlan, error) {
	t := new(tablePlan)
	if err := store.ReadVersioned(path, t, &t.Format); err != nil {
		return nil, err
	}
	t.addFacts()
	return t, nil
}

// save stores t, together with the rows that earlier runs of the same seed selected and t does not.
func (t *tablePlan) save(f store.Folder) error {
	unlock, err := f.Lock(planFolder)
	if err != nil {
		return err
	}
	defer unlock()

	file, seeded := t.files()
	old, err := readTablePlan(f.Path(file))
	if _, absent := os.Stat(f.Path(seeded)); absent == nil || err == nil && old.Seed != t.Seed {
		file = seeded
		old, err = readTablePlan(f.Path(file))
	}
	merged := *t
	switch {
	case err == nil:
		merged.keep(old)
	case !errors.Is(err, fs.ErrNotExist):
		return unreadable(err)
	}
	merged.Code = source.Module.Digest(merged.Packages...)
	return store.WriteJSON(f.Path(file), &merged)
}

// unreadable adds the remedy to the error of a table plan.
func unreadable(err error) error {
	if errors.Is(err, store.ErrNewerFormat) || errors.Is(err, fs.ErrPermission) {
		return err
	}
	return fmt.Errorf("%w; move it away, and run its table again, which reuses the stored cells", err)
}

// readTablePlans returns a folder's plans, in the order in which tables are shown.
// It passes over hidden files, and has a line for each other file that it leaves out.
func readTablePlans(f store.Folder) (plans []*tablePlan, ignored []string, err error) {
	entries, err := os.ReadDir(f.Path(planFolder))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, fmt.Errorf("%s holds no results; `respbench run --out %[1]s` makes them", f)
	} else if err != nil {
		return nil, nil, err
	}
	type found struct {
		*tablePlan
		file string
	}
	var all []found
	for _, e := range entries {
		if file := planFolder + "/" + e.Name(); filepath.Ext(file) == ".json" && e.Name()[0] != '.' && !e.IsDir() {
			switch t, err := readTablePlan(f.Path(file)); {
			case errors.Is(err, store.ErrNoFormat), err == nil && t.Table == "":
				ignored = append(ignored, f.Path(file)+" is ignored, since it is no table plan")
			case err != nil:
				return nil, nil, unreadable(err)
			default:
				all = append(all, found{t, file})
			}
		}
	}
	// Of plans for one table, that in the file which a run would write comes first.
	standing := func(t found) int {
		plain, seeded := t.files()
		return slices.Index([]string{plain, seeded}, t.file)
	}
	slices.SortStableFunc(all, func(a, b found) int {
		return cmp.Or(cmp.Compare(a.Profile, b.Profile), cmp.Compare(a.Seed, b.Seed), cmp.Compare(a.Experiment, b.Experiment), standing(b)-standing(a))
	})
	first := map[string]string{}
	for _, t := range all {
		if original, ok := first[t.name()]; ok {
			ignored = append(ignored, fmt.Sprintf("%s is ignored, since it is a copy of %s", f.Path(t.file), f.Path(original)))
			continue
		}
		first[t.name()], plans = t.file, append(plans, t.tablePlan)
	}
	slices.SortStableFunc(plans, func(a, b *tablePlan) int {
		return cmp.Or(cmp.Compare(a.Profile, b.Profile), cmp.Compare(a.Seed, b.Seed), cmp.Compare(a.OtherWorld(), b.OtherWorld()), cmp.Compare(a.Experiment, b.Experiment), slices.Compare(a.Rank, b.Rank))
	})
	return plans, ignored, nil
}

// addFacts gives rows the facts that they lack, from their variants. The first
// release stored none, and a program that was written for it sets none.
func (t *tablePlan) addFacts() {
	if t.Release == "" && store.Named(t.Data) { // it had one world, and no real radar
		t.World = defaultWorld
	}
	for i := range t.Rows {
		row := &t.Rows[i]
		if window, err := time.ParseDuration(row.Variant); t.Table == Leaderboard && row.WindowLength == 0 && err == nil {
			row.WindowLength = window.Seconds()
		}
		if t.Table == RobustnessTable && row.Levels == nil {
			row.Levels = levelsNamed(row.Variant)
		}
		if stem := strings.TrimRight(row.Variant, "0123456789."); row.Series == "" && stem != row.Variant && t.Table != Leaderboard {
			row.Series = strings.TrimSuffix(stem, "-")
		}
	}
}
