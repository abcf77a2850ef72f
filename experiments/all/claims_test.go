package all

import (
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments"
)

// The accuracy table alone must give each paper a verdict, in every profile.
func TestClaimsNameTheirRowsAndEachPaperHasAHeadline(t *testing.T) {
	eachPaper(t, func(t *testing.T, e *experiments.Experiment) {
		for _, p := range []experiments.Profile{experiments.Smoke, experiments.Quick, experiments.Full} {
			// Selecting looks up every claim's rows, also for data that is not at hand.
			r := experiments.Runner{DataDir: t.TempDir(), Profile: p}
			if _, err := r.Select(e, experiments.Selection{Table: experiments.Claims}); err != nil {
				t.Error(err)
			}
			var claims []experiments.Claim
			for _, table := range e.Tables(p, experiments.Simulated) {
				claims = append(claims, table.Claims...)
			}
			if !slices.ContainsFunc(claims, func(c experiments.Claim) bool { return c.Family() == experiments.Headline }) {
				t.Errorf("%s has no headline claim", p)
			}
			for _, c := range claims {
				if experiments.FileName(c.Name) != c.Name || c.Text == "" || c.Source == "" {
					t.Errorf("%+v lacks a plain name, a text or a source", c)
				}
			}
		}
	})
}
