// Package benchmark runs an experiment under `go test -bench`.
//
// Each row of each table is a sub-benchmark, named so that benchstat can pivot:
//
//	BenchmarkRate/table=accuracy/data=simulated/model=svm/variant=cwt-60s/protocol=subject
//
// Its ns/op is the time that the row's cells took to train, summed over folds,
// without making data or compiling. Its scores are custom units, as shares of 1.
//
// The environment holds the settings:
//
//	RESPBENCH_PROFILE  smoke, quick (the default) or full
//	RESPBENCH_SEED     the master seed; 0 by default
//	RESPBENCH_WORLD    everyday (the default), lab or field
//	RESPBENCH_DATA     the folder of public data sets
//	RESPBENCH_OUT      a result folder whose cells to reuse and add to
//
// Without RESPBENCH_OUT every iteration trains afresh and nothing is kept.
package benchmark

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments"
	_ "github.com/respbench/respbench/experiments/all" // puts every paper's methods on a leaderboard
	"github.com/respbench/respbench/simulate"
)

// Run runs every row of e as a sub-benchmark of b.
func Run(b *testing.B, e *experiments.Experiment) {
	r, err := runner(b)
	if err != nil {
		b.Fatal(err)
	}
	rows, err := r.Select(e, experiments.Selection{})
	if err != nil {
		b.Fatal(err)
	}
	fmt.Printf("profile: %s\nseed: %d\nworld: %s\n", r.Profile, r.Seed, r.World)
	if r.Profile == experiments.Smoke {
		fmt.Println("warning: smoke figures mean nothing")
	}
	for _, m := range []experiments.Metric{experiments.Accuracy, experiments.BalancedAccuracy, experiments.MacroF1} {
		fmt.Printf("Unit %s better=higher\n", m)
	}
	for _, s := range rows {
		name := fmt.Sprintf("table=%s/data=%s/model=%s/variant=%s/protocol=%s", s.Table, s.Data, s.Model, cmp.Or(s.Variant, "search"), s.Protocol)
		b.Run(name, func(b *testing.B) {
			var scores []experiments.Score
			seconds := 0.0
			for b.Loop() {
				results, err := r.Run(b.Context(), s, e)
				if err != nil {
					b.Fatal(err)
				}
				// Only a search has several scores, and its findings count all its trials.
				scores = results[0].Scores
				seconds += slices.MaxFunc(scores, func(x, y experiments.Score) int { return cmp.Compare(x.TrainSeconds, y.TrainSeconds) }).TrainSeconds
			}
			b.ReportMetric(seconds*1e9/float64(b.N), "ns/op")
			report(b, scores)
		})
	}
}

func runner(b *testing.B) (*experiments.Runner, error) {
	r := &experiments.Runner{
		Out:     os.Getenv("RESPBENCH_OUT"),
		Profile: cmp.Or(experiments.Profile(os.Getenv("RESPBENCH_PROFILE")), experiments.Quick),
	}
	if r.Out == "" {
		r.Out, r.Fresh = b.TempDir(), true
	}
	var err error
	if r.Seed, err = strconv.ParseUint(cmp.Or(os.Getenv("RESPBENCH_SEED"), "0"), 10, 64); err != nil {
		return nil, fmt.Errorf("RESPBENCH_SEED must be a whole number from 0: %w", err)
	}
	if r.World, err = simulate.WorldNamed(os.Getenv("RESPBENCH_WORLD")); err != nil {
		return nil, fmt.Errorf("RESPBENCH_WORLD: %w", err)
	}
	r.DataDir, err = datasets.Dir("")
	return r, err
}

// report gives each figure, and each note, a unit. Where there are several
// scores, the unit begins with the score's variant.
func report(b *testing.B, scores []experiments.Score) {
	for _, s := range scores {
		unit := func(name string) string {
			if len(scores) > 1 {
				name = s.Variant + ":" + name
			}
			return strings.Join(strings.Fields(name), "-")
		}
		for _, f := range s.Figures {
			if !math.IsNaN(f.Value) {
				b.ReportMetric(f.Value, unit(string(f.Metric)))
			}
		}
		for _, note := range s.Notes {
			b.ReportMetric(1, unit(string(note)))
		}
	}
}
