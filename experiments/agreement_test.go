package experiments

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fakedata"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/classic"
	"github.com/respbench/respbench/simulate"
)

// A gradedSource has sixteen people, named as TRCCBP's, whose classes are far apart.
// Some of their recordings of the second class look like the first.
type gradedSource struct {
	Provenance datasets.Provenance
	Spoilt     int // people at the end of the list; the lab has 4 less that
}

func (s gradedSource) Load(ctx context.Context, _ string, master uint64) (*datasets.Dataset, error) {
	d, err := toySource{16, 100}.Load(ctx, "", master)
	d.Provenance = s.Provenance
	for i := range d.Recordings {
		r := &d.Recordings[i]
		if r.Subject = fmt.Sprint("person", i/4+1); i%2 == 1 && i/4 >= 16-s.Spoilt {
			for k := range r.Channels[0].Samples {
				r.Channels[0].Samples[k] -= 100
			}
		}
	}
	return d, err
}

func (s gradedSource) Under(ctx context.Context, c task.Condition, master uint64) (*datasets.Dataset, error) {
	if c.World.Name == "lab" && s.Provenance == datasets.Simulated {
		s.Spoilt = 4 - s.Spoilt
	}
	return s.Load(ctx, "", master)
}

func TestAgreementIsDerivedFromTwoLeaderboards(t *testing.T) {
	e := toy()
	e.Data = append(e.Data, datasets.TRCCBP)
	e.Tables = func(_ Profile, data string) []Table {
		table := Table{Name: Leaderboard, SubjectOnly: true, Metrics: []Metric{BalancedAccuracy}}
		for spoilt := range 4 {
			row := toyRow("5s", spy{})
			row.Model, row.New = fmt.Sprint("m", spoilt), func() models.Model { return &classic.Thresholds{Bounds: []float64{50}} }
			if row.Source = (gradedSource{datasets.Simulated, spoilt}); data != Simulated {
				row.Source = gradedSource{datasets.RealRadar, spoilt}
			}
			table.Rows = append(table.Rows, row)
		}
		return []Table{table}
	}
	out, dataDir := t.TempDir(), t.TempDir()
	if err := fakedata.TRCCBP(filepath.Join(dataDir, datasets.TRCCBP)); err != nil {
		t.Fatal(err)
	}
	derived := func() []Result {
		return slices.DeleteFunc(fatal.Must[[]Result](t)(Load(out, dataDir)), func(r Result) bool { return r.Table != Agreement })
	}
	mustRun(t, Runner{Out: out, DataDir: dataDir}, Selection{Data: datasets.TRCCBP}, e)
	if len(derived()) != 0 {
		t.Error("one leaderboard agrees with something")
	}
	for _, w := range []simulate.World{{}, simulate.Lab()} {
		mustRun(t, Runner{Out: out, DataDir: dataDir, World: w}, Selection{Data: Simulated}, e)
	}
	var got []string
	for _, r := range derived() {
		for _, s := range r.Scores {
			got = append(got, fmt.Sprint(r.Data, " ", s.Variant, " ", s.Figure(RankCorrelation).Value, " of ", s.Figure(RankCorrelation).N))
		}
		// A spoilt person costs 1/32 among all sixteen, and 1/16 among the eight that count.
		if gap := r.Scores[0].Figure(MeanGap).Value; math.Abs(gap-1.5/32) > 1e-9 {
			t.Errorf("the mean gap is %g, want %g", gap, 1.5/32)
		}
	}
	if text := strings.Join(got, "; "); text != "trccbp everyday 1 of 4; trccbp lab -1 of 4" {
		t.Errorf("the tables say %q", text)
	}
}

func TestRanksAreSciPys(t *testing.T) {
	// scipy.stats.rankdata([3, 1, 4, 1, 5, 3, 3])
	if got := ranks([]float64{3, 1, 4, 1, 5, 3, 3}); !slices.Equal(got, []float64{4, 1.5, 6, 1.5, 7, 4, 4}) {
		t.Errorf("the ranks are %v", got)
	}
}
