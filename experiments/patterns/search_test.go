package patterns

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
)

// exhaustive is a search whose budget covers the small grid.
func exhaustive() search {
	s := paperDesign(experiments.Smoke).search(experiments.Smoke)
	s.grid, s.budget = small, budget{draws: small.size(3), repeats: 3, multiplications: 1e30, mib: 1024}
	return s
}

// chance gives each trial an accuracy of its own.
func chance(master uint64) func(trial) float64 {
	return func(t trial) float64 { return seed.Rand(master, t.String(), t.repeat).Float64() }
}

func TestSearchOfASmallGridAgreesWithBruteForce(t *testing.T) {
	s, depths := exhaustive(), map[int]bool{}
	for master := range uint64(20) {
		accuracy := chance(master)
		o, err := s.run(master, scoring(accuracy))
		if err != nil {
			t.Fatal(err)
		}
		depth, highest := 0, 0.0
		for d := 1; d <= small.depths; d++ {
			all, mean := every(small, d), 0.0
			for _, a := range all {
				mean += accuracy(trial{a, 0}) / float64(len(all))
			}
			if math.Abs(o.means[d-1]-mean) > 1e-12 {
				t.Errorf("seed %d: depth %d has the mean %v, want %v", master, d, o.means[d-1], mean)
			}
			if mean > highest {
				depth, highest = d, mean
			}
		}
		winners := make([]trial, s.repeats)
		for repeat := range winners {
			for i, a := range every(small, depth) {
				if next := (trial{a, repeat}); i == 0 || accuracy(next) > accuracy(winners[repeat]) {
					winners[repeat] = next
				}
			}
		}
		if o.depth != depth || !reflect.DeepEqual(o.winners, winners) {
			t.Errorf("seed %d: got depth %d and %v, want %d and %v", master, o.depth, o.winners, depth, winners)
		}
		depths[depth] = true
	}
	if len(depths) != small.depths {
		t.Errorf("only the depths %v ever won", depths)
	}
}

func TestSearchKeepsToItsBudget(t *testing.T) {
	for _, profile := range []experiments.Profile{experiments.Quick, experiments.Full} {
		for _, tighten := range []func(*budget){func(*budget) {}, func(b *budget) { b.multiplications /= 3 }, func(b *budget) { b.mib /= 2 }} {
			s := paperDesign(profile).search(profile)
			tighten(&s.budget)
			type training struct {
				name   string
				repeat int
			}
			trained, cost := map[training]bool{}, 0.0
			_, err := s.run(1, scoring(func(tr trial) float64 {
				network := s.recipe.cnn(tr.architecture)
				if weights := fatal.Must[int](t)(network.Parameters([]int{250, 1}, 5)); 16*weights > s.mib<<20 {
					t.Errorf("%s: %v has %d weights, for %d MiB", profile, tr, weights, s.mib)
				}
				if key := (training{tr.String(), tr.repeat}); !trained[key] {
					trained[key], cost = true, cost+fatal.Must[float64](t)(network.Multiplications([]int{250, 1}, 5, 600))
				}
				return chance(1)(tr)
			}))
			if err != nil || len(trained) != s.trainings() || !(cost > 0 && cost <= s.multiplications) {
				t.Errorf("%s: %d trainings of %v multiplications, for %+v: %v", profile, len(trained), cost, s.budget, err)
			}
		}
	}
}

func TestFullBudgetAdmitsThePapersNetworks(t *testing.T) {
	s := paperDesign(experiments.Full).search(experiments.Full)
	for number, name := range table4 {
		if !s.fits(table2.at(3, number)) {
			t.Errorf("%s does not fit", name)
		}
	}
	if largest := table2.at(3, table2.size(3)-1); !s.fits(table8) || s.fits(largest) {
		t.Errorf("%v should fit, and %v should not", table8, largest)
	}
}

func searchOn(data string) *experiments.Search {
	tables := Experiment().Tables(experiments.Smoke, data)
	return tables[slices.IndexFunc(tables, func(t experiments.Table) bool { return t.Search != nil })].Search
}

func TestSearchStopsAtTheFirstError(t *testing.T) {
	pending, s := errors.New("pending"), searchOn(experiments.Simulated)
	for stage := 1; stage <= 2; stage++ {
		calls := 0
		_, err := s.Run(1, func(rows []experiments.Row) ([]float64, error) {
			if calls++; calls == stage {
				return nil, pending
			}
			return make([]float64, len(rows)), nil
		})
		if !errors.Is(err, pending) || calls != stage {
			t.Errorf("stage %d: %d calls, and %v", stage, calls, err)
		}
	}
}

func TestReportStatesTheOutcome(t *testing.T) {
	a, b, c := small.at(1, 0), small.at(1, 15), small.at(2, 0)
	rows := exhaustive().report(outcome{
		candidates: [][]architecture{{a, b}, {c}}, refused: 7, means: []float64{0.9, 0.8}, depth: 1, winners: []trial{{b, 0}, {b, 1}},
	})
	got := map[string][]float64{}
	for _, row := range rows {
		for _, f := range row.Findings {
			got[row.Variant] = append(got[row.Variant], f.Value)
		}
		for _, member := range row.From {
			got[row.Variant+" "+member.Variant] = append(got[row.Variant+" "+member.Variant], float64(member.Repeat))
		}
	}
	want := map[string][]float64{
		"depth-1 5x32-256-256": {0}, "depth-1 9x64-512-512": {0}, "depth-2 5x32-5x32-256-256": {0},
		"winner-1-9x64-512-512 9x64-512-512": {0}, "winner-2-9x64-512-512 9x64-512-512": {1}, "winners 9x64-512-512": {0, 1},
		"algorithm-1": {0.9, 0.8, 1},
		"algorithm-2": {9, 9, 64, 64, 512, 512},
		"candidates":  {5, 9, 32, 64, 256, 512},
		"budget":      {3, 7},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestEveryPublishedFigureHasARow(t *testing.T) {
	for data, want := range map[string]int{experiments.Simulated: len(published), "marsh": 0} {
		s := searchOn(data)
		rows := fatal.Must[[]experiments.Row](t)(s.Run(1, func(rows []experiments.Row) ([]float64, error) { return make([]float64, len(rows)), nil }))
		rows = append(rows, Experiment().Tables(experiments.Smoke, data)[0].Rows...)
		if got := len(slices.DeleteFunc(rows, func(row experiments.Row) bool { return row.Published == nil })); got != want {
			t.Errorf("%s: %d rows cite the paper, want %d", data, got, want)
		}
	}
}
