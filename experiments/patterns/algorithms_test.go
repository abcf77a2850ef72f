package patterns

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/seed"
)

func scoring(accuracy func(trial) float64) evaluator {
	return func(trials []trial) (accuracies []float64, _ error) {
		for _, t := range trials {
			accuracies = append(accuracies, accuracy(t))
		}
		return accuracies, nil
	}
}

func TestDepthIsChosenByItsMeanAndNotByItsBest(t *testing.T) {
	candidates := [][]architecture{every(small, 1), every(small, 2), every(small, 3)}
	depth, means, err := bestDepth(candidates, scoring(func(t trial) float64 {
		if t.String() == "5x32-256-256" {
			return 1
		}
		return []float64{0.5, 0.75, 0.75}[len(t.convolutions)-1]
	}))
	if want := []float64{(15*0.5 + 1) / 16, 0.75, 0.75}; err != nil || depth != 2 || !reflect.DeepEqual(means, want) {
		t.Errorf("got depth %d and means %v, want 2 (the lesser of a tie) and %v: %v", depth, means, want, err)
	}
}

func TestEveryCombinationCanWinEveryRepeat(t *testing.T) {
	candidates := every(small, 2)
	for i := range candidates {
		want := []trial{{candidates[i], 0}, {candidates[len(candidates)-1-i], 1}, {candidates[0], 2}}
		got, err := bestOfEachRepeat(candidates, 3, scoring(func(t trial) float64 {
			if t.repeat < 2 && reflect.DeepEqual(t, want[t.repeat]) { // the last repeat is a tie
				return 0.9
			}
			return 0.8
		}))
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v: %v", got, want, err)
		}
	}
}

func TestTable4GivesTable5(t *testing.T) {
	var winners []trial
	for number := range table4 {
		winners = append(winners, trial{architecture: table2.at(3, number)})
	}
	if got, want := rangesOf(winners), (ranges{interval{21, 29}, interval{64, 256}, interval{1024, 2048}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

// small has 16, 64 and 256 combinations.
var small = grid{depths: 3, kernels: []int{5, 9}, filters: []int{32, 64}, units: []int{256, 512}}

// every lists a depth's combinations by nested loops.
func every(g grid, depth int) (all []architecture) {
	if depth == 0 {
		for _, first := range g.units {
			for _, second := range g.units {
				all = append(all, architecture{dense: [2]int{first, second}})
			}
		}
		return all
	}
	for _, kernel := range g.kernels {
		for _, filters := range g.filters {
			for _, rest := range every(g, depth-1) {
				all = append(all, architecture{append([]convolution{{kernel, filters}}, rest.convolutions...), rest.dense})
			}
		}
	}
	return all
}

func sortedNames(list []architecture) (names []string) {
	for _, a := range list {
		names = append(names, a.String())
	}
	slices.Sort(names)
	return names
}

func anything(architecture) bool { return true }

// table4 holds the winners that the paper prints, by their sequence numbers.
var table4 = map[int]string{
	942_110:   "21x256-25x128-29x64-2048-1024",
	898_926:   "21x128-21x256-29x128-2048-1024",
	937_339:   "21x256-21x64-29x256-1024-2048",
	1_098_106: "25x128-21x128-29x64-1024-1024",
}

func TestGridHasTable3sSizesAndTable4sNumbers(t *testing.T) {
	for i, want := range []int{800, 40_000, 2_000_000} {
		if got := table2.size(i + 1); got != want {
			t.Errorf("depth %d has %d combinations, want %d", i+1, got, want)
		}
	}
	for number, want := range table4 {
		if got := table2.at(3, number).String(); got != want {
			t.Errorf("combination %d is %s, want %s", number, got, want)
		}
	}
}

func TestDrawingAllGivesEachThatFitsOnce(t *testing.T) {
	fits := func(a architecture) bool { return a.convolutions[0].filters*a.dense[0] < 64*512 }
	for depth := 1; depth <= small.depths; depth++ {
		want := slices.DeleteFunc(every(small, depth), func(a architecture) bool { return !fits(a) })
		drawn, refused, err := small.draw(depth, 1000, fits, seed.Rand(1, depth))
		if err != nil || !slices.Equal(sortedNames(drawn), sortedNames(want)) || refused != small.size(depth)/4 {
			t.Errorf("depth %d: drew %d of %d and refused %d: %v", depth, len(drawn), len(want), refused, err)
		}
	}
}

func TestDrawsAreEven(t *testing.T) {
	const rounds, n = 4000, 4
	counts, rng := map[string]float64{}, seed.Rand(2)
	for range rounds {
		drawn, _, err := small.draw(1, n, anything, rng)
		if err != nil || len(slices.Compact(sortedNames(drawn))) != n {
			t.Fatalf("drew %v: %v", drawn, err)
		}
		for _, a := range drawn {
			counts[a.String()]++
		}
	}
	p := float64(n) / float64(small.size(1))
	for _, name := range sortedNames(every(small, 1)) {
		if math.Abs(counts[name]-rounds*p) > 4*math.Sqrt(rounds*p*(1-p)) {
			t.Errorf("%s was drawn %v times, want about %v", name, counts[name], rounds*p)
		}
	}
}

func TestNothingFits(t *testing.T) {
	_, _, err := small.draw(2, 1, func(architecture) bool { return false }, seed.Rand(3))
	if err == nil || !strings.Contains(err.Error(), "no network of depth 2 fits") {
		t.Errorf("got %v", err)
	}
}
