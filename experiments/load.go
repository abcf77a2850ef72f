package experiments

import (
	"cmp"

	"github.com/respbench/respbench/experiments/internal/store"
)

// firstRelease stands for the version of results that record none.
const firstRelease = "6833671 or earlier"

// Load scores every table that has been run into the folder out. It trains and
// writes nothing. A row that was planned by other code, or from other files than
// are at hand now, keeps its figures and its verdict, and is marked [Stale].
// The tables named [Agreement] come last.
func Load(out, dataDir string) ([]Result, error) {
	f := store.Folder(out)
	plans, _, err := readTablePlans(f)
	if err != nil {
		return nil, err
	}
	results, err := scoreTables(f, plans, false)
	if err != nil {
		return nil, err
	}
	digests := map[string]string{}
	// now returns the digest of the data's files. Those that are not at hand are taken to be as last seen.
	now := func(data, last string) string {
		if _, ok := digests[data]; !ok {
			digests[data], _ = f.DataDigest(dataDir, data)
		}
		return cmp.Or(digests[data], last)
	}
	for i, t := range plans {
		sameCode := map[*making]bool{}
		for k, m := range t.makings() {
			if _, ok := sameCode[m]; !ok {
				sameCode[m] = m.sameCode()
			}
			s, stale := &results[i].Scores[k], m.Files != now(t.Data, t.Files)
			for data, files := range m.OtherFiles {
				stale = stale || files != now(data, files)
			}
			if !sameCode[m] {
				s.Release, stale = cmp.Or(m.Release, firstRelease), true
			}
			if stale {
				s.note(Stale)
			}
		}
	}
	agreeing, err := agreements(f, plans, results)
	return append(results, agreeing...), err
}

// makings returns how each of the plan's scores was planned.
func (t *tablePlan) makings() (list []*making) {
	for _, c := range t.Claims {
		list = append(list, t.makingOf(c.Earlier))
	}
	if list != nil {
		return list
	}
	for _, row := range t.Rows {
		list = append(list, t.makingOf(row.Earlier))
	}
	return list
}

// Ignored returns a line for each file that [Load] and [Compare] leave out of the
// folder out: copies of its table plans, and other files that lie among those.
func Ignored(out string) []string {
	_, ignored, _ := readTablePlans(store.Folder(out)) // Load reports any error
	return ignored
}
