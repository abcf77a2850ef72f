package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/progress"
)

// comparisonSummary returns the lines that open a comparison.
func comparisonSummary(c *experiments.Comparison) []string {
	counts := map[experiments.Outcome]int{}
	var origins [2][]string
	paired, smoke := 0, false
	for _, row := range c.Rows {
		counts[row.Outcome]++
		if row.Paired && row.Outcome != experiments.Untestable {
			paired++
		}
		for side, h := range []*experiments.Heading{row.A, row.B} {
			if h != nil {
				origins[side] = appendNew(origins[side], fmt.Sprintf("%s%s, seed %d", h.Profile, inWorld(*h), h.Seed))
				smoke = smoke || h.Profile == experiments.Smoke
			}
		}
	}
	lines := []string{"A: " + c.A, "B: " + c.B}
	for side := range lines {
		if origins[side] != nil { // a folder of claims alone has no rows
			lines[side] += " (" + strings.Join(origins[side], "; ") + ")"
		}
	}
	claims, sameClaims := claimChanges(c)
	smoke = smoke || slices.ContainsFunc(c.Claims, func(c experiments.ClaimChange) bool { return c.Profile == experiments.Smoke })
	if smoke {
		lines = append(lines, smokeWarning)
	}
	tested := counts[experiments.Changed] + counts[experiments.Unsure] + counts[experiments.WithinNoise]
	switch {
	case len(c.Rows) == 0:
		return append(lines, claims)
	case counts[experiments.Identical] == len(c.Rows) && sameClaims:
		lines = append(lines, "The folders' results are identical.")
	case counts[experiments.Changed] > 0:
		lines = append(lines, fmt.Sprintf("Changed beyond noise: %d of %d rows.", counts[experiments.Changed], len(c.Rows)))
	case tested+counts[experiments.Identical] > 0:
		lines = append(lines, "No row that could be compared changed beyond noise.")
	default:
		lines = append(lines, "No row could be compared.")
	}
	var parts []string
	for _, o := range []experiments.Outcome{experiments.Changed, experiments.Unsure, experiments.WithinNoise, experiments.Identical, experiments.Untestable, experiments.Incomplete, experiments.Unmatched} {
		if counts[o] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[o], o))
		}
	}
	lines = append(lines, "Rows: "+strings.Join(parts, ", ")+".")
	if c.Claims != nil {
		lines = append(lines, claims)
	}
	if tested > 0 {
		lines = append(lines, fmt.Sprintf("Tests over subjects: %d paired (the same subjects in both folders), %d unpaired (other subjects).", paired, tested-paired))
	}
	if c.Cells > 0 {
		lines = append(lines, fmt.Sprintf("Cells: %d in both folders, %d of them with the same predictions.", c.Cells, c.SameCells),
			fmt.Sprintf("They took %s to train in A and %s in B; each was timed once, so that is no test.", progress.Duration(c.SecondsA), progress.Duration(c.SecondsB)))
	}
	return lines
}
