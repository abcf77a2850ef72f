package experiments

import (
	"slices"

	"github.com/respbench/respbench/experiments/internal/store"
)

// A ClaimChange is a claim in two result folders. Each folder's verdict stands
// on its own: that they differ is no test of a change.
type ClaimChange struct {
	Heading        // A's, if it has the claim
	A, B    *Score // nil for a folder that lacks it
}

// compareClaims pairs claims by their names, as pairRows pairs rows.
func compareClaims(folders [2]store.Folder, plans [2][]*tablePlan, name func(Heading) tableName) ([]ClaimChange, error) {
	var changes []ClaimChange
	for side, folder := range folders {
		results, err := scoreTables(folder, slices.DeleteFunc(slices.Clone(plans[side]), func(t *tablePlan) bool { return t.Claims == nil }), false)
		if err != nil {
			return nil, err
		}
		for _, r := range results {
			for _, s := range r.Scores {
				i := slices.IndexFunc(changes, func(c ClaimChange) bool {
					return c.A != nil && c.A.Variant == s.Variant && name(c.Heading) == name(r.Heading)
				})
				if i < 0 {
					i, changes = len(changes), append(changes, ClaimChange{Heading: r.Heading})
				}
				if side == 0 {
					changes[i].A = &s
				} else {
					changes[i].B = &s
				}
			}
		}
	}
	return changes, nil
}
