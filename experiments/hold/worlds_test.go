package hold_test

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/experiments/hold"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
)

// The generated TRCCBP has none of the fitting people, and half of the generated Parralejo's are.
func TestWorldsAreScoredOnPeopleWhomNoneWasFittedTo(t *testing.T) {
	r := experiments.Runner{Out: t.TempDir(), DataDir: t.TempDir(), Profile: experiments.Smoke}
	for name, write := range map[string]func(string) error{datasets.TRCCBP: fakedata.TRCCBP, datasets.Parralejo: fakedata.Parralejo} {
		if err := write(filepath.Join(r.DataDir, name)); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{datasets.TRCCBP, datasets.Parralejo} {
		set, _ := datasets.Lookup(name)
		others := map[string]bool{}
		for _, recording := range fatal.Must[*datasets.Dataset](t)(set.Source.Load(t.Context(), filepath.Join(r.DataDir, name), 0)).Recordings {
			if !slices.Contains(set.Compared, recording.Subject) {
				others[recording.Subject] = true
			}
		}
		scores := func(table, model string) []experiments.Score {
			return fatal.Must[[]experiments.Result](t)(r.Run(t.Context(), experiments.Selection{Data: name, Table: table, Model: model}, hold.Experiment()))[0].Scores
		}
		var variants []string
		transfer := scores("transfer", "rule")
		for _, s := range transfer {
			// The rule learns nothing, so the same windows give it the same score.
			if variants = append(variants, s.Variant); s.Subjects != len(others) || s.Figure(experiments.Accuracy).Value != transfer[0].Figure(experiments.Accuracy).Value {
				t.Errorf("%s %s is tested on %d people, not %d, or on other windows than the first row", name, s.Variant, s.Subjects, len(others))
			}
		}
		if slices.Sort(variants); !slices.Equal(variants, []string{"from-field", "from-lab", "from-parralejo", "from-simulated", "from-trccbp"}) {
			t.Errorf("%s has transfers %q", name, variants)
		}
		for _, s := range slices.Concat(scores("realism", "forest"), scores("statistics", "spread-mm")) {
			nobodyFitted := name == datasets.TRCCBP && (s.Variant == "fitted-breathing" || s.Variant == "fitted-hold")
			if auc := s.Figure(experiments.AUC).Value; math.IsNaN(auc) != nobodyFitted {
				t.Errorf("%s %s %s has the AUC %g", name, s.Model, s.Variant, auc)
			}
		}
	}
}
